package tla.ipa.core.internal.eval.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An array of ints that only grows. Its pages never move, so threads read it without a lock. */
public final class IntPages {
  public static final int MARGIN = 64;

  private static final int SHIFT = 16;
  private static final int PAGE = 1 << SHIFT;
  private static final int MASK = PAGE - 1;
  private static final int MOST_ON_HEAP = 1 << 20;

  private final Memory memory;
  private final long limit;
  private final int first;
  private final AtomicLong length;

  /** The first pages. The others are mapped. */
  private final int[][] onHeap;

  private volatile IntBuffer[] mapped = {};
  private volatile int pageCount;

  private @Nullable Journal journal;

  /** The ints below this address are in the journal. */
  private long journaled;

  /** Holds fewer ints than the limit. Address 0 is never given out, so that it can mean "none". */
  public IntPages(Memory memory, long limit) {
    this(memory, limit, 1);
  }

  /** Gives out addresses from the first on. */
  public IntPages(Memory memory, long limit, int first) {
    this.memory = memory;
    this.limit = limit;
    this.first = first;
    length = new AtomicLong(first);
    onHeap =
        new int[(int) Math.min(MOST_ON_HEAP, (Math.min(limit, memory.budget() / 4) >>> SHIFT) + 1)]
            [];
  }

  /** The address of so many new zeros. */
  public long extend(int count) {
    long address = length.getAndAdd(count);
    cover(address + count);
    return address;
  }

  /** As {@link #extend}, where the limit is an int. */
  public int allocate(int count) {
    return Math.toIntExact(extend(count));
  }

  /** Makes sure that there are pages up to the address, for a caller that picks its own. */
  public void cover(long address) {
    if (address >= limit) {
      length.set(limit);
      throw new OutOfRoomException("The search has more values or states than it can number.");
    } else if (address >>> SHIFT >= pageCount) {
      grow((int) (address >>> SHIFT));
    }
  }

  private synchronized void grow(int lastPage) {
    for (int page = pageCount; page <= lastPage; page++) {
      if (page < onHeap.length && memory.reserve(4L * PAGE)) {
        onHeap[page] = new int[PAGE];
      } else {
        IntBuffer[] all = page < mapped.length ? mapped : Arrays.copyOf(mapped, 2 * page + 16);
        all[page] = memory.map(4 * PAGE).asIntBuffer();
        mapped = all;
      }
      pageCount = page + 1;
    }
  }

  /** Makes all its room free again. No other thread may be at work, and no cursor be used again. */
  public void clear() {
    long used = length.getAndSet(first);
    for (long address = first; address < used; address++) {
      set(address, 0);
    }
  }

  /** The address that it would give out next. */
  public long length() {
    return length.get();
  }

  /** As {@link #length}, where the limit is an int. */
  public int size() {
    return Math.toIntExact(length());
  }

  /** The page of the address, if that is on the heap. */
  public int @Nullable [] pageOf(long address) {
    int page = (int) (address >>> SHIFT);
    return page >= 0 && page < onHeap.length ? onHeap[page] : null;
  }

  public static int offsetOf(long address) {
    return (int) address & MASK;
  }

  public int get(long address) {
    int[] page = pageOf(address);
    return page != null ? page[offsetOf(address)] : getMapped(address);
  }

  /** The two ints from the address on. */
  public long getLong(long address) {
    return (long) get(address) << 32 | (get(address + 1) & 0xffffffffL);
  }

  /** Reads the ints at and soon after the address, if they are on the heap, to no purpose. */
  public int touch(long address) {
    int[] page = pageOf(address);
    return page == null ? 0 : page[offsetOf(address)] + page[offsetOf(address + 12)];
  }

  private int getMapped(long address) {
    return mapped[(int) (address >>> SHIFT)].get(offsetOf(address));
  }

  public void set(long address, int value) {
    int[] page = pageOf(address);
    if (page != null) {
      page[offsetOf(address)] = value;
    } else {
      mapped[(int) (address >>> SHIFT)].put(offsetOf(address), value);
    }
  }

  public void setLong(long address, long value) {
    set(address, (int) (value >>> 32));
    set(address + 1, (int) value);
  }

  public void read(long address, int[] into, int offset, int count) {
    int[] page = pageHolding(address, count);
    if (page != null) {
      System.arraycopy(page, offsetOf(address), into, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[offset + i] = get(address + i);
    }
  }

  public void write(long address, int[] from, int count) {
    write(address, from, 0, count);
  }

  public void write(long address, int[] from, int offset, int count) {
    int[] page = pageHolding(address, count);
    if (page != null) {
      System.arraycopy(from, offset, page, offsetOf(address), count);
      return;
    }
    for (int i = 0; i < count; i++) {
      set(address + i, from[offset + i]);
    }
  }

  /** Whether the ints from the address on are those from the offset on. */
  public boolean matches(long address, int[] words, int offset, int count) {
    int[] page = pageHolding(address, count);
    int start = offsetOf(address);
    for (int i = 0; i < count; i++) {
      if (words[offset + i] != (page != null ? page[start + i] : get(address + i))) {
        return false;
      }
    }
    return true;
  }

  /** Where the value first stands among so many ints from the address on, or -1. */
  public int indexOf(long address, int count, int value) {
    int[] page = pageHolding(address, count);
    int start = offsetOf(address);
    for (int i = 0; i < count; i++) {
      if (value == (page != null ? page[start + i] : get(address + i))) {
        return i;
      }
    }
    return -1;
  }

  /** The page of the address, if it is on the heap and holds the next {@link #MARGIN} ints too. */
  public int @Nullable [] pageAround(long address) {
    return pageHolding(address, MARGIN);
  }

  private int @Nullable [] pageHolding(long address, int count) {
    return offsetOf(address) + count <= PAGE ? pageOf(address) : null;
  }

  /**
   * Saves what has been added since the last time, so an int must not change once it is saved. No
   * other thread may be at work.
   */
  public void save(SnapshotWriter out) throws IOException {
    journal = journal == null ? out.newJournal() : journal;
    updateJournal();
    out.writeLong(length());
    out.writeJournal(Objects.requireNonNull(journal));
  }

  /** If it has been saved before, does now the work that the next time would have to. */
  public void updateJournal() {
    Journal to = journal;
    long from = journaled;
    long end = length();
    if (to != null && end > Math.max(first, from)) {
      LongStream.rangeClosed(from >>> SHIFT, (end - 1) >>> SHIFT)
          .parallel()
          .forEach(
              page ->
                  to.append(
                      piece(Math.max(from, page << SHIFT), Math.min(end, (page + 1) << SHIFT))));
      journaled = end;
    }
  }

  private ByteBuffer piece(long from, long to) {
    int[] ints = new int[(int) (to - from)];
    read(from, ints, 0, ints.length);
    ByteBuffer piece = Journal.newPiece(Long.BYTES + Integer.BYTES * ints.length).putLong(from);
    piece.asIntBuffer().put(ints);
    return piece.rewind();
  }

  /** Fills an array that is still empty. */
  public void load(SnapshotReader in) throws IOException {
    journaled = in.readLong();
    length.set(journaled);
    cover(journaled);
    journal =
        in.readJournal(
            piece -> {
              long address = piece.getLong();
              int[] ints = new int[piece.remaining() / Integer.BYTES];
              piece.asIntBuffer().get(ints);
              write(address, ints, ints.length);
            });
  }

  /** Room that one thread at a time takes in small bits. Threads then seldom meet at the end. */
  public final class Cursor {
    private final int chunk;
    private long next;
    private long end;

    /** Takes so many ints at a time. Those that it does not give out stay zero. */
    public Cursor(int chunk) {
      this.chunk = chunk;
    }

    /** The address of so many new zeros. */
    public long take(int count) {
      if (count > chunk / 8) {
        return extend(count);
      } else if (count > end - next || next < journaled) {
        next = extend(chunk);
        end = next + chunk;
      }
      next += count;
      return next - count;
    }
  }
}
