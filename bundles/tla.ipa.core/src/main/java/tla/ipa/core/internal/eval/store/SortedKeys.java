package tla.ipa.core.internal.eval.store;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;

/**
 * Keys in a file, in their unsigned order. A Bloom filter of two bytes a key answers nearly all
 * questions about other keys, so that a new key seldom costs a read. One thread at a time uses it.
 */
final class SortedKeys {
  /** The keys that a search reads at once. */
  private static final int BLOCK = 256;

  private static final int BUFFER_BYTES = 1 << 18;

  /** The filter has a cell of two longs for so many keys. */
  private static final int KEYS_A_CELL = 8;

  private final Memory memory;
  private final SpillFile file;
  private final LongArray filter;
  private final long cells;

  /** The first key of each block. */
  private final LongArray firsts;

  private ByteBuffer buffer = Journal.newPiece(BUFFER_BYTES);
  private long count;
  private long last;

  /** Starts a file for at most so many keys. */
  SortedKeys(HashPages pages, long most) {
    memory = pages.memory;
    file = memory.newFile();
    cells = most / KEYS_A_CELL + 1;
    filter = new LongArray(pages, 2 * cells);
    firsts = new LongArray(pages, most / BLOCK + 1);
  }

  /** Takes the keys in order. A key may come twice. */
  void add(long key) {
    if (key == last) {
      return;
    } else if (count % BLOCK == 0) {
      firsts.set(count / BLOCK, key);
    }
    long cell = cellOf(key);
    long bits = HashIndex.mix(key);
    filter.set(cell, filter.get(cell) | maskOf(bits));
    filter.set(cell + 1, filter.get(cell + 1) | maskOf(bits >>> 32));
    if (!buffer.putLong(key).hasRemaining()) {
      file.append(buffer.flip());
      buffer.clear();
    }
    last = key;
    count++;
  }

  /** Comes after the last key, and before any question. */
  void finish() {
    file.append(buffer.flip());
    buffer = Journal.newPiece(Long.BYTES * BLOCK);
  }

  long count() {
    return count;
  }

  /** It follows the order of the keys, so the filter is written from start to end. */
  private long cellOf(long key) {
    return 2 * Math.multiplyHigh(key >>> 1, 2 * cells);
  }

  private static long maskOf(long bits) {
    return 1L << bits | 1L << (bits >>> 6) | 1L << (bits >>> 12) | 1L << (bits >>> 18);
  }

  /** Reads what {@link #contains} will read first, to no purpose. */
  long touch(long key) {
    return filter.get(cellOf(key));
  }

  boolean contains(long key) {
    long cell = cellOf(key);
    long bits = HashIndex.mix(key);
    return ((maskOf(bits) & ~filter.get(cell)) | (maskOf(bits >>> 32) & ~filter.get(cell + 1))) == 0
        && isInFile(key);
  }

  private boolean isInFile(long key) {
    long low = 0;
    for (long high = (count - 1) / BLOCK; low < high; ) {
      long middle = (low + high + 1) >>> 1;
      if (Long.compareUnsigned(firsts.get(middle), key) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    read(buffer, low * BLOCK);
    boolean found = false;
    while (buffer.hasRemaining()) {
      found |= buffer.getLong() == key;
    }
    return found;
  }

  private void read(ByteBuffer into, long from) {
    into.clear().limit((int) Math.min(into.capacity(), Long.BYTES * (count - from)));
    file.read(into, Long.BYTES * from);
    into.flip();
  }

  /** Gives the keys in order, and then zeros. */
  LongSupplier reader() {
    ByteBuffer keys = Journal.newPiece(BUFFER_BYTES).limit(0);
    return new LongSupplier() {
      private long done;

      @Override
      public long getAsLong() {
        if (done == count) {
          return 0;
        } else if (!keys.hasRemaining()) {
          read(keys, done);
        }
        done++;
        return keys.getLong();
      }
    };
  }

  /** Only a reader may be used afterwards. */
  void releasePages() {
    filter.close();
    firsts.close();
  }

  void deleteFile() {
    memory.delete(file);
  }
}
