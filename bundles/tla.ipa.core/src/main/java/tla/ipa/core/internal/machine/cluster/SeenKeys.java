package tla.ipa.core.internal.machine.cluster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.input.system.Folders;

/** One owner's part of the keys of all states. Each level's new ones are in a file too. */
final class SeenKeys {
  /** A segment and a long. The owner stands for further bits of the hash. */
  static final int KEY_BYTES = 1 + Long.BYTES;

  private static final int SEGMENTS = 256;
  private static final int AHEAD = 64;

  private final Path scratch;
  private final Memory memory;
  private final HashIndex index;
  private final long[] slots = new long[AHEAD];

  /** The attempt at a level whose keys it took last, or 0. */
  long attempt;

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  long fetched;

  SeenKeys(long heapBytes, Path scratch) {
    this.scratch = scratch;
    memory = new Memory(heapBytes, scratch);
    index = new HashIndex(new HashPages(memory), SEGMENTS, 1);
  }

  /** Adds the keys that remain in the buffer, and tells the index of each that is new. */
  void addAll(ByteBuffer keys, IntConsumer isNew) {
    int count = keys.remaining() / KEY_BYTES;
    for (int first = 0; first < count; first += AHEAD) {
      int start = keys.position() + first * KEY_BYTES;
      int size = Math.min(AHEAD, count - first);
      for (int i = 0, at = start; i < size; i++, at += KEY_BYTES) {
        slots[i] = index.home(keys.get(at) & 0xff, keys.getLong(at + 1));
      }
      fetched += index.touch(slots, size);
      for (int i = 0, at = start; i < size; i++, at += KEY_BYTES) {
        if (index.insert(keys.get(at) & 0xff, keys.getLong(at + 1))) {
          isNew.accept(first + i);
        }
      }
    }
  }

  void close() {
    try {
      memory.close();
    } catch (IOException e) {
      // Nothing will read its files again.
    }
    Folders.delete(scratch);
  }
}
