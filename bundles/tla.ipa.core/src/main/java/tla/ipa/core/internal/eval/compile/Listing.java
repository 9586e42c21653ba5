package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;

/** A compiled set that a quantifier goes through. */
interface Listing {
  /** In TLC's order. The caller must not change the array. */
  int[] elements(Evaluation evaluation, int[] frame);
}
