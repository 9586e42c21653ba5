package tla.ipa.core.internal.eval;

/** A compiled set that is tested without being listed. */
interface Membership {
  boolean contains(Evaluation evaluation, int[] frame, int element);
}
