package tla.ipa.core.internal.search.modules;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/**
 * For each value of the kept variables, two growing lists of ints: the states that were expanded
 * there, and the edges that start there. Threads may add at once, but not to lists being read.
 */
final class KeptLists {
  static final int STATES = 0;
  static final int EDGES = 1;
  private static final int IDLE = 2;
  private static final int STUCK = 3;

  /** The ints of an item: a hidden part and a state's number, or a target, writes and a step. */
  static final int[] ITEM = {2, 3};

  // A chunk is the address of the one before, the ints that it has room for and holds, then those.
  private static final int HEADER = 3;
  private static final int LARGEST_CHUNK = 192;

  private final IntPages words;
  private final HashIndex groups;

  /** The kept values at which some state has no step of its module. */
  private final IntPages idle;

  KeptLists(Memory memory, HashPages pages) {
    words = new IntPages(memory, Integer.MAX_VALUE);
    groups = new HashIndex(pages, 16);
    idle = new IntPages(memory, Integer.MAX_VALUE);
  }

  /** Hears of a state in which the module has no step. One for each group is remembered. */
  void noteIdle(int group, int kept, int state) {
    if (words.get(group + IDLE) == 0) {
      words.set(group + IDLE, state + 1);
      idle.set(idle.allocate(1), kept);
    }
  }

  /** Hears of an idle state whose processes are not all done, or that has no such notion. */
  void noteStuck(int group, int state) {
    words.set(group + STUCK, state + 1);
  }

  /** The number of such a state in the group, or -1. */
  int stuckStateIn(int group) {
    return words.get(group + STUCK) - 1;
  }

  IntStream idleValues() {
    return IntStream.range(1, idle.size()).map(idle::get);
  }

  /** The number of such a state, or -1. */
  int idleStateAt(int kept) {
    return words.get(groupOf(kept) + IDLE) - 1;
  }

  /** The address of the heads of both lists. */
  int groupOf(int kept) {
    // An odd factor and a shift keep different values apart in the upper half.
    int mixed = kept * 0x9e3779b1;
    long upper = (long) (mixed ^ (mixed >>> 15)) << 32;
    int segment = groups.segmentOf(HashIndex.mix(kept));
    int group = find(segment, upper);
    if (group != 0) {
      return group;
    }
    synchronized (groups.lockOf(segment)) {
      group = find(segment, upper);
      if (group == 0) {
        group = words.allocate(STUCK + 1);
        VarHandle.releaseFence();
        groups.insert(segment, upper | group);
      }
      return group;
    }
  }

  private int find(int segment, long upper) {
    for (long slot = groups.home(segment, upper); ; slot = HashIndex.after(slot)) {
      long entry = groups.at(slot);
      if (entry == 0 || (entry ^ upper) >>> 32 == 0) {
        return (int) entry;
      }
    }
  }

  void add(int group, int list, int first, int second, int third) {
    synchronized (groups.lockOf(groups.segmentOf(HashIndex.mix(group)))) {
      int chunk = words.get(group + list);
      if (chunk == 0 || words.get(chunk + 2) == words.get(chunk + 1)) {
        int room = chunk == 0 ? 6 : Math.min(LARGEST_CHUNK, 2 * words.get(chunk + 1));
        int larger = words.allocate(HEADER + room);
        words.set(larger, chunk);
        words.set(larger + 1, room);
        words.set(group + list, larger);
        chunk = larger;
      }
      int used = words.get(chunk + 2);
      words.set(chunk + HEADER + used, first);
      words.set(chunk + HEADER + used + 1, second);
      if (list == EDGES) {
        words.set(chunk + HEADER + used + 2, third);
      }
      words.set(chunk + 2, used + ITEM[list]);
    }
  }

  /** The newest chunk of a list, or 0. */
  int lastChunk(int group, int list) {
    return words.get(group + list);
  }

  int chunkBefore(int chunk) {
    return words.get(chunk);
  }

  /** Copies a chunk's items into an array from {@link #newBuffer}, and counts their ints. */
  int read(int chunk, int[] into) {
    int used = words.get(chunk + 2);
    words.read(chunk + HEADER, into, 0, used);
    return used;
  }

  static int[] newBuffer() {
    return new int[LARGEST_CHUNK];
  }

  void save(SnapshotWriter out) throws IOException {
    words.save(out);
    groups.save(out);
    idle.save(out);
  }

  void load(SnapshotReader in) throws IOException {
    words.load(in);
    groups.load(in);
    idle.load(in);
  }
}
