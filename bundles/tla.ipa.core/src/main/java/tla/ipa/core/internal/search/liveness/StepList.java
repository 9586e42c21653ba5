package tla.ipa.core.internal.search.liveness;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.search.key.StateKey;

/** Steps from up to a batch of states, each of which has a lane. */
public final class StepList {
  /** In place of an action. */
  static final int STUTTER = -1;

  private final int size;

  final int[][] sources;
  int laneCount;

  /** Where the steps of each lane start. */
  final int[] starts = new int[Batch.LANES + 1];

  int count;

  // For each step.
  int[][] targets = {};
  int[] lanes = {};
  int[] actions = {};
  int[] labels = {};
  boolean[] inside = {};

  /** A hash of what the step changes, which is 0 for a stutter. */
  long[] changes = {};

  /** The variables that it changes, as for {@link CompiledTest#holds}. */
  long[] changed = {};

  /** The lanes in which, or on a step from which, something cannot be evaluated, and why. */
  long failed;

  private @Nullable EvaluationException cause;

  /** For states of so many variables. */
  public StepList(int size) {
    this(size, new int[Batch.LANES][size]);
  }

  private StepList(int size, int[][] sources) {
    this.size = size;
    this.sources = sources;
  }

  /** An empty list for other steps from the same states, to be added by their lanes. */
  StepList sibling() {
    return new StepList(size, sources);
  }

  public void clear() {
    laneCount = 0;
    count = 0;
    failed = 0;
    cause = null;
  }

  /** Gives the state the next lane. Its first step is the stutter. */
  public void enter(int[] state) {
    System.arraycopy(state, 0, sources[laneCount], 0, size);
    starts[laneCount++] = count;
    add(STUTTER, state, true);
  }

  /** A step from the last state. */
  public void add(int action, int[] target, boolean isInside) {
    add(laneCount - 1, action, target, isInside);
    starts[laneCount] = count;
  }

  void add(int lane, int action, int[] target, boolean isInside) {
    if (count == lanes.length) {
      grow();
    }
    int[] source = sources[lane];
    int[] copy = targets[count];
    long change = 0;
    long variables = CompiledTest.always();
    for (int variable = 0; variable < size; variable++) {
      copy[variable] = target[variable];
      if (target[variable] != source[variable]) {
        change +=
            StateKey.term(variable, target[variable]) - StateKey.term(variable, source[variable]);
        variables |= CompiledTest.bitOf(variable);
      }
    }
    lanes[count] = lane;
    actions[count] = action;
    inside[count] = isInside;
    changes[count] = change;
    changed[count++] = variables;
  }

  private void grow() {
    int length = 2 * count + 16;
    targets = Arrays.copyOf(targets, length);
    IntStream.range(count, length).forEach(step -> targets[step] = new int[size]);
    lanes = Arrays.copyOf(lanes, length);
    actions = Arrays.copyOf(actions, length);
    labels = Arrays.copyOf(labels, length);
    inside = Arrays.copyOf(inside, length);
    changes = Arrays.copyOf(changes, length);
    changed = Arrays.copyOf(changed, length);
  }

  /** Makes it the step of the evaluation. */
  void enter(int step, Evaluation evaluation) {
    evaluation.setCurrent(sources[lanes[step]]);
    evaluation.setNext(targets[step], 0);
  }

  void fail(int step, EvaluationException why) {
    failed |= 1L << lanes[step];
    cause = cause == null ? why : cause;
  }

  /** The number in the graph of what holds on the step. It throws if that could not be told. */
  public int labelOf(int step) {
    if (cause != null) {
      throw cause;
    }
    return labels[step];
  }
}
