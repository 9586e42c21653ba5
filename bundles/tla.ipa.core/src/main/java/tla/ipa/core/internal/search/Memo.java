package tla.ipa.core.internal.search;

/**
 * Remembers an int that is not negative for each tuple of ints. Two threads may both compute it.
 */
final class Memo {
  private final TupleTable keys;

  Memo(int width) {
    keys = new TupleTable(width, 1);
  }

  /** The row for the key, which is made if need be. */
  int row(int[] key) {
    return keys.intern(key);
  }

  /** The result, or -1 if there is none yet. */
  int get(int row) {
    return keys.spare(row) - 1;
  }

  int put(int row, int result) {
    keys.setSpare(row, result + 1);
    return result;
  }
}
