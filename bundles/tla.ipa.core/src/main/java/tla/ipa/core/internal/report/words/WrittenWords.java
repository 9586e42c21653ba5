package tla.ipa.core.internal.report.words;

import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Says how a check under written abstractions has ended. */
public final class WrittenWords {
  public static final String NO_RUN_FINISHED = "No run could finish.";

  private WrittenWords() {}

  /** It ends the sentence that says what holds. Takes the modules that have no abstraction. */
  public static String how(List<String> learned) {
    return (learned.isEmpty() ? "" : "with " + Phrases.listed(learned) + " learned, ")
        + "and every abstraction matches its module.";
  }

  public static String passedAlone(String run) {
    return (run.equals(Run.ABSTRACT)
            ? "The abstractions alone break no property that they can see."
            : "Module " + run + " matches its abstraction.")
        + " A proof needs the other runs too.";
  }

  public static String unfinished(String run, RunOutcome outcome) {
    return "The run " + run + " did not finish. " + outcome.message();
  }

  /** For a failure that is not the spec's behaviour. */
  public static String error(String run, RunOutcome outcome) {
    String cause = Phrases.cause(outcome.message());
    switch (outcome.kind()) {
      case ASSUMPTION:
        return VerdictWords.falseAssumption(cause);
      case VIOLATED:
      case ASSERT:
      case EVALUATION:
        return "Cannot evaluate an abstraction: " + cause;
      default:
        return "The run " + run + " failed: " + cause;
    }
  }

  public static String mismatch(String action, String module) {
    return action + " takes a step that the abstraction of " + module + " does not allow.";
  }

  public static String mismatchOfInit(Collection<String> modules) {
    return "This initial state of the spec does not satisfy the init of the abstraction of "
        + Phrases.listed(modules)
        + ".";
  }

  public static String tooCoarse(String property) {
    return "The abstractions are too coarse to prove "
        + property
        + ": it fails only on a trace that is not the spec's.";
  }

  public static String tooLoose(String run, String property) {
    return "An abstraction is too loose: "
        + property
        + " fails in the run "
        + run
        + " on a spurious trace, and another run gave the proof.";
  }

  public static String tooLoose(String run, RunOutcome outcome) {
    return "An abstraction is too loose, and other runs gave the proof. "
        + spuriousError(run, outcome);
  }

  public static String spuriousError(String run, RunOutcome outcome) {
    return "The run "
        + run
        + " fails"
        + outcome.places().stream().findFirst().map(at -> " at " + at.label()).orElse("")
        + " on a trace that is not the spec's ("
        + Phrases.cause(outcome.message())
        + ").";
  }

  /** Adds where the spec parts from the trace: at the step of that index, or else at its end. */
  public static String withParting(String opening, List<Step> trace, OptionalInt impossible) {
    if (impossible.isEmpty()) {
      return opening
          + " The spec can follow that trace on the kept variables, but does not end in the same"
          + " way.";
    }
    Step step = trace.get(impossible.getAsInt());
    return opening
        + " The spec cannot take step "
        + (impossible.getAsInt() + 1)
        + " of that trace, "
        + step.action()
        + step.module()
            .map(module -> (step.abstracted() ? " of the abstraction of " : " of ") + module)
            .orElse("")
        + ".";
  }
}
