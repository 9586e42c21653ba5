package tla.ipa.core.internal.slice;

import java.util.Optional;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.model.ModelValue;

/** An upper bound on the size of a set or bag bounds each slice too. */
final class SizeBounds {
  private SizeBounds() {}

  /** The constraint for one slice, if the given one is such a bound. It is expanded already. */
  static Optional<Expr> of(Expr constraint, ModelValue tag, SliceRewriter rewriter, Whole whole) {
    if (constraint.is(Op.FORALL) && !whole.isIn(constraint.arg(0))) {
      return of(constraint.last(), tag, rewriter, whole).map(constraint::withLast);
    }
    boolean below = constraint.isBuiltin("<") || constraint.isBuiltin("\\leq");
    if (!below && !constraint.isBuiltin(">") && !constraint.isBuiltin("\\geq")) {
      return Optional.empty();
    }
    int side = below ? 0 : 1;
    Expr size = constraint.arg(side);
    boolean ofSet = size.isBuiltin("Cardinality") && whole.isElements(size.last());
    boolean ofBag = size.isBuiltin("BagCardinality") && whole.isEntries(size.last());
    if ((!ofSet && !ofBag) || whole.isIn(constraint.arg(1 - side))) {
      return Optional.empty();
    }
    Expr part = (ofSet ? rewriter.elements() : rewriter.entries()).of(size.last(), tag, Bound.NONE);
    return Optional.of(constraint.withArg(side, size.withLast(part)));
  }
}
