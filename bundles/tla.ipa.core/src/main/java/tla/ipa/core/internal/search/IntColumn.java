package tla.ipa.core.internal.search;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** An array of ints that grows in chunks while other threads use it. Unwritten cells are 0. */
final class IntColumn {
  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  private final int width;
  private volatile int[][] chunks = new int[0][];

  IntColumn() {
    this(1);
  }

  /** With this many cells side by side in each row. */
  IntColumn(int width) {
    this.width = width;
  }

  int get(int row) {
    return chunk(row)[offset(row)];
  }

  void set(int row, int value) {
    chunk(row)[offset(row)] = value;
  }

  int getAcquire(int row, int cell) {
    return (int) CELL.getAcquire(chunk(row), offset(row) + cell);
  }

  int getAndSet(int row, int cell, int value) {
    return (int) CELL.getAndSet(chunk(row), offset(row) + cell, value);
  }

  /** The array that holds the row, from {@link #offset} on. */
  int[] chunk(int row) {
    int[][] known = chunks;
    int index = row >>> SHIFT;
    return index < known.length ? known[index] : grow(index);
  }

  int offset(int row) {
    return (row & MASK) * width;
  }

  private synchronized int[] grow(int index) {
    int[][] known = chunks;
    if (index >= known.length) {
      int[][] more = Arrays.copyOf(known, index + 1);
      for (int i = known.length; i <= index; i++) {
        more[i] = new int[width << SHIFT];
      }
      chunks = more;
    }
    return chunks[index];
  }
}
