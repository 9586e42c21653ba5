package tla.ipa.core.internal.search.liveness;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * One thread's evaluation of the predicates. A step's label is the set of those that hold on it.
 */
public final class Labeller {
  private static final int RECENT_BITS = 9;

  private final Predicates predicates;
  private final Evaluation evaluation;
  private final StateGraph graph;
  private final StepList steps;
  private final boolean complete;

  /** The steps of one fair action. */
  private final StepList listed;

  private final StepBatch states;
  private final StepBatch someSteps;
  private final @Nullable Successors successors;
  private final int[] next;

  /** The fair actions whose steps from these states are not listed. */
  private final List<FairAction> unlisted = new ArrayList<>();

  /**
   * The longs of a label. Each step has its own bits here, and its state's are in the stutter's.
   */
  private final int width;

  private long[] ofSteps = {};
  private final long[] ofStates;

  /** Labels, each followed by its number plus one. */
  private final long[] recent;

  /**
   * Labels the steps of this list, whenever it is asked to.
   *
   * @param complete whether the list has all the run's steps from its states
   * @param together whether the predicates may be evaluated in batches
   */
  public Labeller(
      Predicates predicates,
      Evaluation evaluation,
      StateGraph graph,
      StepList steps,
      boolean complete,
      boolean together) {
    this.predicates = predicates;
    this.evaluation = evaluation;
    this.graph = graph;
    this.steps = steps;
    this.complete = complete;
    listed = steps.sibling();
    states = new StepBatch(evaluation, together);
    someSteps = new StepBatch(evaluation, together);
    successors = states.batch == null ? null : new Successors(states.batch, false);
    next = new int[steps.sources[0].length];
    width = predicates.bitCount() / Long.SIZE + 1;
    ofStates = new long[Batch.LANES * width];
    recent = new long[(width + 1) << (together ? RECENT_BITS : 0)];
  }

  /** Labels the steps that are inside the constraints. */
  public void label() {
    ofSteps = ofSteps.length < steps.count * width ? new long[2 * steps.count * width] : ofSteps;
    Arrays.fill(ofSteps, 0, steps.count * width, 0);
    Arrays.fill(ofStates, 0, steps.laneCount * width, 0);
    states.loadStates(steps);
    unlisted.clear();
    for (FairAction action : predicates.fairActions) {
      if (!list(action)) {
        unlisted.add(action);
      }
    }
    for (Predicates.Test test : predicates.onStates) {
      markStates(states.holding(test.code, states.all()), test.bit);
    }
    if (!unlisted.isEmpty() || !predicates.onSteps.isEmpty()) {
      testSteps();
    }
    unlisted.forEach(this::testEnabled);
    for (int step = 0; step < steps.count; step++) {
      steps.labels[step] = steps.inside[step] ? numberOf(step) : 0;
    }
  }

  private void markStates(long lanes, int bit) {
    for (long left = lanes; left != 0; left &= left - 1) {
      ofStates[Long.numberOfTrailingZeros(left) * width + bit / Long.SIZE] |= 1L << bit;
    }
  }

  private void markStep(int step, int bit) {
    ofSteps[step * width + bit / Long.SIZE] |= 1L << bit;
  }

  private void markSteps(long lanes, int bit) {
    for (long left = lanes; left != 0; left &= left - 1) {
      markStep(someSteps.stepIn(left), bit);
    }
  }

  /** Tells from the action's steps where it is enabled and taken, and says whether that worked. */
  private boolean list(FairAction action) {
    listed.clear();
    BitSet parts = complete ? action.partsOfNext : null;
    if (parts != null) {
      for (int step = 0; step < steps.count; step++) {
        if (steps.changes[step] != 0 && parts.get(steps.actions[step])) {
          if (action.seesAll) {
            noteStep(action, step);
          } else {
            listed.add(steps.lanes[step], 0, steps.targets[step], true);
          }
        }
      }
    } else if (!findSteps(action)) {
      return false;
    }
    for (int from = 0; !action.seesAll && from < listed.count; ) {
      from = someSteps.loadSteps(listed, from, step -> true);
      long unseen = someSteps.all() & ~someSteps.holding(action.changesSubscript, someSteps.all());
      for (; unseen != 0; unseen &= unseen - 1) {
        listed.changes[someSteps.stepIn(unseen)] = 0;
      }
    }
    if (listed.failed != 0) {
      return false;
    }
    for (int own = 0; own < listed.count; own++) {
      if (listed.changes[own] != 0) {
        noteChange(action, listed.lanes[own], listed.changes[own]);
      }
    }
    return true;
  }

  private void noteStep(FairAction action, int step) {
    noteChange(action, steps.lanes[step], steps.changes[step]);
  }

  /** Any step that makes the same change is a step of the action too. */
  private void noteChange(FairAction action, int lane, long change) {
    markStates(1L << lane, action.surelyEnabled);
    markStates(1L << lane, action.perhapsEnabled);
    for (int step = steps.starts[lane]; step < steps.starts[lane + 1]; step++) {
      if (steps.changes[step] == change) {
        markStep(step, action.taken);
      }
    }
  }

  private boolean findSteps(FairAction action) {
    CompiledAction code = action.steps;
    if (code == null) {
      return false;
    }
    long alone = successors == null ? states.all() : successors.find(code, (step, lanes) -> {});
    try {
      for (int lane = 0; lane < steps.laneCount; lane++) {
        if (successors != null && (alone >>> lane & 1) == 0) {
          addFound(successors, lane);
        } else {
          evaluation.setCurrent(steps.sources[lane]);
          for (int i = 0, count = code.findSteps(evaluation); i < count; i++) {
            listed.add(lane, 0, evaluation.successor(evaluation.effect(i)), true);
          }
        }
      }
      return true;
    } catch (EvaluationException e) {
      action.steps = null;
      return false;
    }
  }

  private void addFound(Successors found, int lane) {
    for (int successor = found.endOf(lane - 1); successor < found.endOf(lane); successor++) {
      System.arraycopy(steps.sources[lane], 0, next, 0, next.length);
      for (int i = found.firstWrite(successor); i < found.firstWrite(successor + 1); i++) {
        next[found.variable(i)] = found.value(i);
      }
      listed.add(lane, 0, next, true);
    }
  }

  private void testSteps() {
    boolean stutters = !predicates.onSteps.isEmpty();
    for (int from = 0; from < steps.count; ) {
      from =
          someSteps.loadSteps(
              steps, from, step -> steps.inside[step] && (stutters || steps.changes[step] != 0));
      long moving = 0;
      for (long left = someSteps.all(); left != 0; left &= left - 1) {
        moving |= steps.changes[someSteps.stepIn(left)] != 0 ? Long.lowestOneBit(left) : 0;
      }
      for (Predicates.Test test : predicates.onSteps) {
        markSteps(someSteps.holding(test.code, someSteps.all()), test.bit);
      }
      for (FairAction action : unlisted) {
        markSteps(someSteps.holding(action.isStep, moving), action.taken);
      }
    }
  }

  private void testEnabled(FairAction action) {
    CompiledTest enabled = action.enabled;
    long[] unknown = {enabled == null ? states.all() : 0};
    long sure =
        enabled == null
            ? 0
            : states.holding(
                states.all(), enabled::holding, step -> isEnabled(enabled, step, unknown));
    long perhaps = states.holding(action.guards, unknown[0]);
    for (long left = perhaps; left != 0; left &= left - 1) {
      sure |= hasStepOf(action, Long.numberOfTrailingZeros(left)) ? Long.lowestOneBit(left) : 0;
    }
    markStates(sure, action.surelyEnabled);
    markStates(sure | perhaps, action.perhapsEnabled);
  }

  /** Adds the lane to the unknown ones if the action leaves a variable without a value. */
  private boolean isEnabled(CompiledTest enabled, int stutter, long[] unknown) {
    try {
      return enabled.holds(evaluation, TransitionSystem.ALL_CHANGED);
    } catch (EvaluationException e) {
      if (!e.isOfUnsetVariable()) {
        throw e;
      }
      unknown[0] |= 1L << steps.lanes[stutter];
      return false;
    }
  }

  /** The steps inside the constraints have been tested. */
  private boolean hasStepOf(FairAction action, int lane) {
    int end = steps.starts[lane + 1];
    for (int step = steps.starts[lane]; step < end; step++) {
      if ((ofSteps[step * width + action.taken / Long.SIZE] >>> action.taken & 1) != 0) {
        return true;
      }
    }
    for (int step = steps.starts[lane]; step < end; step++) {
      try {
        if (!steps.inside[step]) {
          steps.enter(step, evaluation);
          if (action.isStep.holds(evaluation, TransitionSystem.ALL_CHANGED)) {
            return true;
          }
        }
      } catch (EvaluationException e) {
        steps.fail(step, e);
      }
    }
    return false;
  }

  private int numberOf(int step) {
    int from = step * width;
    long hash = 0;
    for (int i = 0; i < width; i++) {
      ofSteps[from + i] |= ofStates[steps.lanes[step] * width + i];
      hash = (hash + ofSteps[from + i]) * 0x9e3779b97f4a7c15L;
    }
    int at = successors == null ? 0 : (width + 1) * (int) (hash >>> (Long.SIZE - RECENT_BITS));
    if (recent[at + width] == 0
        || !Arrays.equals(ofSteps, from, from + width, recent, at, at + width)) {
      System.arraycopy(ofSteps, from, recent, at, width);
      recent[at + width] =
          graph.numberOf(BitSet.valueOf(LongBuffer.wrap(ofSteps, from, width))) + 1L;
    }
    return (int) recent[at + width] - 1;
  }
}
