package tla.ipa.core.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.spec.Condition;

/**
 * Searches the spec, within its constraints, for a behaviour that follows a counterexample. It
 * takes only real steps, so any violation that it meets on the way is real.
 */
final class Replay {
  private static final int NONE = -1;

  private final Machine machine;
  private final Guide guide;
  private final int[] tracked;
  private final TupleTable nodes;
  private final IntColumn parents = new IntColumn();
  private final IntColumn steps = new IntColumn();
  private final List<Deque<Integer>> queues = new ArrayList<>();
  private final int[] scratch;
  private int furthest = NONE;
  private @Nullable Finding found;

  Replay(Machine machine, Guide guide) {
    this.machine = machine;
    this.guide = guide;
    tracked =
        IntStream.concat(IntStream.of(machine.plan.kept), IntStream.of(machine.hidden)).toArray();
    nodes = new TupleTable(tracked.length + 1);
    IntStream.range(0, guide.length()).forEach(stage -> queues.add(new ArrayDeque<>()));
    scratch = machine.newScratch();
  }

  Finding run() {
    machine.forEachInitialState(
        state -> {
          if (found == null && guide.matches(state, 0) && passes(NONE, NONE, state, state)) {
            add(state, 0, NONE, NONE);
          }
        });
    // The latest stage first, and the shortest way within a stage.
    int stage = 0;
    while (found == null && stage >= 0) {
      if (queues.get(stage).isEmpty()) {
        stage--;
      } else {
        expand(queues.get(stage).remove(), stage);
        stage = Math.min(stage + 1, guide.length() - 1);
      }
    }
    if (found != null) {
      return found;
    }
    Finding spurious = behaviourTo(furthest).spurious();
    spurious.followed = furthest == NONE ? 0 : stageOf(furthest) + 1;
    return spurious;
  }

  private void expand(int node, int stage) {
    int[] before = stateOf(node);
    for (CachedStep step : machine.steps) {
      List<int[]> successors;
      try {
        successors = successors(step, before);
      } catch (RuntimeException | StackOverflowError e) {
        found = behaviourTo(node).failingIn(step.index);
        return;
      }
      for (int[] after : successors) {
        boolean advances = stage + 1 < guide.length() && guide.matches(after, stage + 1);
        if ((advances || guide.matches(after, stage)) && passes(node, step.index, before, after)) {
          add(after, advances ? stage + 1 : stage, node, step.index);
        }
        if (found != null) {
          return;
        }
      }
    }
  }

  private List<int[]> successors(CachedStep step, int[] before) {
    int[] all = step.successors(before, scratch);
    List<int[]> successors = new ArrayList<>();
    for (int at = 0; at < all.length; at += step.stride) {
      int[] after = before.clone();
      for (int i = 0; i < step.plan.writes.length; i++) {
        int variable = step.plan.writes[i];
        if (all[at + i] != Values.NONE) {
          after[variable] =
              step.plan.described[i]
                  ? machine.apply(variable, all[at + i], before[variable], scratch)
                  : all[at + i];
        }
      }
      successors.add(after);
    }
    return successors;
  }

  /** Whether the search goes on from the state: it is within the constraints and breaks nothing. */
  private boolean passes(int node, int step, int[] before, int[] after) {
    Condition.Kind skipped = node == NONE ? Condition.Kind.STEP : Condition.Kind.INITIAL;
    CachedTest current = null;
    try {
      for (CachedTest property : machine.properties) {
        current = property;
        if (property.plan.kind != skipped && !property.holds(before, after, scratch)) {
          break;
        }
        current = null;
      }
      if (current == null) {
        for (CachedTest constraint : machine.constraints) {
          current = constraint;
          if (constraint.plan.kind != skipped && !constraint.holds(before, after, scratch)) {
            return false;
          }
        }
        return true;
      }
    } catch (RuntimeException | StackOverflowError e) {
      Objects.requireNonNull(current, e::toString);
    }
    found = behaviourTo(node).then(step, after).breaking(Objects.requireNonNull(current));
    return false;
  }

  private void add(int[] state, int stage, int parent, int step) {
    for (int i = 0; i < tracked.length; i++) {
      scratch[i] = state[tracked[i]];
    }
    scratch[tracked.length] = stage;
    int node = nodes.add(scratch);
    if (node >= 0) {
      parents.set(node, parent);
      steps.set(node, step);
      queues.get(stage).add(node);
      furthest = furthest == NONE || stage > stageOf(furthest) ? node : furthest;
    }
  }

  private int stageOf(int node) {
    return nodes.get(node, tracked.length);
  }

  private int[] stateOf(int node) {
    int[] state = new int[machine.values.variableCount()];
    for (int i = 0; i < tracked.length; i++) {
      state[tracked[i]] = nodes.get(node, i);
    }
    return state;
  }

  private Behaviour behaviourTo(int last) {
    Deque<Integer> path = new ArrayDeque<>();
    for (int node = last; node != NONE; node = parents.get(node)) {
      path.push(node);
    }
    Behaviour behaviour = new Behaviour(machine, tracked);
    path.forEach(node -> behaviour.then(steps.get(node), stateOf(node)));
    return behaviour;
  }
}
