package tla.ipa.core.internal.analysis.slice;

import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Whether the slices of a bag can be changed one by one. (+) fails on a count of zero and (-) drops
 * it, also in a slice of which the other bag has nothing.
 */
final class BagCounts {
  private boolean usesBagOperators;
  private boolean mayCountZero;

  /** Hears of an operator that makes one set or function of two. */
  void merged(Expr merge) {
    usesBagOperators |= merge.isBuiltin("\\oplus") || merge.isBuiltin("\\ominus");
  }

  void written(Expr count) {
    mayCountZero |= !count.is(Op.NUMBER) || !count.text().matches("[1-9]\\d*");
  }

  void writtenFreely() {
    mayCountZero = true;
  }

  boolean slicesAreExact() {
    return !(usesBagOperators && mayCountZero);
  }
}
