package tla.ipa.core.internal.search.liveness;

import java.util.Arrays;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.LongArray;

/** A list of longs that grows and shrinks at its end. All but its start may be on disk. */
final class LongStack implements AutoCloseable {
  private static final int ON_HEAP = 1 << 14;

  long size;

  private long[] start = new long[64];
  private final LongArray rest;

  LongStack(HashPages pages) {
    rest = new LongArray(pages, 0);
  }

  void push(long item) {
    if (size < start.length) {
      start[(int) size++] = item;
    } else if (size < ON_HEAP) {
      start = Arrays.copyOf(start, 2 * start.length);
      start[(int) size++] = item;
    } else {
      rest.cover(size - ON_HEAP + 1);
      rest.set(size++ - ON_HEAP, item);
    }
  }

  long get(long index) {
    return index < ON_HEAP ? start[(int) index] : rest.get(index - ON_HEAP);
  }

  long top() {
    return get(size - 1);
  }

  long pop() {
    return get(--size);
  }

  @Override
  public void close() {
    rest.close();
  }
}
