package tla.ipa.core.internal.check.plan;

/** A way to answer some goals. */
public enum Approach {
  PLAIN_TLC("plain TLC on the model as it is"),
  TLC("TLC on the whole spec"),
  WHOLE("a search of the whole spec as written"),
  LEARNED("learned modules beside a search of the whole spec"),
  MIXED("written abstractions, with the other modules learned"),
  WRITTEN("a run for each written abstraction"),
  HUNT("random walks through the spec as written"),
  HISTORY("a search of the whole spec that records its history"),
  STEPWISE("a search of the whole spec, one state at a time"),
  AFTER_TLC("our own evaluator, on the counts of TLC's run");

  private final String description;

  Approach(String description) {
    this.description = description;
  }

  /** Whether its runs are made from the analysis of the spec. */
  public boolean rewrites() {
    return this == LEARNED || this == MIXED || this == WRITTEN;
  }

  public String description() {
    return description;
  }
}
