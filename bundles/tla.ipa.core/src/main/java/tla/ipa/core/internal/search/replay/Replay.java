package tla.ipa.core.internal.search.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.modules.ModuleSpace;
import tla.ipa.core.internal.search.space.StateStore;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;
import tla.ipa.core.internal.search.step.TransitionSystem;
import tla.ipa.core.internal.search.trace.Shortener;

/**
 * Searches the spec, within its constraints, for a behaviour that follows a counterexample on some
 * of its variables. It takes only real steps, so any violation that it meets on the way is real.
 */
public final class Replay {
  private static final int NONE = Counterexample.NONE;

  // The content of a record is the tuple of the tracked variables, and the stage.
  private static final int STAGE = 1;

  private static final int STUCK_KEPT = 200;

  private final Shared shared;
  private final TransitionSystem spec;
  private final Stepper stepper;
  private final int[] stages;
  private final IntUnaryOperator stageKey;
  private final int[] kept;
  private final int[] tracked;
  private final StateStore store;
  private final List<Deque<Long>> queues = new ArrayList<>();
  private final long budget;
  private final boolean seeksDeadlock;

  /** The first states of the furthest stage. */
  private final List<Long> stuck = new ArrayList<>();

  private long sinceProgress;
  private int furthestStage = -1;
  private int turn;
  private @Nullable RunOutcome found;

  /**
   * Starts a replay.
   *
   * @param stages the keys that the behaviour must pass through, with none repeated at once
   * @param stageKey gives the key of a tuple of the followed variables
   * @param budget how many states it may find without getting further
   */
  Replay(
      Shared shared,
      TransitionSystem spec,
      Collection<String> followed,
      int[] stages,
      IntUnaryOperator stageKey,
      long budget,
      boolean seeksDeadlock) {
    this.budget = budget;
    this.seeksDeadlock = seeksDeadlock;
    this.shared = shared;
    this.spec = spec;
    this.stages = stages;
    this.stageKey = stageKey;
    stepper = new Stepper(spec, 14);
    kept = spec.indicesOf(Sets.intersection(followed, spec.obligation.variables()));
    tracked = spec.indicesOf(spec.obligation.tracked());
    store = new StateStore(shared, 2, 1);
    IntStream.of(stages).forEach(stage -> queues.add(new ArrayDeque<>()));
    try {
      stepper.forEachStart(state -> reach(NONE, -1, NONE, state));
    } catch (EvaluationException e) {
      found = new Behaviour(shared, spec.obligation).failureAtStart(e);
    }
  }

  /** Goes on until the deadline, and gives the answer if there is one by then. */
  public Optional<RunOutcome> advance(long deadline) {
    do {
      int stage = nextStage();
      if (found != null || stage < 0 || sinceProgress > budget) {
        return Optional.of(found != null ? found : spurious());
      }
      expand(queues.get(stage).remove());
    } while (!shared.work.isPast(deadline));
    return Optional.empty();
  }

  /** The latest stage as a rule. But that may be endless, so the others have their turns. */
  private int nextStage() {
    int start = ++turn % 4 == 0 ? turn / 4 % stages.length : stages.length - 1;
    for (int i = 0; i < stages.length; i++) {
      int stage = Math.floorMod(start - i, stages.length);
      if (!queues.get(stage).isEmpty()) {
        return stage;
      }
    }
    return -1;
  }

  private void expand(long number) {
    int[] record = store.record(number);
    stepper.moveTo(stateOf(record), 0);
    StepResult result = stepper.expand((step, state) -> reach(number, record[STAGE], step, state));
    if (result.isFailure()) {
      found = finish(number, NONE, null, result.ending());
    } else if (result == StepResult.DISABLED && seeksDeadlock) {
      found = finish(number, NONE, null, Behaviour::deadlock);
    }
  }

  /** Takes the step if it stays in its stage or leads to the next. It says whether to go on. */
  private boolean reach(long parent, int from, int step, int[] state) {
    int key = stageKey.applyAsInt(tupleOf(state, kept));
    int stage = from + 1 < stages.length && key == stages[from + 1] ? from + 1 : from;
    if (found == null && stage >= 0 && key == stages[stage]) {
      StepResult test = parent == NONE ? stepper.testStart(state) : stepper.testStep(state);
      if (test.isFailure()) {
        found = finish(parent, step, state, test.ending());
      } else if (test == StepResult.TAKEN) {
        add(parent, step, tupleOf(state, tracked), stage);
      }
    }
    return found == null;
  }

  private void add(long parent, int step, int content, int stage) {
    long number =
        store.add(new int[] {content, stage}, 0, ModuleSpace.keyOf(content, stage), step, parent);
    if (number == NONE) {
      return;
    }
    queues.get(stage).add(number);
    sinceProgress++;
    if (stage > furthestStage) {
      furthestStage = stage;
      sinceProgress = 0;
      stuck.clear();
    }
    if (stage == furthestStage && stuck.size() < STUCK_KEPT) {
      stuck.add(number);
    }
  }

  /** In how many states of the furthest stage the action neither fails nor leads to the next. */
  public int statesStuckWith(Expr body) {
    Set<String> ignored = Sets.difference(spec.obligation.variables(), spec.obligation.tracked());
    CompiledAction action = spec.evaluator.actions(List.of(body), ignored, Obligation.Form.NORMAL);
    return (int) stuck.stream().filter(number -> !leadsOn(number, action)).count();
  }

  private boolean leadsOn(long number, CompiledAction action) {
    int next = furthestStage + 1;
    Evaluation evaluation = stepper.evaluation();
    evaluation.setCurrent(stateOf(store.record(number)));
    try {
      return IntStream.range(0, action.findSteps(evaluation))
          .map(i -> stageKey.applyAsInt(tupleOf(evaluation.successor(evaluation.effect(i)), kept)))
          .anyMatch(key -> next < stages.length && key == stages[next]);
    } catch (EvaluationException e) {
      return true;
    }
  }

  private RunOutcome spurious() {
    int followed = furthestStage + 1;
    if (shared.plan.learning().isPresent()) {
      // Nobody is shown the trace.
      return RunOutcome.of(RunOutcome.Kind.SPURIOUS).followed(followed).build();
    }
    return finish(
        stuck.isEmpty() ? NONE : stuck.get(0),
        NONE,
        null,
        way -> way.ending(RunOutcome.Kind.SPURIOUS).followed(followed).build());
  }

  private RunOutcome finish(
      long number, int lastStep, int @Nullable [] last, Function<Behaviour, RunOutcome> ending) {
    List<int[]> records = store.pathTo(number);
    List<int[]> way = Exprs.map(records, this::stateOf);
    List<Integer> steps = Exprs.map(records, store::stepIn);
    if (last != null) {
      way.add(last);
      steps.add(lastStep);
    }
    RunOutcome outcome = new Behaviour(shared, spec.obligation).follow(way, steps, ending);
    return Shortener.shorten(shared, spec.obligation, outcome);
  }

  private int tupleOf(int[] state, int[] variables) {
    return shared.values.tuple(IntStream.of(variables).map(variable -> state[variable]).toArray());
  }

  private int[] stateOf(int[] record) {
    int[] state = new int[spec.size];
    for (int i = 0; i < tracked.length; i++) {
      state[tracked[i]] = shared.values.child(record[0], i);
    }
    return state;
  }
}
