package tla.ipa.core.internal.eval.batch;

import java.util.Arrays;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;

/**
 * Up to 64 states, or steps, that one thread evaluates together. Each has a lane, and a set of
 * lanes is a long. States that were found together differ little, so most of the work is shared.
 *
 * <p>A batch never reports an error. It names the lane, for the caller to evaluate on its own. It
 * overwrites the state of its evaluation.
 */
public final class Batch {
  public static final int LANES = Long.SIZE;

  public final Evaluation evaluation;
  final Columns columns;
  public final BatchWalk walk;

  private final int width;
  private final int[] states;
  private int size;

  public long failed;

  /** For each bit of a set of changed variables, the lanes that have it. */
  private final long[] changes = new long[Long.SIZE];

  // The lane that the evaluation's state is, if its stamp is still this.
  private int entered;
  private long enteredStamp;

  public Batch(Evaluation evaluation) {
    this.evaluation = evaluation;
    width = 2 * evaluation.variableCount;
    states = new int[LANES * width];
    columns = new Columns(this, evaluation);
    walk = new BatchWalk(this, evaluation, columns);
  }

  public void clear() {
    size = 0;
    enteredStamp = 0;
    failed = 0;
    Arrays.fill(changes, 0);
    columns.clear();
  }

  public int size() {
    return size;
  }

  public long all() {
    return size == LANES ? -1 : (1L << size) - 1;
  }

  /**
   * Gives the next lane to the evaluation's current and next state. All lanes are added before any
   * is evaluated.
   *
   * @param changed as for {@link CompiledTest#holds}
   */
  public void add(long changed) {
    System.arraycopy(evaluation.state, 0, states, size * width, width);
    for (long left = changed; left != 0; left &= left - 1) {
      changes[Long.numberOfTrailingZeros(left)] |= 1L << size;
    }
    size++;
  }

  /** The lanes in which some test could not be evaluated. */
  public long failed() {
    return failed;
  }

  /** Makes the lane the state of the evaluation. */
  public void enter(int lane) {
    if (entered != lane || enteredStamp != evaluation.stamp) {
      System.arraycopy(states, lane * width, evaluation.state, 0, width);
      entered = lane;
      enteredStamp = ++evaluation.stamp;
    }
  }

  /** The variables of the next state follow those of the current one. */
  public int variable(int lane, int index) {
    return states[lane * width + index];
  }

  /** Reads, all at once, the values that the lanes have. */
  public void fetchValues() {
    evaluation.fetched += evaluation.values.touch(states, size * width);
  }

  /** The lanes in which one of these variables has changed. */
  public long changing(long variables) {
    long lanes = 0;
    for (long left = variables; left != 0; left &= left - 1) {
      lanes |= changes[Long.numberOfTrailingZeros(left)];
    }
    return lanes;
  }
}
