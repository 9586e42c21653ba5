package tla.ipa.core.internal.search.trace;

import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;

/** Tells the failure at the end of a trace from any other. */
final class SoughtFailure {
  private final Obligation run;
  private final Stepper stepper;
  private final RunOutcome found;
  private final List<Formula> properties;

  SoughtFailure(Obligation run, Stepper stepper, RunOutcome found) {
    this.run = run;
    this.stepper = stepper;
    this.found = found;
    properties =
        Exprs.map(
            run.properties().subList(0, found.property().orElse(-1) + 1),
            property ->
                property.kind() == Condition.Kind.STEP
                    ? stepper.evaluator().formula(property.formula())
                    : stepper.evaluator().formulaOfNext(property.formula()));
  }

  /** Of the step from a state at that level. At level 0 it is the way into an initial state. */
  Transition.Use useOf(int[] from, int[] to, int level) {
    stepper.moveTo(from, level);
    try {
      StepResult result = level == 0 ? stepper.testStart(to) : stepper.testStep(to);
      if (result == StepResult.TAKEN) {
        return showsIn(to, level + 1) ? Transition.Use.ENDS : Transition.Use.PASSES;
      }
      boolean ofTest = found.kind() != RunOutcome.Kind.DEADLOCK && found.step().isEmpty();
      return result.isFailure() && ofTest && isFirstToFail(level == 0)
          ? Transition.Use.ENDS
          : Transition.Use.BARRED;
    } catch (EvaluationException e) {
      return Transition.Use.BARRED;
    }
  }

  private boolean showsIn(int[] state, int level) {
    stepper.moveTo(state, level);
    if (found.kind() == RunOutcome.Kind.DEADLOCK) {
      return IntStream.range(0, run.steps().size())
          .allMatch(action -> stepper.successors(action).isEmpty());
    }
    try {
      found.step().ifPresent(stepper::successors);
      return false;
    } catch (EvaluationException e) {
      return isSought(e);
    }
  }

  /** A failure in a constraint names no property, and any failed test is then taken for it. */
  private boolean isFirstToFail(boolean initial) {
    for (int i = 0; i < properties.size(); i++) {
      boolean sought = i == properties.size() - 1;
      Condition.Kind skipped = initial ? Condition.Kind.STEP : Condition.Kind.INITIAL;
      try {
        if (run.properties().get(i).kind() != skipped
            && !properties.get(i).holds(stepper.evaluation())) {
          return sought && found.kind() == RunOutcome.Kind.VIOLATED;
        }
      } catch (EvaluationException e) {
        return sought && isSought(e);
      }
    }
    return properties.isEmpty();
  }

  private boolean isSought(EvaluationException e) {
    return found.kind() == RunOutcome.Kind.ASSERT
        ? e.kind() == EvaluationException.Kind.ASSERT
        : found.kind() == RunOutcome.Kind.EVALUATION && e.kind() == EvaluationException.Kind.ERROR;
  }
}
