package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The strongly connected parts of a product that meet every demand. */
final class FairComponents {
  /** For each node, the number of its component plus one, or 0. */
  private final int[] numbers;

  /** For each component, the demands that no step of its cycles may stir. */
  private final List<BitSet> banned = new ArrayList<>();

  FairComponents(int nodes) {
    numbers = new int[nodes];
  }

  void add(IntStream nodes, BitSet bannedInIt) {
    banned.add(bannedInIt);
    nodes.forEach(node -> numbers[node] = banned.size());
  }

  boolean contains(int node) {
    return numbers[node] != 0;
  }

  /** Whether a cycle in the node's component may take the move to the target. */
  boolean allows(int node, int target, Tableau.Move move) {
    return numbers[target] == numbers[node]
        && !move.stirs.intersects(banned.get(numbers[node] - 1));
  }
}
