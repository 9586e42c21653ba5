package tla.ipa.core.internal.eval.store;

import java.util.Arrays;

/** An array of longs of any length, on pages that may be in a file. Closing gives them back. */
public final class LongArray implements AutoCloseable {
  private final HashPages pages;
  private int[] own = {};
  private int pageCount;

  /** So many zeros. */
  public LongArray(HashPages pages, long length) {
    this.pages = pages;
    cover(length);
  }

  /** Adds zeros until it has that length. No other thread may be using it. */
  public void cover(long length) {
    while ((long) pageCount << HashPages.PAGE_SHIFT < length) {
      own = pageCount < own.length ? own : Arrays.copyOf(own, 2 * pageCount + 4);
      own[pageCount] = pages.newPage();
      pageCount++;
    }
  }

  public long get(long index) {
    return pages.get(slotOf(index));
  }

  public void set(long index, long value) {
    pages.set(slotOf(index), value);
  }

  public boolean compareAndSet(long index, long expected, long value) {
    return pages.compareAndSet(slotOf(index), expected, value);
  }

  private long slotOf(long index) {
    return (long) own[(int) (index >>> HashPages.PAGE_SHIFT)] << HashPages.PAGE_SHIFT
        | (index & (HashPages.SLOTS - 1));
  }

  @Override
  public void close() {
    while (pageCount > 0) {
      pages.release(own[--pageCount]);
    }
    own = new int[0];
  }
}
