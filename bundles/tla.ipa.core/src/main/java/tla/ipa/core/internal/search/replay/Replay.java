package tla.ipa.core.internal.search.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.modules.ModuleSpace;
import tla.ipa.core.internal.search.space.Explorer;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.CompiledRun;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.trace.Shortener;

/**
 * Searches the spec, within its constraints, for a behaviour that follows a counterexample on some
 * of its variables. It takes only real steps, so any violation that it meets on the way is real.
 */
public final class Replay {
  private static final int NONE = Counterexample.NONE;

  // A node is a state, its stage, its parent and the step from there.
  private static final int STAGE = 1;
  private static final int PARENT = 2;
  private static final int STEP = 3;
  private static final int STUCK_KEPT = 200;

  private final Shared shared;
  private final CompiledRun spec;
  private final Evaluation evaluation;
  private final int[] stages;
  private final IntUnaryOperator stageKey;
  private final int[] kept;
  private final int[] tracked;
  private final IntPages nodes;
  private final HashIndex seen;
  private final List<Deque<Integer>> queues = new ArrayList<>();
  private final long budget;
  private final boolean seeksDeadlock;

  /** The first nodes of the furthest stage. */
  private final List<Integer> stuck = new ArrayList<>();

  private long sinceProgress;
  private int furthest = NONE;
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
      CompiledRun spec,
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
    evaluation = spec.evaluator.newEvaluation(14);
    kept = spec.indicesOf(Sets.intersection(followed, spec.obligation.variables()));
    tracked = spec.indicesOf(spec.obligation.tracked());
    nodes = new IntPages(shared.memory, 1 << 30);
    seen = new HashIndex(shared.pages, 1);
    IntStream.of(stages).forEach(stage -> queues.add(new ArrayDeque<>()));
    try {
      spec.init.forEach(evaluation, state -> reach(NONE, NONE, state));
    } catch (EvaluationException e) {
      found = new Behaviour(shared, spec.obligation).failureAtStart(e);
    }
  }

  /** Goes on until the time is up, and gives the answer if there is one by then. */
  public Optional<RunOutcome> advance(long deadline) {
    do {
      int stage = nextStage();
      if (found != null || stage < 0 || sinceProgress > budget) {
        return Optional.of(found != null ? found : spurious());
      }
      expand(queues.get(stage).remove());
    } while (System.nanoTime() - deadline < 0);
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

  private void expand(int node) {
    if (spec.evaluator.isFull()) {
      spec.evaluator.dropCaches();
    }
    evaluation.setCurrent(stateOf(node));
    List<int[]> successors = new ArrayList<>();
    try {
      for (int i = 0, count = spec.steps.findSteps(evaluation); i < count; i++) {
        successors.add(evaluation.successor(evaluation.effect(i)));
      }
    } catch (EvaluationException e) {
      found = finish(node, NONE, null, Behaviour::failingStep);
      return;
    }
    if (successors.isEmpty() && seeksDeadlock) {
      found = finish(node, NONE, null, Behaviour::deadlock);
    }
    for (int i = 0; i < successors.size(); i++) {
      reach(node, evaluation.effect(i).step(), successors.get(i));
    }
  }

  private void reach(int parent, int step, int[] state) {
    int key = stageKey.applyAsInt(tupleOf(state, kept));
    int from = parent == NONE ? -1 : nodes.get(parent + STAGE);
    int stage = from + 1 < stages.length && key == stages[from + 1] ? from + 1 : from;
    if (found == null && stage >= 0 && key == stages[stage] && goesOn(parent, step, state)) {
      int content = tupleOf(state, tracked);
      if (seen.add(0, ModuleSpace.keyOf(content, stage))) {
        int node = nodes.allocate(4);
        nodes.write(node, new int[] {content, stage, parent, step}, 4);
        queues.get(stage).add(node);
        sinceProgress++;
        if (furthest == NONE || stage > nodes.get(furthest + STAGE)) {
          furthest = node;
          sinceProgress = 0;
          stuck.clear();
        }
        if (stage == nodes.get(furthest + STAGE) && stuck.size() < STUCK_KEPT) {
          stuck.add(node);
        }
      }
    }
  }

  /** In how many states of the furthest stage the action neither fails nor leads to the next. */
  public int statesStuckWith(CompiledAction action) {
    return (int) stuck.stream().filter(node -> !leadsOn(node, action)).count();
  }

  private boolean leadsOn(int node, CompiledAction action) {
    int next = nodes.get(node + STAGE) + 1;
    evaluation.setCurrent(stateOf(node));
    try {
      return IntStream.range(0, action.findSteps(evaluation))
          .map(i -> stageKey.applyAsInt(tupleOf(evaluation.successor(evaluation.effect(i)), kept)))
          .anyMatch(key -> next < stages.length && key == stages[next]);
    } catch (EvaluationException e) {
      return true;
    }
  }

  /** Whether the state is within the constraints, and breaks nothing. */
  private boolean goesOn(int parent, int step, int[] state) {
    long all = Explorer.ALL_CHANGED;
    evaluation.setNext(state, 0);
    try {
      boolean inside =
          spec.stateConstraints.allHold(evaluation, all)
              && (parent == NONE || spec.stepConstraints.allHold(evaluation, all));
      if (spec.invariants.allHold(evaluation, all)
          && (parent == NONE ? spec.initialProperties : spec.stepProperties)
              .allHold(evaluation, all)) {
        return inside;
      }
      found = finish(parent, step, state, Behaviour::failingTest);
    } catch (EvaluationException e) {
      found = finish(parent, step, state, Behaviour::failingTest);
    }
    return false;
  }

  private RunOutcome spurious() {
    int followed = furthest == NONE ? 0 : nodes.get(furthest + STAGE) + 1;
    if (shared.plan.learning().isPresent()) {
      // Nobody is shown the trace.
      return RunOutcome.of(RunOutcome.Kind.SPURIOUS).followed(followed).build();
    }
    return finish(
        furthest,
        NONE,
        null,
        way -> way.ending(RunOutcome.Kind.SPURIOUS).followed(followed).build());
  }

  private RunOutcome finish(
      int node, int lastStep, int @Nullable [] last, Function<Behaviour, RunOutcome> ending) {
    List<int[]> way = new ArrayList<>();
    List<Integer> steps = new ArrayList<>();
    if (last != null) {
      way.add(last);
      steps.add(lastStep);
    }
    for (int at = node; at != NONE; at = nodes.get(at + PARENT)) {
      way.add(stateOf(at));
      steps.add(nodes.get(at + STEP));
    }
    Collections.reverse(way);
    Collections.reverse(steps);
    RunOutcome outcome = new Behaviour(shared, spec.obligation).follow(way, steps, ending);
    return Shortener.shorten(shared, spec.obligation, outcome);
  }

  private int tupleOf(int[] state, int[] variables) {
    return shared.values.tuple(IntStream.of(variables).map(variable -> state[variable]).toArray());
  }

  private int[] stateOf(int node) {
    int[] state = new int[spec.size];
    for (int i = 0; i < tracked.length; i++) {
      state[tracked[i]] = shared.values.child(nodes.get(node), i);
    }
    return state;
  }
}
