package tla.ipa.core.internal.search.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.Shared;

/**
 * Takes a way through a run again, on every variable and with an evaluator that caches no step. It
 * confirms each step, finds its arguments, and says what exactly goes wrong at the end.
 */
public final class Behaviour implements Surroundings {
  /** In place of a step that is not known. */
  public static final int ANY_STEP = -2;

  private final Shared shared;
  private final Obligation run;
  private final Values values;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final int[] compared;
  private final Map<Integer, CompiledAction> actions = new HashMap<>();
  private final List<int[]> states = new ArrayList<>();
  private final TraceBuilder trace;

  private @Nullable Formula view;
  private Effects effects = Effects.RECALLED;

  public Behaviour(Shared shared, Obligation run) {
    this.shared = shared;
    this.run = run;
    values = shared.values;
    trace = new TraceBuilder(shared, run.variables(), states);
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
  public void spend(long work) {
    shared.spend(work);
  }

  @Override
  public boolean mustStop() {
    return shared.halt.getAsBoolean();
  }

  @Override
  public OptionalLong statistic(String name) {
    return shared.statistic(name);
  }

  @Override
  public long seed() {
    return shared.seed();
  }

  @Override
  public Optional<List<int[]>> behaviour(Evaluation any) {
    return Optional.of(states).filter(known -> run.form() == Obligation.Form.AS_WRITTEN);
  }

  @Override
  public Optional<TlaValue> record(String key) {
    return shared.record(key);
  }

  @Override
  public Effects effects() {
    return effects;
  }

  /**
   * What a search begins with. It says why the model does not meet its assumptions, if it does not.
   */
  public Optional<RunOutcome> begin() {
    evaluator.buildConstantStrings(run.formulas(), evaluation);
    effects = Effects.CARRIED_OUT;
    try {
      return assumptionFailure();
    } finally {
      effects = Effects.RECALLED;
    }
  }

  private Optional<RunOutcome> assumptionFailure() {
    return Failures.ofAssumptions(run.background(), evaluator, evaluation);
  }

  /** Why Init, or the symmetry, cannot be evaluated. */
  public RunOutcome failureAtStart(EvaluationException cause) {
    try {
      run.symmetry().ifPresent(group -> evaluator.formula(group).value(evaluation));
      evaluator.initialStates(run.init(), run.form()).forEach(evaluation, state -> {});
      if (run.symmetry().isEmpty() && !run.liveness().isEmpty()) {
        return failure(cause)
            .loop(0)
            .addAllPlaces(Failures.placeOf(run.liveness().get(0).formula()))
            .build();
      }
      return failure(cause)
          .addAllPlaces(run.symmetry().map(Failures::placeOf).orElse(List.of()))
          .build();
    } catch (EvaluationException e) {
      return failure(e).addAllPlaces(Failures.placeOf(run.init())).build();
    }
  }

  /**
   * Follows the way, on which only the run's tracked variables need be right, and gives its ending.
   * It may meet a failure first, in a write that the search left out, which TLC would meet too.
   *
   * @param steps the step into each state
   */
  public RunOutcome follow(
      List<int[]> way, List<Integer> steps, Function<Behaviour, RunOutcome> ending) {
    return values.symmetry.unwatched(
        () -> failureOn(way, steps).orElseGet(() -> ending.apply(this)));
  }

  private Optional<RunOutcome> failureOn(List<int[]> way, List<Integer> steps) {
    // The states of a lasso stand for all that look the same.
    view = steps.contains(ANY_STEP) ? run.view().map(evaluator::formulaOfNext).orElse(null) : null;
    boolean sequential = run.isSequential();
    if (run.isImpure()) {
      assumptionFailure();
    }
    for (int[] wanted : way) {
      int length = states.size();
      int given = steps.get(length);
      if (length == 0 && !sequential) {
        evaluator
            .initialStates(run.init(), run.form())
            .forEach(evaluation, state -> accept(state, -1, Map.of(), wanted, 0));
      }
      for (int step = 0;
          step < run.steps().size() && length > 0 && states.size() == length;
          step++) {
        try {
          if (given == step || given == ANY_STEP) {
            take(
                step,
                (state, effect) ->
                    accept(state, effect.step(), effect.arguments(), wanted, length));
          }
        } catch (EvaluationException e) {
          if (!sequential) {
            return Optional.of(failureIn(step, e));
          }
        }
      }
      if (sequential) {
        // What the step read may have changed since, so the word of the search stands.
        accept(Arrays.copyOf(wanted, run.variables().size()), given, Map.of(), wanted, length);
      } else if (states.size() == length) {
        return Optional.of(unconfirmed());
      }
    }

    return Optional.empty();
  }

  private void take(int step, BiConsumer<int[], Effect> successor) {
    int[] from = states.get(states.size() - 1);
    CompiledAction action =
        actions.computeIfAbsent(
            step,
            same -> evaluator.actions(List.of(run.steps().get(step)), step, Set.of(), run.form()));
    evaluation.setCurrent(from);
    evaluation.setLevel(states.size());
    for (int i = 0, count = action.findSteps(evaluation); i < count; i++) {
      successor.accept(evaluation.successor(evaluation.effect(i)), evaluation.effect(i));
    }
  }

  private void accept(
      int[] state, int step, Map<String, Integer> chosen, int[] wanted, int length) {
    if (states.size() == length
        && (view == null
            ? IntStream.of(compared).allMatch(i -> state[i] == wanted[i])
            : seen(view, state) == seen(view, wanted))) {
      states.add(state);
      trace.add(step, chosen);
    }
  }

  private int seen(Formula through, int[] state) {
    evaluation.setNext(state, 0);
    return through.value(evaluation);
  }

  /** Confirms that the last state has no step. */
  public RunOutcome deadlock() {
    boolean[] moves = {false};
    return failureOfSteps((state, effect) -> moves[0] = true)
        .orElseGet(() -> moves[0] ? unconfirmed() : ending(RunOutcome.Kind.DEADLOCK).build());
  }

  /**
   * The first of the formulas that cannot be evaluated on the last state's stutter, or on a step
   * from it.
   */
  public RunOutcome failingIn(List<Expr> formulas) {
    List<int[]> successors = new ArrayList<>(List.of(states.get(states.size() - 1)));
    Optional<RunOutcome> failure = failureOfSteps((state, effect) -> successors.add(state));
    for (int i = 0; failure.isEmpty() && i < formulas.size(); i++) {
      Formula formula = evaluator.formula(formulas.get(i));
      try {
        for (int[] next : successors) {
          evaluation.setNext(next, 0);
          formula.holds(evaluation);
        }
      } catch (EvaluationException e) {
        failure = Optional.of(failure(e).loop(states.size() - 1).build());
      }
    }
    return failure.orElseGet(this::unconfirmed);
  }

  public ImmutableRunOutcome.Builder ending(RunOutcome.Kind kind) {
    return RunOutcome.of(kind).trace(trace.build());
  }

  /** The first step that cannot be evaluated in the last state. */
  public RunOutcome failingStep() {
    return failureOfSteps((state, effect) -> {}).orElseGet(this::unconfirmed);
  }

  private Optional<RunOutcome> failureOfSteps(BiConsumer<int[], Effect> successor) {
    for (int step = 0; step < run.steps().size(); step++) {
      try {
        take(step, successor);
      } catch (EvaluationException e) {
        return Optional.of(failureIn(step, e));
      }
    }
    return Optional.empty();
  }

  private RunOutcome failureIn(int step, EvaluationException cause) {
    return failure(cause).step(step).build();
  }

  /** What is false, or cannot be evaluated, in the last state or on the step into it. */
  public RunOutcome failingTest() {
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

  /**
   * The ending that the search of a sequential run met, which a second evaluation may not repeat.
   *
   * @param property the one that is false, or -1 if the cause is what failed
   */
  public RunOutcome asMet(
      int property, @Nullable EvaluationException cause, Function<Behaviour, RunOutcome> again) {
    if (property >= 0 || cause == null) {
      return property < 0
          ? ending(RunOutcome.Kind.DEADLOCK).build()
          : ending(RunOutcome.Kind.VIOLATED).property(property).build();
    }
    RunOutcome placed = again.apply(this);
    return placed.message().startsWith(String.valueOf(cause.getMessage()))
        ? placed
        : failure(cause).build();
  }

  private ImmutableRunOutcome.Builder failure(EvaluationException cause) {
    return Failures.of(cause).trace(trace.build());
  }

  private RunOutcome unconfirmed() {
    return RunOutcome.of(RunOutcome.Kind.UNSUPPORTED)
        .message("a failure that a second evaluation does not repeat")
        .build();
  }
}
