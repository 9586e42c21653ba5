package tla.ipa.core.internal.eval.batch;

import java.util.Arrays;

/**
 * Lists of values, each with the lanes of a {@link Batch} that have it. A list is known by its
 * span: where it starts, and where it ends. A value may stand in a list more than once.
 */
final class Groups {
  private static final int HINT_BITS = 11;

  int[] values = new int[1 << 10];
  long[] lanes = new long[values.length];

  /** Where each value was put last. */
  private final int[] hints = new int[1 << HINT_BITS];

  private final byte[] lastLanes = new byte[hints.length];
  private final long[] alike = new long[Batch.LANES];

  private int start;
  private int end;

  static int startOf(long span) {
    return (int) (span >>> 32);
  }

  static int endOf(long span) {
    return (int) span;
  }

  void clear() {
    end = 0;
  }

  /** Starts a list with the groups of an earlier one, which stays as it is. */
  void open(long earlier) {
    start = end;
    for (int at = startOf(earlier); at < endOf(earlier); at++) {
      add(values[at], lanes[at]);
    }
  }

  void add(int value, long some) {
    int hint = hintOf(value);
    int at = hints[hint];
    if (at >= start && at < end && values[at] == value) {
      lanes[at] |= some;
      return;
    }
    hints[hint] = end;
    append(value, some);
  }

  /** As {@link #add}, for a value that is unlikely to come again. */
  void append(int value, long some) {
    if (end == values.length) {
      values = Arrays.copyOf(values, 2 * end);
      lanes = Arrays.copyOf(lanes, 2 * end);
    }
    values[end] = value;
    lanes[end++] = some;
  }

  /** Adds a value for each of the first lanes. Its loops have no branch that cannot be foreseen. */
  void addAll(int[] byLane, int count) {
    for (int lane = 0; lane < count; lane++) {
      lastLanes[hintOf(byLane[lane])] = (byte) lane;
      alike[lane] = 0;
    }
    long leaders = 0;
    for (int lane = 0; lane < count; lane++) {
      int last = lastLanes[hintOf(byLane[lane])];
      int leader = byLane[last] == byLane[lane] ? last : lane;
      alike[leader] |= 1L << lane;
      leaders |= 1L << leader;
    }
    for (; leaders != 0; leaders &= leaders - 1) {
      int leader = Long.numberOfTrailingZeros(leaders);
      append(byLane[leader], alike[leader]);
    }
  }

  private static int hintOf(int value) {
    return value * 0x9e3779b9 >>> (32 - HINT_BITS);
  }

  /** The first place from that one on that has one of the lanes. There must be one. */
  int firstWith(int from, long some) {
    int at = from;
    while ((lanes[at] & some) == 0) {
      at++;
    }
    return at;
  }

  /** The span of the list that was started last. */
  long close() {
    return (long) start << 32 | end;
  }
}
