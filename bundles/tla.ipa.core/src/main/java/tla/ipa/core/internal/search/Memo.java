package tla.ipa.core.internal.search;

/**
 * Remembers an int that is not negative for each tuple of ints. Two threads may both compute it.
 */
final class Memo {
  private final TupleTable keys;
  private final IntColumn results = new IntColumn();

  Memo(int width) {
    keys = new TupleTable(width);
  }

  /** The row for the key, which is made if need be. */
  int row(int[] key) {
    return keys.intern(key);
  }

  /** The result, or -1 if there is none yet. */
  int get(int row) {
    return results.getAcquire(row) - 1;
  }

  int put(int row, int result) {
    results.getAndSet(row, result + 1);
    return result;
  }
}
