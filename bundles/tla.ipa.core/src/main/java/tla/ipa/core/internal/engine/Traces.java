package tla.ipa.core.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.expr.Sets;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.kernel.Kernel;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.spec.StateVariable;
import tla.ipa.core.internal.tlc.TlcOutcome;
import tla.ipa.core.internal.tlc.TlcState;
import tla.ipa.core.internal.value.TlaValues;

/** Turns the states that a run found into steps in the user's terms. */
public final class Traces {
  private Traces() {}

  /** A behaviour of the spec, with the slices of each variable joined again. */
  public static List<Step> of(Finding finding, Kernel kernel) {
    List<StateVariable> variables = kernel.tracking().program().variables();
    List<ImmutableStep.Builder> steps = new ArrayList<>();
    for (Finding.State state : finding.trace) {
      Map<String, TlaValue> values = new TreeMap<>();
      for (int i = 0; i < variables.size(); i++) {
        values.merge(
            variables.get(i).whole(), TlaValues.parse(state.values.get(i)), Traces::joined);
      }
      ImmutableStep.Builder step =
          step(state.step < 0 ? null : kernel.origin(state.step)).state(values);
      Map<String, String> arguments = new LinkedHashMap<>();
      for (int i = 0; state.step >= 0 && i < kernel.choices(state.step).size(); i++) {
        if (!state.labels.get(i).isEmpty()) {
          arguments.putIfAbsent(kernel.choices(state.step).get(i), state.labels.get(i));
        }
      }
      steps.add(step.arguments(arguments));
    }
    return withChanges(steps);
  }

  /** A trace of C_i or A, over the variables that the run tracks. */
  public static List<Step> of(TlcOutcome outcome, Obligation obligation) {
    List<ImmutableStep.Builder> steps = new ArrayList<>();
    for (TlcState state : outcome.trace()) {
      Map<String, TlaValue> values = new TreeMap<>();
      obligation
          .variables()
          .forEach(
              (identifier, variable) ->
                  Optional.ofNullable(state.values().get(identifier))
                      .ifPresent(value -> values.put(variable, value)));
      steps.add(step(obligation.origins().get(state.action())).state(values));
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

  private static ImmutableStep.Builder step(@Nullable Origin origin) {
    return origin == null
        ? ImmutableStep.builder().action("Init")
        : ImmutableStep.builder()
            .action(origin.action().name())
            .module(origin.module())
            .abstracted(origin.abstracted())
            .position(origin.action().position());
  }

  /** Slices are disjoint parts of a set, or of a function. */
  private static TlaValue joined(TlaValue first, TlaValue second) {
    List<TlaValue> children =
        Stream.concat(first.children().stream(), second.children().stream())
            .collect(Collectors.toList());
    return first.kind() == TlaValue.Kind.SET
        ? TlaValues.set(children)
        : TlaValues.function(
            Stream.of(first, second).flatMap(Traces::arguments).collect(Collectors.toList()),
            children);
  }

  private static Stream<TlaValue> arguments(TlaValue function) {
    return function.keys().stream()
        .map(function.kind() == TlaValue.Kind.RECORD ? TlaValues::string : TlaValues::parse);
  }
}
