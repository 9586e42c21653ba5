package tla.ipa.core.internal.search.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.step.StepTests;

/**
 * One thread's hashes of the successors of a batch, over their tracked variables as they are. Most
 * successors are states that were met before, and these are told by their hashes alone.
 */
final class Sieve {
  private static final int RECENT_BITS = 14;

  private final int[] tracked;

  /** For each variable, all ones if it is tracked. */
  private final long[] masks;

  private final int size;

  /** The terms of the hash of each lane. */
  private final long[] terms;

  /**
   * The hashes of recent successors. Two steps in either order lead to one state, so many recur.
   */
  private final long[] recent = new long[1 << RECENT_BITS];

  private long[] firsts = {};
  private long[] seconds = {};
  private long[] slots = {};

  /** The successors that are left, in their order. */
  private int[] kept = {};

  private final int[] ends = new int[Batch.LANES];

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  long fetched;

  Sieve(int size, int[] tracked) {
    this.size = size;
    this.tracked = tracked;
    masks = new long[size];
    IntStream.of(tracked).forEach(variable -> masks[variable] = -1);
    terms = new long[Batch.LANES * size];
  }

  /** Hashes all successors. A hash is a sum, so a step changes it only where it writes. */
  void hash(Batch batch, Successors next) {
    int count = next.count();
    if (count > firsts.length) {
      firsts = new long[count + count / 2];
      seconds = new long[firsts.length];
      slots = new long[firsts.length];
      kept = new int[firsts.length + 1];
    }
    for (int lane = 0; lane < batch.size(); lane++) {
      start(batch, lane, next.endOf(lane - 1), next.endOf(lane));
    }
    for (int write = 0, end = next.firstWrite(count); write < end; write++) {
      int variable = next.variable(write);
      long term = StateKey.term(variable, next.value(write)) & masks[variable];
      long old = terms[next.laneOf(write) * size + variable];
      firsts[next.successorOf(write)] += term - old;
      seconds[next.successorOf(write)] += StateKey.second(term) - StateKey.second(old);
    }
  }

  private void start(Batch batch, int lane, int from, int to) {
    long first = 0;
    long second = 0;
    for (int variable : tracked) {
      long term = StateKey.term(variable, batch.variable(lane, variable));
      terms[lane * size + variable] = term;
      first += term;
      second += StateKey.second(term);
    }
    for (int successor = from; successor < to; successor++) {
      firsts[successor] = first;
      seconds[successor] = second;
    }
  }

  /**
   * Keeps those of these lanes that it has not just met. The caller must offer what is kept. A step
   * that has not passed its tests is always kept.
   */
  void dropRecent(Successors next, long lanes, @Nullable StepTests tests) {
    int count = 0;
    for (int lane = 0; lane < ends.length; lane++) {
      int end = (lanes >>> lane & 1) == 0 ? 0 : next.endOf(lane);
      for (int successor = next.endOf(lane - 1); successor < end; successor++) {
        if (tests != null && !tests.hasPassed(successor)) {
          kept[count++] = successor;
          continue;
        }
        int place = (int) (seconds[successor] >>> (64 - RECENT_BITS));
        long difference = recent[place] ^ StateKey.keyOf(firsts[successor]);
        recent[place] ^= difference;
        kept[count] = successor;
        count += (int) ((difference | -difference) >>> 63);
      }
      ends[lane] = count;
    }
  }

  void keepAll(Successors next) {
    Arrays.setAll(ends, next::endOf);
    for (int successor = 0; successor < next.count(); successor++) {
      kept[successor] = successor;
    }
  }

  /** For a space that knows its states by these very hashes. */
  void dropSeen(HashIndex seen, @Nullable StepTests tests) {
    int total = ends[ends.length - 1];
    for (int i = 0; i < total; i++) {
      slots[i] = seen.home(StateKey.segmentOf(seconds[kept[i]]), StateKey.keyOf(firsts[kept[i]]));
    }
    fetched += seen.touch(slots, total);
    for (int lane = 0, i = 0, count = 0; lane < ends.length; lane++) {
      for (; i < ends[lane]; i++) {
        if (!seen.containsFrom(slots[i], StateKey.keyOf(firsts[kept[i]]))
            || (tests != null && !tests.hasPassed(kept[i]))) {
          kept[count++] = kept[i];
        }
      }
      ends[lane] = count;
    }
  }

  /** Where those of the lane end among the kept ones. */
  int endOf(int lane) {
    return lane < 0 ? 0 : ends[lane];
  }

  int kept(int index) {
    return kept[index];
  }

  long first(int successor) {
    return firsts[successor];
  }

  long secondOf(int successor) {
    return seconds[successor];
  }
}
