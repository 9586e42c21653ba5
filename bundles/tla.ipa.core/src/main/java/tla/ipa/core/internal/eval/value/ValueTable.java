package tla.ipa.core.internal.eval.value;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/**
 * Where the stored values lie, each once. An id is an unsigned address, and a multiple of four.
 *
 * <p>At the address are a header, the children, and a function's domain. Once the table is large, a
 * large value lists {@link ValueParts} in place of its children, and its header is negative. Values
 * are hashed and compared by their children, so the two forms never stand for one value.
 */
final class ValueTable {
  /** Up to this length values stay whole, which is quicker. */
  private static final long SMALL = 48 << 20;

  private static final int ALIGNMENT = 4;
  private static final int IN_PARTS = Integer.MIN_VALUE;

  final IntPages words;
  private final HashIndex index;
  private final IntPages.Cursor[] room;
  private final Supplier<ValueParts> newParts;
  private final long small;
  private volatile @Nullable ValueParts parts;

  /** Whole values take no more than a quarter of the memory. */
  ValueTable(Memory memory, HashPages pages) {
    this(memory, pages, Math.min(SMALL, memory.budget() / 4 / Integer.BYTES));
  }

  /** It shares parts once it has so many words. */
  ValueTable(Memory memory, HashPages pages, long small) {
    this.small = small;
    words = new IntPages(memory, 1L << 32, ALIGNMENT);
    index = new HashIndex(pages, pages.segmentsForThreads());
    room = new IntPages.Cursor[pages.segmentsForThreads()];
    Arrays.setAll(room, any -> words.new Cursor(256));
    newParts = () -> new ValueParts(memory, pages);
  }

  static long addressOf(int id) {
    return id & 0xffffffffL;
  }

  private ValueParts parts() {
    ValueParts known = parts;
    return known != null ? known : makeParts();
  }

  private synchronized ValueParts makeParts() {
    ValueParts made = parts == null ? newParts.get() : parts;
    parts = made;
    return made;
  }

  long wordCount() {
    ValueParts known = parts;
    return words.length() + (known == null ? 0 : known.rows().length());
  }

  int header(int id) {
    return words.get(addressOf(id)) & ~IN_PARTS;
  }

  private boolean isInParts(int id) {
    return words.get(addressOf(id)) < 0;
  }

  /** A function's domain counts as the child after its last. */
  int child(int id, int place) {
    int[] page = words.pageOf(addressOf(id));
    int at = IntPages.offsetOf(id);
    return page != null && page[at] >= 0 && at + 1 + place < page.length
        ? page[at + 1 + place]
        : farChild(id, place);
  }

  private int farChild(int id, int place) {
    int stored = words.get(addressOf(id));
    int size = (stored & ~IN_PARTS) >>> 2;
    if (stored >= 0 || place == size) {
      return words.get(addressOf(id) + 1 + (stored >= 0 ? place : ValueParts.countOf(size)));
    }
    ValueParts all = parts();
    return all.rows().get(rowAt(all, id, size, place) + (place & (ValueParts.WIDTH - 1)));
  }

  private long rowAt(ValueParts all, int id, int size, int place) {
    int shift = ValueParts.shiftOf(size);
    return all.rowAt(words.get(addressOf(id) + 1 + (place >>> shift)), shift, place);
  }

  void copyChildren(int id, int[] into, int offset, int count) {
    if (isInParts(id)) {
      copyParts(id, into, offset, count);
    } else {
      words.read(addressOf(id) + 1, into, offset, count);
    }
  }

  private void copyParts(int id, int[] into, int offset, int count) {
    ValueParts all = parts();
    int size = header(id) >>> 2;
    int end = Math.min(size, count);
    for (int at = 0; at < end; at += ValueParts.WIDTH) {
      all.rows()
          .read(rowAt(all, id, size, at), into, offset + at, Math.min(ValueParts.WIDTH, end - at));
    }
    if (count > size) {
      into[offset + size] = farChild(id, size);
    }
  }

  /** Where the child stands in a value of that size, or -1. */
  int indexOfChild(int id, int size, int child) {
    return size >= ValueParts.WIDTH && isInParts(id)
        ? indexInParts(id, size, child)
        : words.indexOf(addressOf(id) + 1, size, child);
  }

  private int indexInParts(int id, int size, int child) {
    ValueParts all = parts();
    for (int at = 0; at < size; at += ValueParts.WIDTH) {
      int found =
          all.rows()
              .indexOf(rowAt(all, id, size, at), Math.min(ValueParts.WIDTH, size - at), child);
      if (found >= 0) {
        return at + found;
      }
    }
    return -1;
  }

  /** With a function's domain. */
  static int childCount(int header) {
    return (header >>> 2) + ((header & 3) == Values.FUNCTION ? 1 : 0);
  }

  static long hashOf(int header, int[] children, int offset) {
    int end = offset + childCount(header);
    long hash = (header + 1L) << 32;
    int at = offset;
    for (; at + 1 < end; at += 2) {
      hash = step(hash, (long) children[at + 1] << 32 | (children[at] & 0xffffffffL));
    }
    return HashIndex.mix(at < end ? step(hash, children[at] & 0xffffffffL) : hash);
  }

  private static long step(long hash, long bits) {
    long product = (hash + bits) * 0x9e3779b97f4a7c15L;
    return product ^ (product >>> 29);
  }

  long homeOf(long hash) {
    return index.home(index.segmentOf(hash), hash);
  }

  long touchIndex(long[] slots, int count) {
    return index.touch(slots, count);
  }

  /** The first value from the slot on whose hash starts like this one, or NONE. */
  int likelyAt(long home, long hash) {
    return index.likelyAt(home, hash);
  }

  boolean is(int id, int header, int[] children, int offset) {
    int stored = words.get(addressOf(id));
    return stored == header
        ? words.matches(addressOf(id) + 1, children, offset, childCount(header))
        : stored == (header | IN_PARTS) && partsMatch(id, header, children, offset);
  }

  private boolean partsMatch(int id, int header, int[] children, int offset) {
    ValueParts all = parts();
    int size = header >>> 2;
    for (int at = 0; at < size; at += ValueParts.WIDTH) {
      if (!all.rows()
          .matches(
              rowAt(all, id, size, at),
              children,
              offset + at,
              Math.min(ValueParts.WIDTH, size - at))) {
        return false;
      }
    }
    return childCount(header) == size || farChild(id, size) == children[offset + size];
  }

  int intern(int header, int[] children) {
    long hash = hashOf(header, children, 0);
    int known = find(hash, header, children, 0);
    return known != Ids.NONE ? known : add(hash, header, children, 0, room[index.segmentOf(hash)]);
  }

  private int find(long hash, int header, int[] children, int offset) {
    for (long slot = homeOf(hash); ; slot = HashIndex.after(slot)) {
      long entry = index.at(slot);
      if (entry == 0 || ((entry ^ hash) >>> 32 == 0 && is((int) entry, header, children, offset))) {
        return (int) entry;
      }
    }
  }

  /** Stores the value, unless it is there by now. */
  int add(long hash, int header, int[] children, int offset, IntPages.Cursor cursor) {
    int size = header >>> 2;
    int[] listed =
        size >= ValueParts.WIDTH && (parts != null || words.length() >= small)
            ? parts().of(children, offset, size)
            : null;
    synchronized (index.lockOf(index.segmentOf(hash))) {
      int id = find(hash, header, children, offset);
      if (id == Ids.NONE) {
        int stored = listed == null ? header : header | IN_PARTS;
        long address = cursor.take(lengthOf(stored));
        words.set(address, stored);
        if (listed == null) {
          words.write(address + 1, children, offset, childCount(header));
        } else {
          words.write(address + 1, listed, listed.length);
          words.write(
              address + 1 + listed.length, children, offset + size, childCount(header) - size);
        }
        id = (int) address;
        index.publish(hash, id);
      }
      return id;
    }
  }

  /** The words of a value that starts with this one. Room that was never used has zeros. */
  private static int lengthOf(int stored) {
    int header = stored & ~IN_PARTS;
    int size = header >>> 2;
    int count = childCount(header) + (stored < 0 ? ValueParts.countOf(size) - size : 0);
    return (count + ALIGNMENT) & -ALIGNMENT;
  }

  void save(SnapshotWriter out) throws IOException {
    ValueParts known = parts;
    words.save(out);
    out.writeInt(known == null ? 0 : 1);
    if (known != null) {
      known.rows().save(out);
    }
  }

  void updateJournal() {
    ValueParts known = parts;
    words.updateJournal();
    if (known != null) {
      known.rows().updateJournal();
    }
  }

  /** The indices are not saved, since they follow from the words. */
  void load(SnapshotReader in) throws IOException {
    words.load(in);
    if (in.readInt() == 1) {
      parts().load(in);
    }
    int[] children = {};
    for (long at = ALIGNMENT; at < words.length(); at += lengthOf(words.get(at))) {
      int header = header((int) at);
      if (header != 0) {
        int count = childCount(header);
        children = count > children.length ? new int[2 * count] : children;
        copyChildren((int) at, children, 0, count);
        index.publish(hashOf(header, children, 0), (int) at);
      }
    }
  }
}
