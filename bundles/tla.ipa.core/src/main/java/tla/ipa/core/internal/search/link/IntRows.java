package tla.ipa.core.internal.search.link;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Numbers arrays of ints from 1, each once. Threads may share it, and none changes an array. */
final class IntRows {
  private final Map<Row, Integer> numbers = new ConcurrentHashMap<>();
  private volatile int[][] rows = new int[1024][];
  private int count;
  private long bytes;

  /** An array as a key. */
  static class Row {
    /** What a row and its place in a map take beside the ints. */
    static final int OVERHEAD_BYTES = 100;

    final int[] ints;
    private final int hash;

    Row(int[] ints) {
      this.ints = ints;
      long mixed = 0;
      for (int value : ints) {
        mixed = (Long.rotateLeft(mixed, 23) + value + 1) * 0x9e3779b97f4a7c15L;
      }
      hash = (int) (mixed >>> 32);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof Row && Arrays.equals(((Row) other).ints, ints);
    }

    @Override
    public final int hashCode() {
      return hash;
    }
  }

  int numberOf(int... ints) {
    Row row = new Row(ints);
    Integer known = numbers.get(row);
    return known != null ? known : numbers.computeIfAbsent(row, this::add);
  }

  private synchronized int add(Row row) {
    int[][] all = ++count == rows.length ? Arrays.copyOf(rows, 2 * count) : rows;
    all[count] = row.ints;
    rows = all;
    bytes += Row.OVERHEAD_BYTES + (long) Integer.BYTES * row.ints.length;
    return count;
  }

  int[] get(int number) {
    return rows[number];
  }

  synchronized long bytes() {
    return bytes;
  }
}
