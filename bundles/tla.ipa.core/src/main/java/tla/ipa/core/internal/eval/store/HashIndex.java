package tla.ipa.core.internal.eval.store;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A set of non-zero longs, placed by their upper halves, which must be well mixed. It grows by
 * splitting one page at a time, so it leaves no garbage and works as well in a file.
 *
 * <p>Writers take the lock of a segment. Readers take none: what they find is there, and what they
 * miss they must seek again under the lock.
 */
public class HashIndex {
  private static final int SLOT_MASK = HashPages.SLOTS - 1;

  /** A page is split when an entry lands this far from its place, at about three quarters full. */
  private static final int LONGEST_RUN = 80;

  private final HashPages pages;
  private final int[][] directories;
  private final int[] pageCounts;
  private final Object[] locks;

  public HashIndex(HashPages pages, int segments) {
    this(pages, segments, segments);
  }

  /** Both numbers are powers of two. Few locks are best for writers that use {@link #addAll}. */
  public HashIndex(HashPages pages, int segments, int lockCount) {
    this.pages = pages;
    directories = new int[segments][];
    pageCounts = new int[segments];
    locks = new Object[lockCount];
    // Arrays, so that no two locks share a cache line.
    Arrays.setAll(locks, any -> new long[14]);
    for (int segment = 0; segment < segments; segment++) {
      start(segment);
    }
  }

  private void start(int segment) {
    directories[segment] = new int[] {pages.newPage()};
    pageCounts[segment] = 1;
  }

  /** Spreads the bits of a number. No two numbers give the same, and only 0 gives 0. */
  public static long mix(long number) {
    long mixed = (number ^ (number >>> 32)) * 0xd6e8feb86659fd93L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xd6e8feb86659fd93L;
    return mixed ^ (mixed >>> 32);
  }

  public int segmentOf(long hash) {
    return (int) hash & (directories.length - 1);
  }

  public Object lockOf(int segment) {
    return locks[segment & (locks.length - 1)];
  }

  /** The slot at which the search for an entry with this upper half starts. */
  public long home(int segment, long entry) {
    int[] directory = directories[segment];
    return slotIn(directory[indexIn(directory, entry)], entry);
  }

  /** The entry in the slot, or 0, which ends a search. */
  public long at(long slot) {
    return pages.get(slot);
  }

  public static long after(long slot) {
    return (slot & ~SLOT_MASK) | ((slot + 1) & SLOT_MASK);
  }

  /** Says whether the entry is new. */
  public boolean add(int segment, long entry) {
    return !containsFrom(home(segment, entry), entry) && addUnderLock(segment, entry);
  }

  private boolean addUnderLock(int segment, long entry) {
    synchronized (lockOf(segment)) {
      return insert(segment, entry);
    }
  }

  /** Adds the entries at the places that have a bit, and returns the bits of those that are new. */
  public long addAll(int[] segments, long[] entries, long places) {
    long added = 0;
    for (long left = places; left != 0; ) {
      Object lock = lockOf(segments[Long.numberOfTrailingZeros(left)]);
      // With a lock for each segment, few of the entries share one.
      long asked = locks.length == directories.length ? Long.lowestOneBit(left) : left;
      synchronized (lock) {
        for (long rest = asked; rest != 0; rest &= rest - 1) {
          int at = Long.numberOfTrailingZeros(rest);
          if (lockOf(segments[at]) == lock) {
            added |= insert(segments[at], entries[at]) ? 1L << at : 0;
            left ^= 1L << at;
          }
        }
      }
    }
    return added;
  }

  /** May miss an entry while another thread adds to the segment. */
  public boolean contains(int segment, long entry) {
    return containsFrom(home(segment, entry), entry);
  }

  /**
   * Reads the slots all at once, so that later reads are quick, and gives something of no meaning.
   */
  public long touch(long[] slots, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum +=
          pages.get(slots[i]) + pages.get((slots[i] & ~SLOT_MASK) | ((slots[i] + 3) & SLOT_MASK));
    }
    return sum;
  }

  /** As {@link #contains}, given the entry's home. */
  public boolean containsFrom(long home, long entry) {
    return pages.runTo(home, entry) < 0;
  }

  /** Says whether the entry is new. The caller holds the segment's lock. */
  public boolean insert(int segment, long entry) {
    int run = place(home(segment, entry), entry);
    if (run > LONGEST_RUN) {
      split(segment, entry);
    }
    return run >= 0;
  }

  /**
   * Adds the number of something that has been stored, under the upper half of its hash. The caller
   * holds the lock of the hash's segment.
   */
  public void publish(long hash, int number) {
    VarHandle.releaseFence();
    insert(segmentOf(hash), (hash & 0xffffffff00000000L) | (number & 0xffffffffL));
  }

  /** The first number from the slot on that was published with a hash like this one, or 0. */
  public final int likelyAt(long home, long hash) {
    for (long slot = home; ; slot = after(slot)) {
      long entry = at(slot);
      if (entry == 0 || (entry ^ hash) >>> 32 == 0) {
        return (int) entry;
      }
    }
  }

  /** How many slots it passed, or -1 if it met the entry. */
  private int place(long home, long entry) {
    int run = pages.runTo(home, entry);
    if (run == SLOT_MASK) {
      throw new IllegalStateException("a page of a hash index is full");
    } else if (run >= 0) {
      pages.set((home & ~SLOT_MASK) | ((home + run) & SLOT_MASK), entry);
    }
    return run;
  }

  private void split(int segment, long entry) {
    int[] directory = directories[segment];
    int page = directory[indexIn(directory, entry)];
    int first = indexIn(directory, entry);
    int end = first + 1;
    while (first > 0 && directory[first - 1] == page) {
      first--;
    }
    while (end < directory.length && directory[end] == page) {
      end++;
    }
    if (end - first == 1) {
      int[] doubled = new int[2 * directory.length];
      for (int i = 0; i < doubled.length; i++) {
        doubled[i] = directory[i / 2];
      }
      directory = doubled;
      first *= 2;
      end *= 2;
    }
    int sibling = pages.newPage();
    pageCounts[segment]++;
    VarHandle.releaseFence();
    Arrays.fill(directory, (first + end) / 2, end, sibling);
    long[] entries = new long[HashPages.SLOTS];
    int count = read(page, entries);
    for (long slot = (long) page << HashPages.PAGE_SHIFT, i = 0; i < entries.length; i++) {
      pages.set(slot + i, 0);
    }
    for (int i = 0; i < count; i++) {
      place(slotIn(directory[indexIn(directory, entries[i])], entries[i]), entries[i]);
    }
    VarHandle.releaseFence();
    directories[segment] = directory;
  }

  private static int indexIn(int[] directory, long entry) {
    return (int) (((entry >>> 32) * directory.length) >>> 32);
  }

  private static long slotIn(int page, long entry) {
    return (long) page << HashPages.PAGE_SHIFT | ((entry >>> 32) & SLOT_MASK);
  }

  final int pageCountOf(int segment) {
    return pageCounts[segment];
  }

  /** The pages in the order of their entries. */
  private int[] pagesOf(int segment) {
    int[] directory = directories[segment];
    return IntStream.range(0, directory.length)
        .filter(i -> i == 0 || directory[i] != directory[i - 1])
        .map(i -> directory[i])
        .toArray();
  }

  /** Copies the entries of a page, and counts them. */
  private int read(int page, long[] into) {
    int count = 0;
    for (long slot = (long) page << HashPages.PAGE_SHIFT, i = 0; i < HashPages.SLOTS; i++) {
      long entry = pages.get(slot + i);
      into[count] = entry;
      count += (int) ((entry | -entry) >>> 63);
    }
    return count;
  }

  final long entryCountOf(int segment) {
    long[] entries = new long[HashPages.SLOTS];
    return IntStream.of(pagesOf(segment)).mapToLong(page -> read(page, entries)).sum();
  }

  /** No thread may be adding to the segment. */
  public final void forEach(int segment, LongConsumer taker) {
    long[] entries = new long[HashPages.SLOTS];
    for (int page : pagesOf(segment)) {
      Arrays.stream(entries, 0, read(page, entries)).forEach(taker);
    }
  }

  /** As {@link #forEach}, in unsigned order. */
  final void forEachInOrder(int segment, LongConsumer taker) {
    long[] entries = new long[HashPages.SLOTS];
    for (int page : pagesOf(segment)) {
      for (long entry : sorted(entries, read(page, entries))) {
        taker.accept(entry);
      }
    }
  }

  /** The entries of a page are spread evenly, so their next bits nearly sort them. */
  private static long[] sorted(long[] entries, int count) {
    long differing = 0;
    for (int i = 0; i < count; i++) {
      differing |= entries[i] ^ entries[0];
    }
    int shift =
        Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - HashPages.PAGE_SHIFT);
    int[] ends = new int[HashPages.SLOTS];
    for (int i = 0; i < count; i++) {
      ends[(int) (entries[i] >>> shift) & SLOT_MASK]++;
    }
    for (int i = 1; i < ends.length; i++) {
      ends[i] += ends[i - 1];
    }
    long[] sorted = new long[count];
    for (int i = 0; i < count; i++) {
      sorted[--ends[(int) (entries[i] >>> shift) & SLOT_MASK]] = entries[i];
    }
    for (int i = 1; i < count; i++) {
      long entry = sorted[i];
      int at = i;
      for (; at > 0 && Long.compareUnsigned(sorted[at - 1], entry) > 0; at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = entry;
    }
    return sorted;
  }

  /** No thread may be using the segment. */
  final void clear(int segment) {
    IntStream.of(pagesOf(segment)).forEach(pages::release);
    start(segment);
  }
}
