package tla.ipa.core.internal.language.expr;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Changes the parts of expressions that hold a certain kind of node, also in the definitions that
 * they call.
 */
public final class PartReplacer {
  private final Predicate<Expr> sought;
  private final Map<Expr, Boolean> concerned;
  private final BiFunction<Expr, Supplier<Expr>, Expr> change;
  private final Map<Definition, Definition> copies = new HashMap<>();
  private final Map<Expr, Expr> changed = new HashMap<>();

  /**
   * @param change takes each part that holds a sought node, outermost first, and the way to that
   *     part with its own parts changed
   */
  public PartReplacer(Predicate<Expr> sought, BiFunction<Expr, Supplier<Expr>, Expr> change) {
    this(sought, new HashMap<>(), change);
  }

  private PartReplacer(
      Predicate<Expr> sought,
      Map<Expr, Boolean> concerned,
      BiFunction<Expr, Supplier<Expr>, Expr> change) {
    this.sought = sought;
    this.concerned = concerned;
    this.change = change;
  }

  /** One that changes the same parts in another way. */
  public PartReplacer with(BiFunction<Expr, Supplier<Expr>, Expr> other) {
    return new PartReplacer(sought, concerned, other);
  }

  public boolean concerns(Expr formula) {
    return concerned.computeIfAbsent(
        formula,
        any -> {
          boolean[] found = {false};
          Exprs.search(List.of(formula), e -> !(found[0] = found[0] || sought.test(e)));
          return found[0];
        });
  }

  public Expr in(Expr e) {
    Expr known = changed.get(e);
    if (known == null) {
      known = concerns(e) ? change.apply(e, () -> inside(e)) : e;
      changed.put(e, known);
    }
    return known;
  }

  private Expr inside(Expr e) {
    Expr inner = e.mapArgs(this::in);
    if (!e.is(Op.CALL)) {
      return inner;
    }
    Definition original = e.definition();
    Definition copy = copies.get(original);
    if (copy == null) {
      copy =
          new Definition(
              original.name(), original.parameters(), original.position(), original.extent());
      copies.put(original, copy);
      copy.define(in(original.body()), original.isRecursive());
    }
    return Expr.call(copy, inner.args()).at(e.position());
  }
}
