package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tla.ipa.core.internal.eval.store.LongArray;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/**
 * What the search for fair components knows of each node of a product, in a long that all threads
 * see. A node that a thread has taken has a negative mark, with the thread and the node's place on
 * its stack. A node of a fair component has the component and the demands that are banned in it.
 */
final class Marks implements AutoCloseable {
  /** Reached, and not yet visited. */
  static final long FREE = 1;

  /** In a component that is complete. Larger marks are of fair components. */
  static final long DONE = 2;

  private static final int NODE_BITS = 43;
  private static final long NODE_MASK = (1L << NODE_BITS) - 1;
  private static final long TAKEN = Long.MIN_VALUE;

  /** Taken once more, for a split of its complete component. To other threads it is done. */
  private static final long AGAIN = 1L << 62;

  private static final int MOST_BANS = 1 << 19;

  final LongArray all;

  /** The sets of demands that no step of a component's cycles may stir. */
  private final List<BitSet> bans = new ArrayList<>();

  private final Map<BitSet, Integer> numbers = new ConcurrentHashMap<>();

  Marks(Product product) {
    all = new LongArray(product.graph.pages, product.end());
  }

  /** To be added to a place, which counts from 1. Place 0 is of a node that awaits its visit. */
  static long takenBy(int thread, boolean again) {
    return TAKEN | (again ? AGAIN : 0) | (long) thread << NODE_BITS;
  }

  static long placeIn(long mark) {
    return mark & NODE_MASK;
  }

  static int threadIn(long mark) {
    return (int) ((mark & ~(TAKEN | AGAIN)) >>> NODE_BITS);
  }

  /** Whether the node's component is not yet known. */
  static boolean isOpen(long mark) {
    return (mark & (TAKEN | AGAIN)) == TAKEN;
  }

  /** For the nodes of a fair component, of which this is one. */
  long ofFair(long node, BitSet banned) {
    Integer known = numbers.get(banned);
    return ((known != null ? known : add(banned)) + 1L) << NODE_BITS | node;
  }

  private synchronized int add(BitSet banned) {
    if (bans.size() == MOST_BANS) {
      throw new UnsupportedSpecException(null, "a temporal formula with this many cases");
    }
    return numbers.computeIfAbsent(
        banned,
        same -> {
          bans.add(banned);
          return bans.size() - 1;
        });
  }

  boolean hasFair() {
    return !numbers.isEmpty();
  }

  boolean isFair(long node) {
    return all.get(node) > DONE;
  }

  /** Whether a cycle in the node's fair component may take the move to the target. */
  boolean allows(long node, long target, Tableau.Move move) {
    long mark = all.get(node);
    return all.get(target) == mark
        && !move.stirs.intersects(bans.get((int) (mark >>> NODE_BITS) - 1));
  }

  @Override
  public void close() {
    all.close();
  }
}
