package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;

/** A compiled set that is tested without being listed. */
interface Membership {
  boolean contains(Evaluation evaluation, int[] frame, int element);
}
