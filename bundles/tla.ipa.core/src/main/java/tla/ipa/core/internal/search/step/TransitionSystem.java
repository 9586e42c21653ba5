package tla.ipa.core.internal.search.step;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.InitialStates;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.compile.InitChoices;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Work;

/**
 * What a run does: its initial states, its steps, and whether a step is inside the constraints,
 * breaks a property or cannot be evaluated. Every search asks this class, about a batch of states
 * or about one.
 *
 * <p>All threads share it, and each brings an {@link Evaluation} of its own. A step goes from that
 * evaluation's current state to its next one, and a test of a state is about the next one. Where a
 * method takes the changed variables, the test is known to hold before the change.
 */
public final class TransitionSystem {
  /** In place of the changed variables, where nothing is known. */
  public static final long ALL_CHANGED = -1;

  /** The tests of one kind, each with its index among the run's properties or constraints. */
  private static final class Tests {
    final CompiledTest[] tests;
    final int[] indices;

    Tests(Evaluator evaluator, List<Condition> all, Condition.Kind kind) {
      indices = IntStream.range(0, all.size()).filter(i -> all.get(i).kind() == kind).toArray();
      tests = new CompiledTest[indices.length];
      for (int i = 0; i < tests.length; i++) {
        tests[i] = evaluator.test(all.get(indices[i]).formula(), kind == Condition.Kind.STEP);
      }
    }

    boolean isEmpty() {
      return tests.length == 0;
    }

    long holding(Batch batch, long lanes) {
      long holding = lanes;
      for (CompiledTest test : tests) {
        holding = test.holding(batch, holding);
      }
      return holding;
    }

    boolean allHold(Evaluation evaluation, long changed) {
      for (CompiledTest test : tests) {
        if (!test.holds(evaluation, changed)) {
          return false;
        }
      }
      return true;
    }
  }

  public final Obligation obligation;
  public final Evaluator evaluator;

  /** The number of variables. */
  public final int size;

  private final InitialStates init;
  private final CompiledAction steps;
  private final List<CompiledAction> actions;
  private final Tests initialProperties;
  private final Tests invariants;
  private final Tests stepProperties;
  private final Tests stateConstraints;
  private final Tests stepConstraints;
  private final @Nullable CountingConstraints counting;
  private final boolean[] exact;

  /** Compiles the run, with caches of about so many bytes. */
  public TransitionSystem(
      Obligation run, Values values, Surroundings surroundings, long cacheBytes) {
    this(run, values, surroundings, cacheBytes, false);
  }

  /**
   * As above. If it counts, the run {@link Obligation#onlyCounts}, and the caller must have each
   * step's constraints evaluated just once, and call {@link #storeCounts}.
   */
  public TransitionSystem(
      Obligation run, Values values, Surroundings surroundings, long cacheBytes, boolean counts) {
    obligation = run;
    size = run.variables().size();
    exact = new boolean[run.steps().size()];
    IntStream.range(0, exact.length).forEach(step -> exact[step] = !run.inexact().contains(step));
    List<Assignment> constants = run.background().constants();
    boolean everyWay =
        run.constraints().stream()
            .anyMatch(test -> Exprs.anyMatch(test.formula(), e -> e.isBuiltin(Builtins.COUNTED)));
    // The first state that has a view stands for it, and each way to a state is counted.
    evaluator =
        run.view().isPresent() || counts || everyWay
            ? Evaluator.ordered(values, constants, run.variables(), surroundings, cacheBytes)
            : Evaluator.caching(values, constants, run.variables(), surroundings, cacheBytes);
    init = evaluator.initialStates(run.init(), run.form());
    Set<String> ignored =
        Sets.difference(run.variables(), Sets.union(run.tracked(), run.described()));
    steps =
        everyWay
            ? evaluator.everyWayOf(run.steps(), ignored, run.form())
            : evaluator.actions(run.steps(), ignored, run.form());
    actions = steps.apart();
    initialProperties = new Tests(evaluator, run.properties(), Condition.Kind.INITIAL);
    invariants = new Tests(evaluator, run.properties(), Condition.Kind.STATE);
    stepProperties = new Tests(evaluator, run.properties(), Condition.Kind.STEP);
    stateConstraints = new Tests(evaluator, run.constraints(), Condition.Kind.STATE);
    stepConstraints = new Tests(evaluator, run.constraints(), Condition.Kind.STEP);
    counting = counts ? new CountingConstraints(evaluator, run.constraints()) : null;
  }

  /** Whether its constraints count the steps, so that none may be skipped as seen before. */
  public boolean counts() {
    return counting != null;
  }

  /** Brings the registers up to date. No other thread may be evaluating. */
  public void storeCounts(Evaluation evaluation) {
    if (counting != null) {
      counting.store(evaluation);
    }
  }

  public int[] indicesOf(Collection<String> variables) {
    return variables.stream().mapToInt(obligation.variables()::indexOf).toArray();
  }

  public int actionCount() {
    return exact.length;
  }

  /** Whether the spec has the action's steps wherever the run does. */
  public boolean isExact(int action) {
    return exact[action];
  }

  /** Drops the caches if they are full. No thread may be evaluating. */
  public void trimCaches() {
    if (evaluator.isFull()) {
      evaluator.dropCaches();
    }
  }

  /** Gives each solution of Init, untested and perhaps more than once. */
  public void forEachInitialState(Evaluation evaluation, Consumer<int[]> taker) {
    init.forEach(evaluation, taker);
  }

  /** As above, for one of several threads. See {@link InitialStates#forShare}. */
  public void forEachInitialState(
      Evaluation evaluation,
      Consumer<int[]> taker,
      InitChoices.@Nullable Sharing sharing,
      boolean first) {
    init.forShare(evaluation, taker, sharing, first);
  }

  /**
   * Finds the steps from all states of the successors' batch, and returns the lanes in which that
   * failed. Their states must be expanded one by one.
   */
  public long findSteps(Successors successors, Successors.Listener listener) {
    return successors.find(steps, listener);
  }

  /** Finds the steps from the current state, for {@link Evaluation#effect}, and counts them. */
  public int findSteps(Evaluation evaluation) {
    evaluation.tick(Work.ACTION * actionCount());
    return steps.findSteps(evaluation);
  }

  /** As above, of one action. It evaluates no other. */
  public int findSteps(Evaluation evaluation, int action) {
    evaluation.tick(Work.ACTION);
    return actions.get(action).findSteps(evaluation);
  }

  public boolean constrainsStates() {
    return !stateConstraints.isEmpty();
  }

  public boolean constrainsSteps() {
    return !stepConstraints.isEmpty();
  }

  /** Whether it has an invariant or a state constraint. */
  public boolean testsStates() {
    return !invariants.isEmpty() || constrainsStates();
  }

  /** Whether it has an action property or an action constraint. */
  public boolean testsSteps() {
    return !stepProperties.isEmpty() || constrainsSteps();
  }

  public boolean isStateInside(Evaluation evaluation, long changed) {
    return counting != null
        ? counting.allHold(evaluation, changed)
        : stateConstraints.allHold(evaluation, changed);
  }

  /** Whether both the step and the state after it are inside the constraints. */
  public boolean isStepInside(Evaluation evaluation, long changed) {
    return isStateInside(evaluation, changed) && stepConstraints.allHold(evaluation, ALL_CHANGED);
  }

  /** Those of the lanes that are inside the state constraints. The batch names any that failed. */
  public long statesInside(Batch states, long lanes) {
    return counting != null
        ? counting.holding(states, lanes)
        : stateConstraints.holding(states, lanes);
  }

  /** Those of the lanes in which all invariants hold. */
  public long statesPassing(Batch states, long lanes) {
    return invariants.holding(states, lanes);
  }

  /** Those of the lanes in which all action constraints and action properties hold. */
  public long stepsPassing(Batch batch, long lanes) {
    return stepProperties.holding(batch, stepConstraints.holding(batch, lanes));
  }

  /**
   * The index of the first false property of that kind, or -1.
   *
   * @param asked says by its index whether to test a property
   */
  public int firstBroken(
      Condition.Kind kind, Evaluation evaluation, long changed, IntPredicate asked) {
    Tests properties =
        kind == Condition.Kind.STATE
            ? invariants
            : kind == Condition.Kind.STEP ? stepProperties : initialProperties;
    for (int i = 0; i < properties.tests.length; i++) {
      if (asked.test(properties.indices[i]) && !properties.tests[i].holds(evaluation, changed)) {
        return properties.indices[i];
      }
    }
    return -1;
  }

  /**
   * Applies every test to the step, or to an initial state. As in TLC, the properties are tested
   * outside the constraints too. It throws only for what is left to TLC.
   */
  public StepResult test(Evaluation evaluation, long changed, boolean initial) {
    evaluation.tick(Work.TEST);
    try {
      boolean inside =
          initial ? isStateInside(evaluation, changed) : isStepInside(evaluation, changed);
      if (!invariants.allHold(evaluation, changed)
          || !(initial ? initialProperties : stepProperties).allHold(evaluation, ALL_CHANGED)) {
        return StepResult.FAILED_TEST;
      }
      return inside ? StepResult.TAKEN : StepResult.BLOCKED;
    } catch (EvaluationException e) {
      return StepResult.FAILED_TEST.unlessUnsupported(e);
    }
  }
}
