package tla.ipa.core.internal.eval.store;

import java.io.IOException;
import java.nio.IntBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An array of ints that only grows. Its pages never move, so threads read it without a lock. */
public final class IntPages {
  public static final int MARGIN = 64;

  private static final int SHIFT = 16;
  private static final int PAGE = 1 << SHIFT;
  private static final int MASK = PAGE - 1;

  private final Memory memory;
  private final int limit;
  private final int[][] onHeap;
  private final IntBuffer[] mapped;
  // Address 0 is never given out, so that it can mean "none".
  private final AtomicInteger size = new AtomicInteger(1);
  private volatile int pageCount;

  /** Holds fewer ints than the limit. */
  public IntPages(Memory memory, int limit) {
    this.memory = memory;
    this.limit = limit;
    onHeap = new int[(limit >>> SHIFT) + 1][];
    mapped = new IntBuffer[onHeap.length];
  }

  /** The address of so many new zeros. */
  public int allocate(int count) {
    int address = size.getAndAdd(count);
    if (address < 0 || (long) address + count >= limit) {
      size.set(limit);
      throw new OutOfRoomException("The search has more values than it can number.");
    }
    if ((address + count) >>> SHIFT >= pageCount) {
      grow((address + count) >>> SHIFT);
    }
    return address;
  }

  private synchronized void grow(int lastPage) {
    for (int page = pageCount; page <= lastPage; page++) {
      if (memory.reserve(4L * PAGE)) {
        onHeap[page] = new int[PAGE];
      } else {
        mapped[page] = memory.map(4 * PAGE).asIntBuffer();
      }
      pageCount = page + 1;
    }
  }

  /** Makes all its room free again. No other thread may be at work. */
  public void clear() {
    int used = size.getAndSet(1);
    for (int address = 1; address < used; address++) {
      set(address, 0);
    }
  }

  public int size() {
    return size.get();
  }

  public int get(int address) {
    int[] page = onHeap[address >>> SHIFT];
    return page != null ? page[address & MASK] : getMapped(address);
  }

  /** Reads the ints at and soon after the address, if they are on the heap, to no purpose. */
  public int touch(int address) {
    int[] page = onHeap[address >>> SHIFT];
    return page == null ? 0 : page[address & MASK] + page[(address + 12) & MASK];
  }

  private int getMapped(int address) {
    return mapped[address >>> SHIFT].get(address & MASK);
  }

  public void set(int address, int value) {
    int[] page = onHeap[address >>> SHIFT];
    if (page != null) {
      page[address & MASK] = value;
    } else {
      mapped[address >>> SHIFT].put(address & MASK, value);
    }
  }

  public void read(int address, int[] into, int offset, int count) {
    int[] page = pageHolding(address, count);
    if (page != null) {
      System.arraycopy(page, address & MASK, into, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[offset + i] = get(address + i);
    }
  }

  public void write(int address, int[] from, int count) {
    write(address, from, 0, count);
  }

  public void write(int address, int[] from, int offset, int count) {
    int[] page = pageHolding(address, count);
    if (page != null) {
      System.arraycopy(from, offset, page, address & MASK, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      set(address + i, from[offset + i]);
    }
  }

  /** Whether the ints from the address on are those from the offset on. */
  public boolean matches(int address, int[] words, int offset, int count) {
    int[] page = pageHolding(address, count);
    int start = address & MASK;
    for (int i = 0; i < count; i++) {
      if (words[offset + i] != (page != null ? page[start + i] : get(address + i))) {
        return false;
      }
    }
    return true;
  }

  /** Where the value first stands among so many ints from the address on, or -1. */
  public int indexOf(int address, int count, int value) {
    int[] page = pageHolding(address, count);
    int start = address & MASK;
    for (int i = 0; i < count; i++) {
      if (value == (page != null ? page[start + i] : get(address + i))) {
        return i;
      }
    }
    return -1;
  }

  /** The page of the address, if it is on the heap and holds the next {@link #MARGIN} ints too. */
  public int @Nullable [] pageAround(int address) {
    return pageHolding(address, MARGIN);
  }

  public static int offsetOf(int address) {
    return address & MASK;
  }

  private int @Nullable [] pageHolding(int address, int count) {
    return (address & MASK) + count <= PAGE ? onHeap[address >>> SHIFT] : null;
  }

  public void save(SnapshotWriter out) throws IOException {
    out.writeInt(size());
    for (int address = 1; address < size(); address++) {
      out.writeInt(get(address));
    }
  }

  /** Fills an array that is still empty. */
  public void load(SnapshotReader in) throws IOException {
    int count = in.readInt();
    allocate(count - size());
    for (int address = 1; address < count; address++) {
      set(address, in.readInt());
    }
  }
}
