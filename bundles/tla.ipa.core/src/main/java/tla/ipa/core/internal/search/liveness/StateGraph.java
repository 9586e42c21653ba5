package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Memory;

/**
 * States by number, and labelled steps between them. Threads may add the edges of different states.
 */
public final class StateGraph {
  /** For each state that has them: where its edges end, and then a target and a label for each. */
  private final IntPages words;

  private final List<BitSet> labels = new ArrayList<>();
  private final Map<BitSet, Integer> numbers = new HashMap<>();
  private int[] addresses = {};
  private int initialCount;

  public StateGraph(Memory memory) {
    words = new IntPages(memory, Integer.MAX_VALUE);
  }

  /** Forgets the states and the labels, and keeps its room. */
  public void clear() {
    words.clear();
    labels.clear();
    numbers.clear();
    addresses = new int[0];
  }

  /** The initial states have the first numbers. No thread may be at work. */
  public void resize(int states, int initial) {
    addresses = Arrays.copyOf(addresses, states);
    initialCount = initial;
  }

  /** Takes a target and a label for each edge, in so many ints. The stutter comes first. */
  public void setEdges(int state, int[] edges, int length) {
    int address = words.allocate(length + 1);
    words.set(address, address + 1 + length);
    words.write(address + 1, edges, length);
    addresses[state] = address;
  }

  /** The caller must not change the label afterwards. */
  public synchronized int numberOf(BitSet label) {
    Integer known = numbers.putIfAbsent(label, labels.size());
    if (known == null) {
      labels.add(label);
    }
    return known == null ? labels.size() - 1 : known;
  }

  List<BitSet> labels() {
    return labels;
  }

  int size() {
    return addresses.length;
  }

  int initialCount() {
    return initialCount;
  }

  /** Edges are two apart. A state that was not expanded has none. */
  int firstEdge(int state) {
    return addresses[state] + 1;
  }

  int endOfEdges(int state) {
    return addresses[state] == 0 ? 0 : words.get(addresses[state]);
  }

  int target(int edge) {
    return words.get(edge);
  }

  int label(int edge) {
    return words.get(edge + 1);
  }
}
