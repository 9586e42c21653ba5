package tla.ipa.core.internal.search;

import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;

/** A finished run, which must hold every state of the spec if its reductions are right. */
public interface ReducedRun {
  Obligation obligation();

  /** What is to blame if it lacks a state. */
  ReductionKind reduction();

  /**
   * Whether it is sure that none of its states stands for this one, which has the obligation's
   * variables. No thread may be at work.
   */
  boolean lacks(int[] state);
}
