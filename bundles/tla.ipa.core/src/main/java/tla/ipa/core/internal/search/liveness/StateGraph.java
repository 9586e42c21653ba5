package tla.ipa.core.internal.search.liveness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/**
 * States by number, and labelled steps between them. Threads may add the edges of different states.
 * All but the labels can go to disk.
 */
public final class StateGraph {
  private static final long NO_LIMIT = 1L << 46;

  /** The ints before a state's edges: the length of all, the state, and its origin with a flag. */
  private static final int HEADER = 4;

  final HashPages pages;

  /** For each state that has them: a header, and then a target and a label for each edge. */
  private final IntPages words;

  /** For each state, a long: twice the address of its header, plus one if it is initial. */
  private final IntPages addresses;

  private final List<BitSet> labels = new ArrayList<>();
  private final Map<BitSet, Integer> numbers = new ConcurrentHashMap<>();
  private int size;

  public StateGraph(Memory memory, HashPages pages) {
    this.pages = pages;
    words = new IntPages(memory, NO_LIMIT);
    addresses = new IntPages(memory, NO_LIMIT);
  }

  /** Forgets the states and the labels, and keeps its room. Writers must be made anew. */
  public void clear() {
    words.clear();
    labels.clear();
    numbers.clear();
    for (; size > 0; size--) {
      addresses.setLong(2L * (size - 1), 0);
    }
  }

  /** Says how many states there are, each reached from an initial one. No thread may be at work. */
  public void resize(int states) {
    addresses.cover(2L * states);
    size = states;
  }

  /** One thread's way to add edges. */
  public final class Writer {
    private final IntPages.Cursor room = words.new Cursor(1 << 11);

    /**
     * Takes a target and a label for each edge, in so many ints. The stutter comes first.
     *
     * @param origin what the caller knows the state by
     */
    public void add(int state, long origin, boolean initial, int[] edges, int length) {
      long address = room.take(HEADER + length);
      words.set(address, HEADER + length);
      words.set(address + 1, state);
      words.setLong(address + 2, origin << 1 | (initial ? 1 : 0));
      words.write(address + HEADER, edges, length);
      locate(address);
    }
  }

  private void locate(long address) {
    long entry = 2L * words.get(address + 1);
    addresses.cover(entry + 2);
    addresses.setLong(entry, address << 1 | (words.get(address + 3) & 1));
  }

  /** The caller must not change the label afterwards. */
  int numberOf(BitSet label) {
    Integer known = numbers.get(label);
    return known != null ? known : add(label);
  }

  private synchronized int add(BitSet label) {
    return numbers.computeIfAbsent(
        label,
        same -> {
          labels.add(label);
          return labels.size() - 1;
        });
  }

  List<BitSet> labels() {
    return labels;
  }

  int size() {
    return size;
  }

  boolean isInitial(int state) {
    return (addresses.get(2L * state + 1) & 1) != 0;
  }

  boolean hasEdges(int state) {
    return firstEdge(state) != HEADER;
  }

  /** Of a state that has edges. */
  long originOf(int state) {
    return words.getLong(firstEdge(state) - 2) >> 1;
  }

  /** Edges are two apart. A state that was not expanded has none. */
  long firstEdge(int state) {
    return (addresses.getLong(2L * state) >> 1) + HEADER;
  }

  long endOfEdges(long firstEdge) {
    return firstEdge == HEADER ? 0 : firstEdge - HEADER + words.get(firstEdge - HEADER);
  }

  int target(long edge) {
    return words.get(edge);
  }

  int label(long edge) {
    return words.get(edge + 1);
  }

  void save(SnapshotWriter out) throws IOException {
    words.save(out);
    out.writeInt(labels.size());
    for (BitSet label : labels) {
      out.writeInts(label.stream().toArray());
    }
  }

  void load(SnapshotReader in) throws IOException {
    words.load(in);
    // Room that was never used has zeros.
    for (long at = 1; at < words.length(); at += Math.max(1, words.get(at))) {
      if (words.get(at) != 0) {
        locate(at);
      }
    }
    for (int left = in.readInt(); left > 0; left--) {
      BitSet label = new BitSet();
      IntStream.of(in.readInts()).forEach(label::set);
      add(label);
    }
  }
}
