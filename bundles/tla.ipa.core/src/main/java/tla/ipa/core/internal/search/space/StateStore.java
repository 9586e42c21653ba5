package tla.ipa.core.internal.search.space;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.KeySet;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Counterexample;

/**
 * States, each stored once under its key, with the way to each. They are numbered in the order of
 * their arrival. A state's record is its content, then the step that led to it, then the number of
 * its parent in two halves.
 */
public final class StateStore {
  /** The ints of a record after its content. */
  private static final int LINKS = 3;

  /** The ints of a record. */
  public final int width;

  /** The records, which are also the queue of a breadth-first search. */
  public final StateLog log;

  /** The keys. */
  public final KeySet seen;

  /** That of {@link #add}, and the number of the states that it has taken. */
  private StateLog.@Nullable Writer single;

  private long added;

  /** The content of a state is so many ints, and its key is in one of so many segments. */
  public StateStore(Shared shared, int content, int segments) {
    width = content + LINKS;
    long allowance = shared.limits.folder().isPresent() ? 16L << 20 : Long.MAX_VALUE;
    log = new StateLog(width, shared.memory, allowance);
    seen = new KeySet(shared.pages, segments);
  }

  /** Completes the record whose content starts at that offset. */
  void link(int[] records, int offset, int step, long parent) {
    int end = offset + width;
    records[end - 3] = step;
    records[end - 2] = (int) (parent >> 32);
    records[end - 1] = (int) parent;
  }

  /**
   * Adds those of the given lanes of a batch of records that are new, and returns their lanes. Each
   * thread has its own writer.
   */
  long addAll(StateLog.Writer writer, int[] records, int[] segments, long[] keys, long lanes) {
    long fresh = seen.addAll(segments, keys, lanes);
    for (long left = fresh; left != 0; left &= left - 1) {
      writer.add(records, Long.numberOfTrailingZeros(left) * width);
    }
    return fresh;
  }

  /**
   * Adds one state and gives its number, or NONE if the key is known. It is for a store that one
   * thread fills by this method alone.
   */
  public long add(int[] content, int segment, long key, int step, long parent) {
    if (!seen.add(segment, key)) {
      return Counterexample.NONE;
    }
    int[] record = Arrays.copyOf(content, width);
    link(record, 0, step, parent);
    single = single == null ? log.new Writer() : single;
    single.add(record, 0);
    return added++;
  }

  public int[] record(long number) {
    if (single != null && number >= log.size()) {
      single.finish();
    }
    return log.record(number);
  }

  public int stepIn(int[] record) {
    return stepIn(record, 0);
  }

  int stepIn(int[] records, int offset) {
    return records[offset + width - LINKS];
  }

  public long parentIn(int[] record) {
    return parentIn(record, 0);
  }

  long parentIn(int[] records, int offset) {
    int end = offset + width;
    return (long) records[end - 2] << 32 | (records[end - 1] & 0xffffffffL);
  }

  /** The way to the state whose record starts at that offset, which need not be stored. */
  Counterexample counterexampleAt(int[] records, int offset) {
    return new Counterexample(
        parentIn(records, offset), Arrays.copyOfRange(records, offset, offset + width));
  }

  /** The records from an initial state to the one of that number. With NONE there are none. */
  public List<int[]> pathTo(long last) {
    Deque<int[]> way = new ArrayDeque<>();
    for (long number = last; number != Counterexample.NONE; number = parentIn(way.getFirst())) {
      way.push(Arrays.copyOf(record(number), width));
    }
    return new ArrayList<>(way);
  }

  /** The records from an initial state to the end of the counterexample. */
  public List<int[]> pathTo(Counterexample end) {
    List<int[]> way = pathTo(end.parent);
    if (end.record.length > 0) {
      way.add(end.record);
    }
    return way;
  }

  void save(SnapshotWriter out) throws IOException {
    log.save(out);
    seen.save(out);
  }

  void load(SnapshotReader in) throws IOException {
    log.load(in);
    seen.load(in);
  }
}
