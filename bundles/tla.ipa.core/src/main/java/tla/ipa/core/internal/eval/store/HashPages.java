package tla.ipa.core.internal.eval.store;

import java.nio.LongBuffer;

/** The pages of slots that the hash indices of one search share. They are never freed or moved. */
public final class HashPages {
  static final int PAGE_SHIFT = 11;
  static final int SLOTS = 1 << PAGE_SHIFT;

  private static final int SLAB_SHIFT = 18;
  private static final int SLAB = 1 << SLAB_SHIFT;
  private static final int MAX_SLABS = 1 << 16;

  private final Memory memory;
  private final long[][] onHeap = new long[MAX_SLABS][];
  private final LongBuffer[] mapped = new LongBuffer[MAX_SLABS];
  private long size;

  public HashPages(Memory memory) {
    this.memory = memory;
    // Page 0 stays empty, for a reader that meets a directory before it is filled.
    newPage();
  }

  synchronized int newPage() {
    int slab = (int) (size >>> SLAB_SHIFT);
    if (slab == MAX_SLABS) {
      throw new OutOfRoomException("The search has more states than it can number.");
    }
    if ((size & (SLAB - 1)) == 0) {
      if (memory.reserve(8L * SLAB)) {
        onHeap[slab] = new long[SLAB];
      } else {
        mapped[slab] = memory.map(8 * SLAB).asLongBuffer();
      }
    }
    size += SLOTS;
    return (int) (size >>> PAGE_SHIFT) - 1;
  }

  long get(long slot) {
    long[] slab = onHeap[(int) (slot >>> SLAB_SHIFT)];
    return slab != null ? slab[(int) slot & (SLAB - 1)] : getMapped(slot);
  }

  private long getMapped(long slot) {
    return mapped[(int) (slot >>> SLAB_SHIFT)].get((int) slot & (SLAB - 1));
  }

  void set(long slot, long entry) {
    long[] slab = onHeap[(int) (slot >>> SLAB_SHIFT)];
    if (slab != null) {
      slab[(int) slot & (SLAB - 1)] = entry;
    } else {
      mapped[(int) (slot >>> SLAB_SHIFT)].put((int) slot & (SLAB - 1), entry);
    }
  }
}
