package tla.ipa.core.internal.report.words;

import tla.ipa.core.internal.check.plan.Approach;
import tla.ipa.core.internal.check.plan.Decision;
import tla.ipa.core.internal.check.plan.Ground;

/** Says what the planner has chosen, and why. */
public final class PlanWords {
  private PlanWords() {}

  public static String of(Decision decision) {
    return "Plan for "
        + Phrases.goals(decision.goals())
        + ": "
        + of(decision.approach())
        + ", because "
        + of(decision.ground());
  }

  public static String whyNoModules(Ground ground) {
    return of(ground) + ", so the spec is checked directly";
  }

  private static String of(Approach approach) {
    switch (approach) {
      case PLAIN_TLC:
        return "plain TLC on the model as it is";
      case TLC:
        return "TLC on the whole spec";
      case WHOLE:
        return "a search of the whole spec as written";
      case LEARNED:
        return "learned modules beside a search of the whole spec";
      case MIXED:
        return "written abstractions, with the other modules learned";
      case WRITTEN:
        return "a run for each written abstraction";
      case HUNT:
        return "random walks through the spec as written";
      case HISTORY:
        return "a search of the whole spec that records its history";
      case STEPWISE:
        return "a search of the whole spec, one state at a time";
      case AFTER_TLC:
        return "our own evaluator, on the counts of TLC's run";
    }
    throw new AssertionError(approach);
  }

  private static String of(Ground ground) {
    switch (ground) {
      case ASKED:
        return "you asked for it";
      case BEYOND_ENGINE:
        return "our engine does not evaluate the spec";
      case REST_BEYOND_ENGINE:
        return "our engine does not evaluate it";
      case NEEDS_HISTORY:
        return "no single state or step decides it";
      case TLC_LACKS_POSTCONDITION:
        return "that TLC has no POSTCONDITION";
      case ORDER_MATTERS:
        return "the answer depends on the order of the search";
      case SOME_ABSTRACTIONS:
        return "only some modules have an abstraction";
      case ABSTRACTIONS:
        return "the composition attaches abstractions";
      case MODULES_CHOSEN:
        return "you chose modules or learning";
      case NO_COMPOSITION:
        return "the spec has no composition";
      case NOT_ANALYSED:
        return "the analysis cannot follow the spec";
      case REWRITING_BARRED:
        return "the rewritten spec gave no answer that stands";
      case INDUCTIVE:
        return "Init assumes an invariant, and each module would list its states again";
      case POSTCONDITION:
        return "a POSTCONDITION is about a search of the whole spec";
      case TLC_CANNOT_LEARN:
        return "TLC cannot run learned abstractions";
      case CLUSTER_CANNOT_LEARN:
        return "a cluster does not learn abstractions";
      case TLC_NEEDS_COMPOSITION:
        return "TLC can run a spec with no composition only whole";
      case TLC_ASKED:
        return "you asked for TLC";
      case LIVENESS:
        return "no reduction preserves liveness";
      case SEPARATE_RUNS:
        return "the runs of written abstractions do not share their states";
      case NO_MODULES:
        return "there are no modules that could rule it out";
    }
    throw new AssertionError(ground);
  }
}
