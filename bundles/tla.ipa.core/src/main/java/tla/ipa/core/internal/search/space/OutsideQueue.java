package tla.ipa.core.internal.search.space;

import java.io.Reader;
import java.util.function.Consumer;

/**
 * Has a space of one thread expand states whose queue is elsewhere, and hands out the successors
 * that the space has not met before. A record's parent is then a number of that queue's.
 */
public final class OutsideQueue {
  private final LoneSpace space;
  private final StateLog.Reader reader;
  private final long[] takenBefore;
  private int blocksHandedOut;

  public OutsideQueue(LoneSpace space) {
    this.space = space;
    reader = space.store.log.new Reader();
    takenBefore = new long[space.run.actionCount() + 1];
  }

  /** The states that follow are on this level, where the initial ones are on 1. */
  public void startLevel(int level) {
    space.explorer(0).startBlocks(level + 1);
  }

  /** Takes up to a batch of states, which have passed their tests and are numbered in a row. */
  public void expand(int[][] states, long first, int count) {
    space.explorer(0).expandGiven(states, first, count);
  }

  /** Tests the successors that wait, so that the space knows of any failure among them. */
  public void settle() {
    space.explorer(0).finish();
    space.run.trimCaches();
  }

  /** Gives the settled records that are new since the last call, in order, all in one array. */
  public void handOut(Consumer<int[]> taker) {
    while (blocksHandedOut < space.store.log.blockCount()) {
      StateLog.Block block = space.store.log.block(blocksHandedOut++);
      reader.open(block);
      for (int i = 0; i < block.count; i++) {
        reader.next();
        taker.accept(reader.record);
      }
    }
  }

  /** How often Init, and then each step, was taken since the last call. */
  public long[] taken() {
    long[] since = new long[takenBefore.length];
    for (int i = 0; i < since.length; i++) {
      since[i] = space.steps.taken(i - 1) - takenBefore[i];
      takenBefore[i] += since[i];
    }
    return since;
  }

  /** Adds steps that were taken elsewhere, and the new states that they led to, to the counts. */
  public void count(long[] taken, long[] found) {
    for (int i = 0; i < taken.length; i++) {
      space.steps.add(i - 1, taken[i], found[i]);
    }
  }
}
