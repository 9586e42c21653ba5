package tla.ipa.core.internal.check.plan;

/** A way to answer some goals. */
public enum Approach {
  /** Plain TLC on the model as it is. */
  PLAIN_TLC,
  /** TLC on the whole spec. */
  TLC,
  /** A search of the whole spec as written. */
  WHOLE,
  /** Learned modules beside a search of the whole spec. */
  LEARNED,
  /** Written abstractions, with the other modules learned. */
  MIXED,
  /** A run for each written abstraction. */
  WRITTEN,
  /** Random walks through the spec as written. */
  HUNT,
  /** A search of the whole spec that records its history. */
  HISTORY,
  /** A search of the whole spec, one state at a time. */
  STEPWISE,
  /** Our own evaluator, on the counts of TLC's run. */
  AFTER_TLC;

  /** Whether its runs are made from the analysis of the spec. */
  public boolean rewrites() {
    return this == LEARNED || this == MIXED || this == WRITTEN;
  }
}
