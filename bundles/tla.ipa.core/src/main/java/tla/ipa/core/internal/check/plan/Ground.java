package tla.ipa.core.internal.check.plan;

/** Why the planner chooses an approach. */
public enum Ground {
  ASKED,
  BEYOND_ENGINE,
  REST_BEYOND_ENGINE,
  NEEDS_HISTORY,
  TLC_LACKS_POSTCONDITION,
  ORDER_MATTERS,
  SOME_ABSTRACTIONS,
  ABSTRACTIONS,
  MODULES_CHOSEN,
  NO_COMPOSITION,
  NOT_ANALYSED,
  REWRITING_BARRED,
  INDUCTIVE,
  POSTCONDITION,
  TLC_CANNOT_LEARN,
  CLUSTER_CANNOT_LEARN,
  TLC_NEEDS_COMPOSITION,
  TLC_ASKED,
  LIVENESS,
  SEPARATE_RUNS,
  NO_MODULES;

  /** Whether the user expects modules, and nothing else tells them why there are none. */
  public boolean isNotable() {
    return this == POSTCONDITION || this == TLC_CANNOT_LEARN;
  }
}
