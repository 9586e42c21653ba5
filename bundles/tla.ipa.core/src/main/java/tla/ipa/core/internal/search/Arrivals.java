package tla.ipa.core.internal.search;

import tla.ipa.core.internal.eval.Batch;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;

/**
 * One thread's states that may be new. They are tested in batches, and those that are new queued.
 */
final class Arrivals {
  private final Explorer explorer;
  private final Space space;
  private final CompiledRun run;
  private final StateLog.Writer writer;
  private final StepCounts.Share counted;
  private final Evaluation evaluation;
  private final Batch batch;
  private final int width;

  private final int[] records;
  private final long[] keys = new long[Batch.LANES];
  private final int[] segments = new int[Batch.LANES];
  private final long[] changed = new long[Batch.LANES];
  private int count;

  Arrivals(Explorer explorer, Space space, StepCounts.Share counted) {
    this.explorer = explorer;
    this.space = space;
    this.counted = counted;
    run = space.run;
    writer = space.log.new Writer();
    evaluation = explorer.evaluation;
    batch = new Batch(evaluation);
    width = space.log.width;
    records = new int[Batch.LANES * width];
  }

  void startBlocks(int depth) {
    writer.depth = depth;
  }

  /** The segment is -1 for a successor by a step that is outside the constraints. */
  void add(int[] from, int offset, int segment, long key, long changedVariables) {
    System.arraycopy(from, offset, records, count * width, width);
    keys[count] = key;
    segments[count] = segment;
    changed[count] = changedVariables;
    if (++count == Batch.LANES || explorer.impure) {
      admitAll();
    }
  }

  void finish() {
    admitAll();
    writer.finish();
  }

  private void admitAll() {
    int size = count;
    count = 0;
    if (explorer.impure || space.anyViolation) {
      for (int lane = 0; lane < size; lane++) {
        admit(lane);
      }
      return;
    }
    batch.clear();
    long inside = 0;
    for (int lane = 0; lane < size; lane++) {
      explorer.setNext(records, lane * width);
      batch.add(changed[lane]);
      inside |= segments[lane] < 0 ? 0 : 1L << lane;
    }
    inside = run.stateConstraints.holding(batch, inside);
    long unsure = batch.failed();
    for (long left = unsure; left != 0; left &= left - 1) {
      admit(Long.numberOfTrailingZeros(left));
    }
    // As in TLC, invariants are checked on a state even if it is outside the constraints.
    long tested = batch.all() & ~unsure & ~inside | queue(inside);
    long safe = run.invariants.holding(batch, tested);
    for (long left = tested & ~safe; left != 0; left &= left - 1) {
      test(Long.numberOfTrailingZeros(left));
    }
  }

  private void admit(int lane) {
    explorer.setNext(records, lane * width);
    try {
      if (segments[lane] >= 0
          && run.stateConstraints.allHold(evaluation, changed[lane])
          && queue(1L << lane) == 0) {
        return;
      }
    } catch (EvaluationException e) {
      space.fail(space.counterexampleAt(records, lane * width));
      return;
    }
    test(lane);
  }

  /** Returns the lanes whose states are new. */
  private long queue(long lanes) {
    long added = space.seen.addAll(segments, keys, lanes);
    for (long left = added; left != 0; left &= left - 1) {
      int offset = Long.numberOfTrailingZeros(left) * width;
      writer.add(records, offset);
      counted.found(records[offset + width - Space.LINKS]);
    }
    return added;
  }

  private void test(int lane) {
    explorer.setNext(records, lane * width);
    try {
      int broken = space.firstBroken(run.invariants, evaluation, changed[lane]);
      if (broken >= 0) {
        space.violate(broken, space.counterexampleAt(records, lane * width));
      }
    } catch (EvaluationException e) {
      space.fail(space.counterexampleAt(records, lane * width));
    }
  }
}
