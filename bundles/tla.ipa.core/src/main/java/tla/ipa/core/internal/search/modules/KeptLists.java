package tla.ipa.core.internal.search.modules;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Journal;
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
  private static final int KEPT = 4;

  /** The ints of an item: a hidden part and a state's number, or a target, writes and a step. */
  static final int[] ITEM = {2, 3};

  // A chunk is the address of the one before, the ints that it has room for and holds, then those.
  private static final int HEADER = 3;
  private static final int LARGEST_CHUNK = 192;

  private final IntPages words;
  private final HashIndex groups;

  /** The kept values at which some state has no step of its module. */
  private final IntPages idle;

  private @Nullable Journal journal;

  /** For each lock, the items that are on their way to the journal. */
  private final Journal.@Nullable Buffer[] unsaved;

  KeptLists(Memory memory, HashPages pages) {
    words = new IntPages(memory, Integer.MAX_VALUE);
    unsaved = new Journal.Buffer[pages.segmentsForThreads()];
    groups = new HashIndex(pages, unsaved.length);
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
        group = words.allocate(KEPT + 1);
        words.set(group + KEPT, kept);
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
    int segment = groups.segmentOf(HashIndex.mix(group));
    synchronized (groups.lockOf(segment)) {
      note(unsaved[segment], group, list, first, second, third);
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

  private void note(
      Journal.@Nullable Buffer to, int group, int list, int first, int second, int third) {
    if (to != null) {
      to.room(4 * Integer.BYTES + 1)
          .putInt(words.get(group + KEPT))
          .put((byte) list)
          .putInt(first)
          .putInt(second)
          .putInt(third);
    }
  }

  /** The lists change in place, so the journal holds their items. No thread may be at work. */
  void save(SnapshotWriter out) throws IOException {
    if (journal == null) {
      startToNote(out.newJournal());
      for (int segment = 0; segment < unsaved.length; segment++) {
        groups.forEach(segment, entry -> noteAll((int) entry));
      }
    }
    Stream.of(unsaved).forEach(buffer -> Objects.requireNonNull(buffer).flush());
    out.writeJournal(Objects.requireNonNull(journal));
    out.writeInts(
        idleValues()
            .flatMap(kept -> IntStream.of(kept, idleStateAt(kept), stuckStateIn(groupOf(kept))))
            .toArray());
  }

  private void startToNote(Journal to) {
    journal = to;
    Arrays.setAll(unsaved, any -> to.new Buffer(0));
  }

  private void noteAll(int group) {
    Journal.Buffer to = unsaved[groups.segmentOf(HashIndex.mix(group))];
    for (int list = STATES; list <= EDGES; list++) {
      Deque<Integer> chunks = new ArrayDeque<>();
      for (int chunk = lastChunk(group, list); chunk != 0; chunk = chunkBefore(chunk)) {
        chunks.push(chunk);
      }
      for (int chunk : chunks) {
        for (int at = chunk + HEADER;
            at < chunk + HEADER + words.get(chunk + 2);
            at += ITEM[list]) {
          note(
              to,
              group,
              list,
              words.get(at),
              words.get(at + 1),
              list == EDGES ? words.get(at + 2) : 0);
        }
      }
    }
  }

  void load(SnapshotReader in) throws IOException {
    startToNote(
        in.readJournal(
            piece -> {
              for (piece.getInt(); piece.hasRemaining(); ) {
                add(
                    groupOf(piece.getInt()),
                    piece.get(),
                    piece.getInt(),
                    piece.getInt(),
                    piece.getInt());
              }
            }));
    int[] marks = in.readInts();
    for (int at = 0; at < marks.length; at += 3) {
      noteIdle(groupOf(marks[at]), marks[at], marks[at + 1]);
      noteStuck(groupOf(marks[at]), marks[at + 2]);
    }
  }
}
