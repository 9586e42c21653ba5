package tla.ipa.core.internal.search.liveness;

import java.io.IOException;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/**
 * Numbers states by their keys, when they are first met. An edge can so name its target before the
 * search has stored that. A few numbers stay unused.
 */
final class StateNumbers {
  /** The ints of a state: its key and its segment. */
  private static final int WIDTH = 3;

  private final IntPages words;
  private final HashIndex index;

  StateNumbers(Memory memory, HashPages pages) {
    words = new IntPages(memory, (long) WIDTH * Integer.MAX_VALUE, WIDTH);
    index = new HashIndex(pages, pages.segmentsForThreads());
  }

  /** All numbers are less. */
  int end() {
    return (int) (words.length() / WIDTH);
  }

  boolean isUsed(int number) {
    return words.getLong((long) WIDTH * number) != 0;
  }

  /** One thread's look-ups. Those of one call overlap. */
  final class Finder {
    private final IntPages.Cursor room = words.new Cursor(64 * WIDTH);
    private final long[] slots = new long[Batch.LANES];

    /** Keeps the compiler from dropping the reads that fill the processor's cache. */
    long fetched;

    /** For up to a batch of states. */
    void find(int[] segments, long[] keys, int count, int[] numbers) {
      for (int i = 0; i < count; i++) {
        slots[i] = index.home(index.segmentOf(keys[i]), keys[i]);
      }
      fetched += index.touch(slots, count);
      for (int i = 0; i < count; i++) {
        numbers[i] = index.likelyAt(slots[i], keys[i]);
      }
      for (int i = 0; i < count; i++) {
        fetched += words.touch((long) WIDTH * numbers[i]);
      }
      for (int i = 0; i < count; i++) {
        if (numbers[i] == 0 || !is(numbers[i], segments[i], keys[i])) {
          numbers[i] = add(segments[i], keys[i]);
        }
      }
    }

    private int add(int segment, long key) {
      synchronized (index.lockOf(index.segmentOf(key))) {
        long slot = index.home(index.segmentOf(key), key);
        for (long entry = index.at(slot); entry != 0; entry = index.at(slot)) {
          if ((entry ^ key) >>> 32 == 0 && is((int) entry, segment, key)) {
            return (int) entry;
          }
          slot = HashIndex.after(slot);
        }
        long address = room.take(WIDTH);
        words.setLong(address, key);
        words.set(address + 2, segment);
        index.publish(key, (int) (address / WIDTH));
        return (int) (address / WIDTH);
      }
    }

    private boolean is(int number, int segment, long key) {
      long address = (long) WIDTH * number;
      return words.getLong(address) == key && words.get(address + 2) == segment;
    }
  }

  void save(SnapshotWriter out) throws IOException {
    words.save(out);
  }

  void load(SnapshotReader in) throws IOException {
    words.load(in);
    for (int number = 1; number < end(); number++) {
      if (isUsed(number)) {
        index.publish(words.getLong((long) WIDTH * number), number);
      }
    }
  }
}
