package tla.ipa.core.internal.eval.value;

import java.io.IOException;
import java.util.Arrays;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;

/**
 * The children of large values, in rows of 16 that are each stored once. A value lists its rows, or
 * rows of rows if those are too many. Two values that differ in one child share all rows but one on
 * each level.
 */
final class ValueParts {
  private static final int BITS = 4;
  static final int WIDTH = 1 << BITS;

  /** Row 0 is not used, so that no entry of the index is zero. */
  private final IntPages rows;

  private final HashIndex index;
  private final IntPages.Cursor[] room;

  ValueParts(Memory memory, HashPages pages) {
    rows = new IntPages(memory, (long) WIDTH << 32, WIDTH);
    index = new HashIndex(pages, pages.segmentsForThreads());
    room = new IntPages.Cursor[pages.segmentsForThreads()];
    Arrays.setAll(room, any -> rows.new Cursor(16 * WIDTH));
  }

  /** For a value of that size, each part that it lists has two to this power of its children. */
  static int shiftOf(int size) {
    return Math.max(BITS, (31 - Integer.numberOfLeadingZeros(size - 1)) & -BITS);
  }

  /** How many parts a value of that size lists. */
  static int countOf(int size) {
    return ((size - 1) >>> shiftOf(size)) + 1;
  }

  /** The parts to list for these children. */
  int[] of(int[] children, int offset, int size) {
    int[] parts = new int[(size - 1) / WIDTH + 1];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = rowOf(children, offset + i * WIDTH, Math.min(WIDTH, size - i * WIDTH));
    }
    return parts.length > WIDTH ? of(parts, 0, parts.length) : parts;
  }

  /** The address of the row that holds a child, given the listed part that covers it. */
  long rowAt(int part, int shift, int child) {
    long row = addressOf(part);
    for (int below = shift - BITS; below > 0; below -= BITS) {
      row = addressOf(rows.get(row + (child >>> below & (WIDTH - 1))));
    }
    return row;
  }

  IntPages rows() {
    return rows;
  }

  private static long addressOf(int part) {
    return (part & 0xffffffffL) << BITS;
  }

  private int rowOf(int[] items, int offset, int count) {
    long hash = hashOf(items, offset, count);
    int segment = index.segmentOf(hash);
    int part = find(segment, hash, items, offset, count);
    if (part != 0) {
      return part;
    }
    synchronized (index.lockOf(segment)) {
      part = find(segment, hash, items, offset, count);
      if (part == 0) {
        long address = room[segment].take(WIDTH);
        rows.write(address, items, offset, count);
        part = (int) (address >>> BITS);
        index.publish(hash, part);
      }
      return part;
    }
  }

  /** A short row ends in zeros, which add nothing. */
  private static long hashOf(int[] items, int offset, int count) {
    long hash = 0;
    for (int i = offset + count - 1; i >= offset; i--) {
      hash = Long.rotateLeft((hash ^ items[i]) * 0x9e3779b97f4a7c15L, 29);
    }
    return HashIndex.mix(hash);
  }

  private int find(int segment, long hash, int[] items, int offset, int count) {
    for (long slot = index.home(segment, hash); ; slot = HashIndex.after(slot)) {
      long entry = index.at(slot);
      if (entry == 0
          || ((entry ^ hash) >>> 32 == 0
              && rows.matches(addressOf((int) entry), items, offset, count))) {
        return (int) entry;
      }
    }
  }

  /** Fills a table that is still empty. */
  void load(SnapshotReader in) throws IOException {
    rows.load(in);
    int[] row = new int[WIDTH];
    for (long address = WIDTH; address < rows.length(); address += WIDTH) {
      rows.read(address, row, 0, WIDTH);
      long hash = hashOf(row, 0, WIDTH);
      // Room that was never used has the hash 0.
      if (hash != 0) {
        index.publish(hash, (int) (address >>> BITS));
      }
    }
  }
}
