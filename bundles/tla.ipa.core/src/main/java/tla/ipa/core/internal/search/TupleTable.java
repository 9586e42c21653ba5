package tla.ipa.core.internal.search;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Numbers tuples of ints from 0, in the order that they are added. Tuples are compared in full, so
 * two are never confused. Look-ups take no lock.
 */
final class TupleTable {
  private static final int SEGMENT_BITS = 6;
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

  /** Open addressing. A slot holds the hash in its upper half and the number plus 1 below. */
  private static final class Segment {
    volatile long[] slots = new long[8];
    int size;
  }

  private final int width;
  private final IntColumn rows;
  private final Segment[] segments = new Segment[1 << SEGMENT_BITS];
  private final AtomicInteger size = new AtomicInteger();

  TupleTable(int width) {
    this(width, 0);
  }

  /** With spare cells after each tuple, which a look-up has just brought into the cache. */
  TupleTable(int width, int spare) {
    this.width = width;
    this.rows = new IntColumn(width + spare);
    Arrays.setAll(segments, i -> new Segment());
  }

  /** While others add, the last tuples may not be readable yet. */
  int size() {
    return size.get();
  }

  int get(int id, int column) {
    return rows.chunk(id)[rows.offset(id) + column];
  }

  /** The first spare cell, which starts as 0. */
  int spare(int id) {
    return rows.getAcquire(id, width);
  }

  void setSpare(int id, int value) {
    rows.getAndSet(id, width, value);
  }

  /** Copies the tuple into the given places of an array. */
  void scatter(int id, int[] places, int[] into) {
    int[] chunk = rows.chunk(id);
    int offset = rows.offset(id);
    for (int i = 0; i < width; i++) {
      into[places[i]] = chunk[offset + i];
    }
  }

  int intern(int[] tuple) {
    int id = add(tuple);
    return id < 0 ? ~id : id;
  }

  /** The tuple's number, or -1. The array may be longer than the tuple. */
  int find(int[] tuple) {
    long hash = hash(tuple);
    return probe(segments[(int) (hash >>> (64 - SEGMENT_BITS))].slots, (int) hash, tuple);
  }

  /** Returns the number of a new tuple, or the complement of the number of a known one. */
  int add(int[] tuple) {
    long hash = hash(tuple);
    Segment segment = segments[(int) (hash >>> (64 - SEGMENT_BITS))];
    int known = probe(segment.slots, (int) hash, tuple);
    return known >= 0 ? ~known : insert(segment, (int) hash, tuple);
  }

  private int insert(Segment segment, int hash, int[] tuple) {
    synchronized (segment) {
      int known = probe(segment.slots, hash, tuple);
      if (known >= 0) {
        return ~known;
      }
      int id = size.getAndIncrement();
      if (id < 0 || id == Integer.MAX_VALUE) {
        throw new OutOfMemoryError("more states than can be numbered");
      }
      System.arraycopy(tuple, 0, rows.chunk(id), rows.offset(id), width);
      if (++segment.size > segment.slots.length / 4 * 3) {
        long[] larger = new long[segment.slots.length * 2];
        for (long slot : segment.slots) {
          if (slot != 0) {
            place(larger, slot);
          }
        }
        segment.slots = larger;
      }
      place(segment.slots, (long) hash << 32 | (id + 1));
      return id;
    }
  }

  private static void place(long[] slots, long slot) {
    int index = (int) (slot >>> 32) & (slots.length - 1);
    while (slots[index] != 0) {
      index = (index + 1) & (slots.length - 1);
    }
    SLOT.setRelease(slots, index, slot);
  }

  private int probe(long[] slots, int hash, int[] tuple) {
    for (int index = hash & (slots.length - 1); ; index = (index + 1) & (slots.length - 1)) {
      long slot = (long) SLOT.getAcquire(slots, index);
      if (slot == 0) {
        return -1;
      }
      if ((int) (slot >>> 32) == hash && holds((int) slot - 1, tuple)) {
        return (int) slot - 1;
      }
    }
  }

  private boolean holds(int id, int[] tuple) {
    int[] chunk = rows.chunk(id);
    int offset = rows.offset(id);
    for (int i = 0; i < width; i++) {
      if (chunk[offset + i] != tuple[i]) {
        return false;
      }
    }
    return true;
  }

  private long hash(int[] tuple) {
    long hash = width;
    for (int i = 0; i < width; i++) {
      hash = (hash + tuple[i]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    hash *= 0xBF58476D1CE4E5B9L;
    return hash ^ (hash >>> 32);
  }
}
