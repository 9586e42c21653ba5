package tla.ipa.core.internal.search.link.part;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/** An expression with the meanings of its free names, or the value of a bound name. */
final class Meaning {
  final Expr expr;
  final Meanings scope;

  /** A bound name's value, or the value that the expression had for {@link #evaluator}. */
  @Nullable Deferred value;

  @Nullable Interpreter evaluator;

  private @Nullable Set<String> variables;
  private boolean primes;

  /** Those of a recursive function that have been asked for, by their keys. */
  private @Nullable Map<Integer, Meaning> entries;

  Meaning(Expr expr, Meanings scope) {
    this.expr = expr;
    this.scope = scope;
  }

  static Meaning of(Deferred value) {
    Meaning bound = new Meaning(Expr.TRUE, Meanings.NONE);
    bound.value = value;
    return bound;
  }

  boolean isValue() {
    return value != null && evaluator == null;
  }

  Meaning arg(int index) {
    return new Meaning(expr.arg(index), scope);
  }

  Meaning last() {
    return new Meaning(expr.last(), scope);
  }

  /** The body of a binder, for one value of its name. */
  Meaning body(Deferred bound) {
    return new Meaning(expr.last(), scope.with(expr.symbol(), of(bound)));
  }

  /** The body of a recursive function, for a key of its domain. */
  Meaning entry(int key, Values values) {
    entries = entries == null ? new HashMap<>() : entries;
    return entries.computeIfAbsent(
        key,
        same -> {
          int count = expr.symbols().size() - 1;
          Meanings inner = scope.with(expr.symbols().get(count), this);
          for (int i = 0; i < count; i++) {
            int part = count == 1 ? key : values.child(key, i);
            inner = inner.with(expr.symbols().get(i), of(new Deferred.Known(part)));
          }
          return new Meaning(expr.last(), inner);
        });
  }

  /** Whether it is a set that TLC goes through in another order than that of its values. */
  boolean hasOwnOrder() {
    return opened().expr.isBuiltin(Builtins.SUBSETS);
  }

  /** Looks through names, calls and LETs, until some other form or a bound name shows. */
  Meaning opened() {
    Meaning head = this;
    for (Meaning inner = expanded(); inner != null; inner = inner.expanded()) {
      head = inner;
    }
    return head;
  }

  /** One step of {@link #opened}. It is null at the end. */
  @Nullable Meaning expanded() {
    switch (expr.op()) {
      case NAMED:
      case OPAQUE:
        return last();
      case LET:
        return new Meaning(expr.last(), scope.inside(expr));
      case CALL:
        return applied(expr.definition().parameters(), expr.definition().body(), Meanings.NONE);
      case LOCAL:
        Meaning named = scope.get(expr.symbol());
        return expr.args().isEmpty()
            ? named
            : applied(named.expr.symbols(), named.expr.last(), named.scope);
      default:
        return null;
    }
  }

  private Meaning applied(List<Symbol> parameters, Expr body, Meanings around) {
    Meanings inner = around;
    for (int i = 0; i < parameters.size(); i++) {
      Expr arg = expr.arg(i);
      boolean passesOn = arg.is(Op.LOCAL) && arg.args().isEmpty();
      inner = inner.with(parameters.get(i), passesOn ? scope.get(arg.symbol()) : arg(i));
    }
    return new Meaning(body, inner);
  }

  /** Whether it may read or set the next state, through any of its names. */
  boolean isAction() {
    variables();
    return primes;
  }

  /** Whether it may depend on a part of the state that is in a link. */
  boolean isLinked(StateLayout layout) {
    return !Collections.disjoint(variables(), layout.linkedVariables());
  }

  private Set<String> variables() {
    if (variables == null) {
      Facts facts = expr.facts();
      // A recursive LET comes back here.
      variables = isValue() ? variablesIn(value) : facts.variables().keySet();
      primes = facts.isAction() || facts.has(Facts.Trait.IMPURE);
      for (Symbol name : expr.freeSymbols()) {
        Meaning named = scope.get(name);
        Set<String> more = named.variables();
        variables = variables.containsAll(more) ? variables : Sets.union(variables, more);
        primes |= named.primes;
      }
    }
    return variables;
  }

  static Set<String> variablesIn(@Nullable Deferred part) {
    if (part instanceof Deferred.Cell) {
      return Set.of(((Deferred.Cell) part).variable);
    } else if (part instanceof CollectionView) {
      return Set.of(((CollectionView) part).base.variable);
    } else if (part instanceof Deferred.Table) {
      Set<String> all = new HashSet<>();
      ((Deferred.Table) part).entries.forEach(entry -> all.addAll(variablesIn(entry)));
      return all;
    }
    return Set.of();
  }
}
