package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.PartReplacer;
import tla.ipa.core.internal.language.expr.Substitution;

/**
 * Rewrites formulas that break a symmetry into ones that keep it. To evaluate a formula in an image
 * of a state is to evaluate it in the state itself with the values in another order, so each part
 * that depends on the order is written once for each permutation.
 */
public final class Reordering {
  private final PartReplacer finder;
  private final List<PartReplacer> orders = new ArrayList<>();

  /** The test picks the CHOOSEs, and the listings of sets, that depend on the order. */
  public Reordering(int permutations, Predicate<Expr> isBroken) {
    finder = new PartReplacer(isBroken, (e, inner) -> e);
    for (int i = 0; i < permutations; i++) {
      Expr permutation = Exprs.number(i);
      orders.add(
          finder.with(
              (e, inner) -> {
                Expr changed = inner.get();
                if (!isBroken.test(e)) {
                  return changed;
                }
                return e.is(Op.CHOOSE)
                    ? Exprs.builtin(
                        "Head",
                        listed(
                            permutation, Expr.binder(Op.FILTER, changed.symbols(), changed.args())))
                    : listed(permutation, changed.last());
              }));
    }
  }

  private static Expr listed(Expr permutation, Expr set) {
    return Exprs.builtin(Builtins.PERMUTED, permutation, set);
  }

  public boolean dependsOnOrder(Expr formula) {
    return finder.concerns(formula);
  }

  /** The steps of the action that it has whatever the order is. */
  public Expr inAnyOrder(Expr action) {
    return split(action, plain -> plain, part -> Expr.FALSE);
  }

  /** Its other steps, in every order. */
  public Expr inSomeOrder(Expr action) {
    return split(action, plain -> Expr.FALSE, part -> Expr.of(Op.OR, inEachOrder(part)));
  }

  /** Its other steps, in the order of one permutation. */
  public Expr inOrder(Expr action, int permutation) {
    return split(action, plain -> Expr.FALSE, part -> orders.get(permutation).in(part));
  }

  /**
   * Changes the smallest alternatives that depend on the order in one way, and the rest in another.
   */
  private Expr split(Expr action, UnaryOperator<Expr> plain, UnaryOperator<Expr> ordered) {
    if (!dependsOnOrder(action)) {
      return plain.apply(action);
    }
    Expr e = Substitution.head(action);
    List<Expr> parts = e.args().stream().filter(this::dependsOnOrder).collect(Collectors.toList());
    if (e.is(Op.OR)) {
      return e.mapArgs(part -> split(part, plain, ordered));
    } else if (e.is(Op.AND) && parts.size() == 1) {
      return e.mapArgs(part -> parts.contains(part) ? split(part, plain, ordered) : part);
    } else if (e.is(Op.EXISTS) && parts.equals(List.of(e.last()))) {
      return e.withLast(split(e.last(), plain, ordered));
    } else if (e.is(Op.IF) && !parts.contains(e.arg(0))) {
      return e.withArg(1, split(e.arg(1), plain, ordered))
          .withLast(split(e.last(), plain, ordered));
    }
    return ordered.apply(action);
  }

  /** A test that holds if this one does in every order, with AND, or in some order, with OR. */
  public Expr test(Expr formula, Op junction) {
    if (!dependsOnOrder(formula)) {
      return formula;
    }
    Expr e = Substitution.head(formula);
    if (e.is(Op.AND)) {
      return e.mapArgs(part -> test(part, junction));
    }
    boolean passesOn =
        (e.is(Op.FORALL) || e.isBuiltin("=>"))
            && e.args().stream().limit(e.args().size() - 1).noneMatch(this::dependsOnOrder);
    return passesOn
        ? e.withLast(test(e.last(), junction))
        : Expr.of(junction, inEachOrder(formula));
  }

  private List<Expr> inEachOrder(Expr e) {
    return Exprs.map(orders, order -> order.in(e));
  }
}
