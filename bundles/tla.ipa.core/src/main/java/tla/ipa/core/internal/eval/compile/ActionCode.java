package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;

/** A compiled part of an action, together with all that follows it. */
public interface ActionCode {
  /** Finds every way to go on. It returns true to end the search, as ENABLED does at the first. */
  boolean run(Evaluation evaluation, int[] frame);
}
