package tla.ipa.core.internal.report.words;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import tla.ipa.core.Step;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Says how a run of the spec itself has ended, on either engine. */
public final class VerdictWords {
  // These end the sentence that says what holds.
  public static final String BY_WHOLE_SPEC = "by a search of the whole spec.";
  public static final String BY_EVALUATION = "by their evaluation.";

  public static final String NO_INITIAL_STATE =
      "No state satisfies Init and the constraints, so there is nothing to check.";
  public static final String NO_FAIR_BEHAVIOUR =
      "The constraints cut off every fair behaviour, so any liveness property would hold. Bound the"
          + " spec in its actions, and not by a constraint.";
  public static final String HOLDS_WITH_NO_STATE =
      "The spec has no initial state, so any property holds.";
  public static final String EXITED = "The spec ended the search with TLCSet(\"exit\", TRUE).";
  public static final String CANCELLED = "The check was cancelled.";
  public static final String OUT_OF_TIME = "The check ran out of time.";
  public static final String STOPPED = "The check was stopped.";

  private VerdictWords() {}

  public static String byTlc(boolean hasBehaviour) {
    return hasBehaviour ? "by a run of TLC on the whole spec." : "by a run of TLC.";
  }

  /**
   * For an outcome that is no proof, and was not stopped.
   *
   * @param culprit the action or property that failed, if one did
   */
  public static String of(RunOutcome outcome, Optional<String> culprit, List<Step> trace) {
    String subject =
        culprit.orElse(
            outcome.loop().isPresent()
                ? "a temporal formula"
                : trace.isEmpty() ? "Init" : "a constraint");
    switch (outcome.kind()) {
      case VIOLATED:
      case LASSO:
        return violation(Optional.of(subject), trace, outcome.loop());
      case DEADLOCK:
        return deadlock(trace);
      case ASSERT:
        return "An Assert in "
            + subject
            + " fails "
            + Phrases.steps(trace)
            + ": "
            + outcome.message();
      case POSTCONDITION:
      case EVALUATION:
        return "Cannot evaluate " + subject + ": " + outcome.message();
      case ASSUMPTION:
        return falseAssumption(outcome.message());
      case UNDEFINED_ASSUMPTION:
        return "Cannot evaluate an ASSUME: " + outcome.message();
      default:
        return "The search failed: " + Phrases.cause(outcome.message());
    }
  }

  public static String violation(Optional<String> property, List<Step> trace, OptionalInt loop) {
    return "The spec violates "
        + property.orElse("a temporal property")
        + " "
        + (loop.isPresent() ? Phrases.lasso(trace, loop.getAsInt()) : Phrases.steps(trace))
        + ".";
  }

  /** A model that is silent on deadlock is often meant for TLC's flag that turns the check off. */
  public static String deadlock(List<Step> trace) {
    return "The spec deadlocks "
        + Phrases.steps(trace)
        + ". If it is meant to stop, put CHECK_DEADLOCK FALSE in the model, or check it with"
        + " --no-deadlock.";
  }

  static String falseAssumption(String cause) {
    return "The model does not meet an ASSUME: " + cause;
  }

  public static String falsePostcondition(Condition postcondition) {
    return postcondition.formula().isBuiltin(Builtins.WITNESSED)
        ? "The spec never reaches "
            + postcondition.formula().last().text()
            + ", which the model lists under _POSSIBLE."
        : "The postcondition " + postcondition.name() + " is false.";
  }

  public static String assertOnTlc(List<Step> trace, String message) {
    return "An Assert fails " + Phrases.steps(trace) + ": " + Phrases.cause(message);
  }

  public static String tlcFailed(String message) {
    return "TLC failed: " + Phrases.cause(message);
  }

  public static String oldTlcFailed(String message) {
    return "Only TLC can check this model, and the embedded one failed in a way that may be its own"
        + " fault. Give a current tla2tools.jar with --library. It said: "
        + Phrases.cause(message);
  }

  /** Takes the construct that is left to TLC, if it is known. */
  public static String noHunt(Optional<String> construct) {
    return "There is no hunt, because our own engine does not evaluate "
        + construct.orElse("this model")
        + ".";
  }
}
