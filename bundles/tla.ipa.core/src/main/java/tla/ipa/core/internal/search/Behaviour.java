package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;

/**
 * Takes a way through a run again, on every variable and with an evaluator that caches no step. It
 * confirms each step, finds its arguments, and says what exactly goes wrong at the end.
 */
final class Behaviour implements Surroundings {
  private final Shared shared;
  private final Obligation run;
  private final Values values;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final int[] compared;
  private final Map<Integer, CompiledAction> actions = new HashMap<>();
  private final List<int[]> states = new ArrayList<>();
  private final List<RunOutcome.TraceState> trace = new ArrayList<>();

  Behaviour(Shared shared, Obligation run) {
    this.shared = shared;
    this.run = run;
    values = shared.values;
    evaluator = Evaluator.tracing(values, run.background().constants(), run.variables(), this);
    evaluation = evaluator.newEvaluation(10);
    compared =
        Sets.union(run.tracked(), run.described()).stream()
            .mapToInt(run.variables()::indexOf)
            .toArray();
  }

  @Override
  public void print(String line) {
    shared.print(line);
  }

  @Override
  public void warn(String message) {
    shared.warn(message);
  }

  @Override
  public boolean mustStop() {
    return shared.halt.getAsBoolean();
  }

  @Override
  public OptionalLong statistic(String name) {
    return shared.setting(name);
  }

  /** Why the model does not meet its assumptions, if it does not. */
  Optional<RunOutcome> assumptionFailure() {
    for (Expr assumption : run.background().assumptions()) {
      try {
        if (!evaluator.formula(assumption).holds(evaluation)) {
          return Optional.of(
              RunOutcome.of(RunOutcome.Kind.ASSUMPTION)
                  .message("this assumption is false")
                  .places(placeOf(assumption))
                  .build());
        }
      } catch (EvaluationException e) {
        ImmutableRunOutcome.Builder failure = failure(e).addAllPlaces(placeOf(assumption));
        boolean unsupported = e.kind() == EvaluationException.Kind.UNSUPPORTED;
        return Optional.of(
            unsupported ? failure.build() : failure.kind(RunOutcome.Kind.ASSUMPTION).build());
      }
    }
    return Optional.empty();
  }

  private static List<Position> placeOf(Expr e) {
    return e.position() == null ? List.of() : List.of(e.position());
  }

  /** Why Init, or the symmetry, cannot be evaluated. */
  RunOutcome failureAtStart(EvaluationException cause) {
    try {
      run.symmetry().ifPresent(group -> evaluator.formula(group).value(evaluation));
      evaluator.initialStates(run.init(), run.form()).forEach(evaluation, state -> {});
      return failure(cause)
          .addAllPlaces(run.symmetry().map(Behaviour::placeOf).orElse(List.of()))
          .build();
    } catch (EvaluationException e) {
      return failure(e).addAllPlaces(placeOf(run.init())).build();
    }
  }

  /**
   * Follows the way, on which only the run's tracked variables need be right.
   *
   * @param steps the step into each state
   * @return a failure in a write that the search left out, which TLC would meet too
   */
  Optional<RunOutcome> follow(List<int[]> way, List<Integer> steps) {
    if (run.isImpure()) {
      assumptionFailure();
    }
    for (int[] wanted : way) {
      int length = states.size();
      int step = steps.get(length);
      if (length == 0) {
        evaluator
            .initialStates(run.init(), run.form())
            .forEach(evaluation, state -> accept(state, -1, Map.of(), wanted, 0));
      } else {
        try {
          take(step, (state, effect) -> accept(state, step, effect.arguments(), wanted, length));
        } catch (EvaluationException e) {
          return Optional.of(failureIn(step, e));
        }
      }
      if (states.size() == length) {
        return Optional.of(unconfirmed());
      }
    }
    return Optional.empty();
  }

  private void take(int step, BiConsumer<int[], Effect> successor) {
    int[] from = states.get(states.size() - 1);
    CompiledAction action =
        actions.computeIfAbsent(
            step, same -> evaluator.actions(List.of(run.steps().get(step)), Set.of(), run.form()));
    evaluation.setCurrent(from);
    evaluation.setLevel(states.size());
    for (int i = 0, count = action.findSteps(evaluation); i < count; i++) {
      successor.accept(evaluation.successor(evaluation.effect(i)), evaluation.effect(i));
    }
  }

  private void accept(
      int[] state, int step, Map<String, Integer> chosen, int[] wanted, int length) {
    if (states.size() == length && IntStream.of(compared).allMatch(i -> state[i] == wanted[i])) {
      states.add(state);
      ImmutableTraceState.Builder shown = ImmutableTraceState.builder().step(step);
      chosen.forEach(
          (name, value) -> shown.putArguments(name, ValueTrees.treeOf(values, value).text()));
      for (int i = 0; i < state.length; i++) {
        shown.putValues(run.variables().get(i), ValueTrees.treeOf(values, state[i]));
      }
      trace.add(shown.build());
    }
  }

  ImmutableRunOutcome.Builder ending(RunOutcome.Kind kind) {
    return RunOutcome.of(kind).trace(trace);
  }

  /** The first step that cannot be evaluated in the last state. */
  RunOutcome failingStep() {
    for (int step = 0; step < run.steps().size(); step++) {
      try {
        take(step, (state, effect) -> {});
      } catch (EvaluationException e) {
        return failureIn(step, e);
      }
    }
    return unconfirmed();
  }

  private RunOutcome failureIn(int step, EvaluationException cause) {
    return failure(cause).step(step).build();
  }

  /** What is false, or cannot be evaluated, in the last state or on the step into it. */
  RunOutcome failingTest() {
    int last = states.size() - 1;
    evaluation.setCurrent(states.get(Math.max(0, last - 1)));
    evaluation.setNext(states.get(last), 0);
    evaluation.setLevel(last);
    int property = -1;
    try {
      // TLC looks at the constraints first, and stops at the first that is false.
      boolean inside = true;
      for (Condition constraint : run.constraints()) {
        inside = inside && holds(constraint, last);
      }
      for (property = 0; property < run.properties().size(); property++) {
        if (!holds(run.properties().get(property), last)) {
          return ending(RunOutcome.Kind.VIOLATED).property(property).build();
        }
      }
      property = -1;
      run.view().ifPresent(view -> evaluator.formulaOfNext(view).value(evaluation));
    } catch (EvaluationException e) {
      return failure(e)
          .property(property < 0 ? OptionalInt.empty() : OptionalInt.of(property))
          .build();
    }
    return unconfirmed();
  }

  private boolean holds(Condition condition, int stepsTaken) {
    switch (condition.kind()) {
      case STEP:
        return stepsTaken == 0 || evaluator.formula(condition.formula()).holds(evaluation);
      case INITIAL:
        return stepsTaken > 0 || evaluator.formulaOfNext(condition.formula()).holds(evaluation);
      default:
        return evaluator.formulaOfNext(condition.formula()).holds(evaluation);
    }
  }

  private ImmutableRunOutcome.Builder failure(EvaluationException cause) {
    RunOutcome.Kind kind =
        cause.kind() == EvaluationException.Kind.ERROR
            ? RunOutcome.Kind.EVALUATION
            : RunOutcome.Kind.valueOf(cause.kind().name());
    return ending(kind).message(cause.description()).places(cause.places());
  }

  /** As when a step reads a register of TLCSet, which has changed since. */
  private RunOutcome unconfirmed() {
    return RunOutcome.of(RunOutcome.Kind.UNSUPPORTED)
        .message("a failure that a second evaluation does not repeat")
        .build();
  }
}
