package tla.ipa.core.internal.eval.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The pages of longs that the hash indices and arrays of one search share. They never move. */
public final class HashPages {
  static final int PAGE_SHIFT = 11;
  static final int SLOTS = 1 << PAGE_SHIFT;

  private static final int SLAB_SHIFT = 18;
  private static final int SLAB = 1 << SLAB_SHIFT;
  private static final int MOST_ON_HEAP = 1 << 20;
  private static final VarHandle ON_HEAP = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle MAPPED =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  final Memory memory;
  private final int threads;

  /** The first slabs. The others are mapped. */
  private final long[][] onHeap;

  private volatile ByteBuffer[] mapped = {};
  private int pageCount;

  /** The pages that were given back. Those on the heap come first. */
  private final BitSet free = new BitSet();

  private int firstFree = Integer.MAX_VALUE;
  private int freeOnHeap;
  private final List<KeySet> keySets = new CopyOnWriteArrayList<>();

  /** For one thread, or a few. */
  public HashPages(Memory memory) {
    this(memory, 1);
  }

  public HashPages(Memory memory, int threads) {
    this.memory = memory;
    this.threads = threads;
    onHeap = new long[(int) Math.min(MOST_ON_HEAP, memory.budget() / (8L * SLAB))][];
    // Page 0 stays empty, for a reader that meets a directory before it is filled.
    newPage();
  }

  /** Into how many segments to cut an index, so that threads seldom ask for one lock. */
  public int segmentsForThreads() {
    return Math.max(32, Math.min(1 << 12, 16 * Integer.highestOneBit(threads)));
  }

  int threads() {
    return threads;
  }

  /** A page of zeros. */
  int newPage() {
    int page = reusedPage();
    for (int i = 0; page > 0 && i < SLOTS; i++) {
      set(((long) page << PAGE_SHIFT) + i, 0);
    }
    return page > 0 ? page : unusedPage();
  }

  private synchronized int reusedPage() {
    int page = free.nextSetBit(firstFree);
    firstFree = page < 0 ? Integer.MAX_VALUE : page;
    if (page > 0) {
      free.clear(page);
      freeOnHeap -= isOnHeap(page) ? 1 : 0;
    }
    return page;
  }

  private synchronized int unusedPage() {
    long slot = (long) pageCount << PAGE_SHIFT;
    int slab = (int) (slot >>> SLAB_SHIFT);
    if (pageCount == Integer.MAX_VALUE) {
      throw new OutOfRoomException("The search has more states than it can number.");
    } else if ((slot & (SLAB - 1)) != 0) {
      return pageCount++;
    }
    if (slab < onHeap.length && memory.reserve(8L * SLAB)) {
      onHeap[slab] = new long[SLAB];
    } else {
      ByteBuffer[] all = slab < mapped.length ? mapped : Arrays.copyOf(mapped, 2 * slab + 16);
      all[slab] = memory.map(8 * SLAB);
      mapped = all;
    }
    return pageCount++;
  }

  /** No thread may read the page again. */
  synchronized void release(int page) {
    free.set(page);
    firstFree = Math.min(firstFree, page);
    freeOnHeap += isOnHeap(page) ? 1 : 0;
  }

  private boolean isOnHeap(int page) {
    return slabOf((long) page << PAGE_SHIFT) != null;
  }

  void register(KeySet keys) {
    keySets.add(keys);
  }

  /**
   * Moves keys to disk while little of the heap is left. No thread may be at work.
   *
   * @param onAllThreads has each of its threads do the work, given the thread's number
   */
  public void makeRoom(Consumer<IntConsumer> onAllThreads) {
    while (memory.hasFolder() && isShort()) {
      Queue<KeySet.Segment> largest =
          keySets.stream()
              .flatMap(KeySet::worthSpilling)
              .sorted(Comparator.comparingInt(segment -> -segment.pageCount()))
              .limit(2L * threads)
              .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
      if (largest.isEmpty()) {
        return;
      }
      onAllThreads.accept(
          thread -> {
            for (KeySet.Segment next = largest.poll(); next != null; next = largest.poll()) {
              next.spill();
            }
          });
    }
  }

  private synchronized boolean isShort() {
    return memory.unreserved() + 8L * SLOTS * freeOnHeap
        < Math.max(8L * SLAB, memory.budget() / 16);
  }

  private long @Nullable [] slabOf(long slot) {
    int slab = (int) (slot >>> SLAB_SHIFT);
    return slab >= 0 && slab < onHeap.length ? onHeap[slab] : null;
  }

  private ByteBuffer mappedSlabOf(long slot) {
    return mapped[(int) (slot >>> SLAB_SHIFT)];
  }

  private static int placeOf(long slot) {
    return (int) slot & (SLAB - 1);
  }

  long get(long slot) {
    long[] slab = slabOf(slot);
    return slab != null ? slab[placeOf(slot)] : getMapped(slot);
  }

  /**
   * How many slots lie from this one to the next empty one of its page, or -1 if the entry does.
   */
  int runTo(long slot, long entry) {
    long[] slab = slabOf(slot);
    int page = placeOf(slot) & -SLOTS;
    int run = 0;
    for (; run < SLOTS - 1; run++) {
      int place = ((int) slot + run) & (SLOTS - 1);
      long found = slab != null ? slab[page + place] : getMapped((slot & -SLOTS) + place);
      if (found == entry || found == 0) {
        return found == 0 ? run : -1;
      }
    }
    return run;
  }

  private long getMapped(long slot) {
    return mappedSlabOf(slot).getLong(8 * placeOf(slot));
  }

  void set(long slot, long entry) {
    long[] slab = slabOf(slot);
    if (slab != null) {
      slab[placeOf(slot)] = entry;
    } else {
      mappedSlabOf(slot).putLong(8 * placeOf(slot), entry);
    }
  }

  boolean compareAndSet(long slot, long expected, long entry) {
    long[] slab = slabOf(slot);
    return slab != null
        ? (boolean) ON_HEAP.compareAndSet(slab, placeOf(slot), expected, entry)
        : (boolean) MAPPED.compareAndSet(mappedSlabOf(slot), 8 * placeOf(slot), expected, entry);
  }
}
