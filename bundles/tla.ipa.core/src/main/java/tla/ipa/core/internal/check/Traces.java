package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Turns the states that a run found into steps in the user's terms. */
final class Traces {
  private Traces() {}

  /**
   * A behaviour of the spec, which the search has confirmed on the variables as they are written.
   */
  static List<Step> ofSpec(RunOutcome outcome, Obligation run) {
    return withChanges(
        Exprs.map(outcome.trace(), state -> step(state, run).state(new TreeMap<>(state.values()))));
  }

  /** A trace of C_i or A, over the variables that the run tracks. */
  static List<Step> of(RunOutcome outcome, Obligation run) {
    List<ImmutableStep.Builder> steps = new ArrayList<>();
    for (RunOutcome.TraceState state : outcome.trace()) {
      Map<String, TlaValue> values = new TreeMap<>(state.values());
      values.keySet().retainAll(run.shown());
      steps.add(step(state, run).state(values));
    }
    return withChanges(steps);
  }

  /** The failure, without variables that are not the user's. */
  static Failure without(List<String> added, Failure failure) {
    List<Step> trace = new ArrayList<>();
    for (Step step : failure.trace()) {
      Map<String, TlaValue> state = new TreeMap<>(step.state());
      added.forEach(state::remove);
      trace.add(
          ImmutableStep.copyOf(step)
              .withState(state)
              .withChanged(Sets.difference(step.changed(), added))
              .withModule(Optional.empty()));
    }
    return ImmutableFailure.copyOf(failure)
        .withTrace(trace)
        .withModule(Optional.empty())
        .withVariables(Sets.difference(failure.variables(), added));
  }

  static List<Step> withChanges(List<ImmutableStep.Builder> steps) {
    List<Step> trace = new ArrayList<>();
    for (ImmutableStep.Builder builder : steps) {
      Map<String, TlaValue> before =
          trace.isEmpty() ? Map.of() : trace.get(trace.size() - 1).state();
      builder
          .build()
          .state()
          .forEach(
              (variable, value) -> {
                if (!value.equals(before.get(variable))) {
                  builder.addChanged(variable);
                }
              });
      trace.add(builder.build());
    }
    return trace;
  }

  private static ImmutableStep.Builder step(RunOutcome.TraceState state, Obligation run) {
    Origin origin = state.step() < 0 ? null : run.origins().get(state.step());
    return origin == null
        ? ImmutableStep.builder().action("Init")
        : ImmutableStep.builder()
            .action(origin.action().name())
            .arguments(state.arguments())
            .module(origin.module())
            .abstracted(origin.abstracted())
            .position(origin.action().position());
  }
}
