package tla.ipa.core.internal.language.action;

import java.util.List;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Turns {@code \A a, b \in S : P(a) /\ Q => R} into {@code \A a \in S : P(a) => \A b \in S : Q =>
 * R}, which spares TLC most of the pairs. S is not empty where a exists, so the same is evaluated.
 */
final class Hoisting {
  private Hoisting() {}

  static Expr apply(Expr e) {
    if (!e.is(Op.FORALL)) {
      return e;
    }
    Expr inner = apply(e.last());
    if (!inner.is(Op.FORALL) || inner.arg(0) != e.arg(0) || !inner.last().isBuiltin("=>")) {
      return e.withLast(inner);
    }
    Expr implication = inner.last();
    List<Expr> premises =
        implication.arg(0).is(Op.AND) ? implication.arg(0).args() : List.of(implication.arg(0));
    int outer = 0;
    while (outer < premises.size() && !premises.get(outer).freeSymbols().contains(inner.symbol())) {
      outer++;
    }
    if (outer == 0) {
      return e.withLast(inner);
    }
    Expr rest =
        inner.withLast(implication.withArg(0, Exprs.and(premises.subList(outer, premises.size()))));
    return e.withLast(Exprs.builtin("=>", Exprs.and(premises.subList(0, outer)), rest));
  }
}
