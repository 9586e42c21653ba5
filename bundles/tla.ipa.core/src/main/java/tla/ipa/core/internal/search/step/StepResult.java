package tla.ipa.core.internal.search.step;

import java.util.function.Function;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.obligation.RunOutcome;

/** What came of trying a step, or an action. */
public enum StepResult {
  /** The action has no step. */
  DISABLED,
  /** The step leaves the constraints. Of an action: each step does, or changes nothing. */
  BLOCKED,
  TAKEN,
  /** A property is false on the step, or it or a constraint cannot be evaluated there. */
  FAILED_TEST,
  /** The action cannot be evaluated. */
  FAILED_STEP;

  public boolean isFailure() {
    return this == FAILED_TEST || this == FAILED_STEP;
  }

  /** For {@link Behaviour#follow}, on a way that ends in this failure. */
  public Function<Behaviour, RunOutcome> ending() {
    return this == FAILED_TEST ? Behaviour::failingTest : Behaviour::failingStep;
  }

  /** What is left to TLC is no failure of the spec, so it is thrown. */
  StepResult unlessUnsupported(EvaluationException cause) {
    if (cause.kind() == EvaluationException.Kind.UNSUPPORTED) {
      throw cause;
    }
    return this;
  }
}
