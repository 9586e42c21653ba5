package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * An expression with the values of its free names, apart from the evaluation that gave those. Two
 * are equal if the expression is the same and so are the values.
 */
final class Captured {
  /** A recursive LET would lead on for ever. */
  private static final int MOST_NESTED = 6;

  private final Expr expr;
  private final List<Symbol> names;

  /** For each name a {@link Deferred}, or for an operator another of these. */
  private final List<Object> values = new ArrayList<>();

  private Captured(Expr expr, List<Symbol> names) {
    this.expr = expr;
    this.names = names;
  }

  /**
   * Captures what the body of a binder needs. It is null if a name has no value of its own.
   *
   * @param variables gets those that the body may use
   * @param guards hears of each name that stands for a Boolean
   */
  static @Nullable Captured of(
      Interpreter in, Meaning binder, Set<String> variables, Consumer<Meaning> guards, int depth) {
    Expr body = binder.expr.last();
    if (depth == MOST_NESTED || body.facts().has(Facts.Trait.PRIMES_A_NAME)) {
      return null;
    }
    variables.addAll(body.facts().variables().keySet());
    Captured captured =
        new Captured(
            binder.expr, List.copyOf(Sets.difference(body.freeSymbols(), binder.expr.symbols())));
    for (Symbol name : captured.names) {
      Meaning named = binder.scope.get(name);
      // The one may be half worked out, and the value of the other would lack its order.
      if (named.expr.is(Op.RECURSIVE_FUNCTION) || named.hasOwnOrder()) {
        return null;
      }
      Object value =
          name.arity() > 0 ? of(in, named, variables, guards, depth + 1) : in.value(named);
      if (value == null) {
        return null;
      } else if (value instanceof Deferred.Known && Ids.isBoolean(((Deferred.Known) value).id)) {
        guards.accept(named);
      }
      captured.values.add(value);
    }
    return captured;
  }

  Meaning meaning() {
    Meanings scope = Meanings.NONE;
    for (int i = 0; i < names.size(); i++) {
      Object value = values.get(i);
      scope =
          scope.with(
              names.get(i),
              value instanceof Captured
                  ? ((Captured) value).meaning()
                  : Meaning.of((Deferred) value));
    }
    return new Meaning(expr, scope);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Captured
        && ((Captured) other).expr == expr
        && ((Captured) other).values.equals(values);
  }

  @Override
  public int hashCode() {
    return 31 * expr.hashCode() + values.hashCode();
  }
}
