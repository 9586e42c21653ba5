package tla.ipa.core.internal.search.liveness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.eval.store.LongArray;

/** Finds a short cycle through a node that meets every demand: it goes to the nearest owed one. */
final class CycleFinder implements AutoCloseable {
  /** Says whether an edge is of some kind. */
  private interface EdgeTest {
    boolean test(long target, Tableau.Move move);
  }

  private final Product product;
  private final Marks components;

  /** For each node in the queue, one more than the node before it; -1 for the first. */
  private final LongArray parents;

  private final LongStack queue;
  private final List<Long> nodes = new ArrayList<>();
  private final List<BitSet> labels = new ArrayList<>();
  private final BitSet stirred = new BitSet();
  private final BitSet met = new BitSet();
  private int stepsLeft;
  private long work;

  CycleFinder(Product product, Marks components) {
    this.product = product;
    this.components = components;
    parents = new LongArray(product.graph.pages, product.end());
    queue = new LongStack(product.graph.pages);
  }

  /** The edges that it has looked at so far. */
  long work() {
    return work;
  }

  /** Of the steps of the last cycle that it found. */
  List<BitSet> labels() {
    return labels;
  }

  /** The nodes from the entry back to it, with at most so many steps that do not stutter. */
  Optional<List<Long>> from(long entry, int mostSteps) {
    nodes.clear();
    labels.clear();
    stirred.clear();
    met.clear();
    nodes.add(entry);
    stepsLeft = mostSteps;
    BitSet owed = (BitSet) product.tableau.pressing.clone();
    do {
      EdgeTest goal =
          owed.isEmpty()
              ? (target, move) -> target == entry
              : (target, move) -> move.meets.intersects(owed);
      List<Long> way = shortestWay(goal);
      if (way.isEmpty()) {
        return Optional.empty();
      }
      way.subList(1, way.size()).forEach(node -> take((target, move) -> target == node));
      take(goal);
      owed.or(stirred);
      owed.andNot(met);
    } while (stepsLeft >= 0 && (!owed.isEmpty() || last() != entry));
    return stepsLeft < 0 ? Optional.empty() : Optional.of(List.copyOf(nodes));
  }

  private long last() {
    return nodes.get(nodes.size() - 1);
  }

  private void take(EdgeTest wanted) {
    long from = last();
    product.visitEdges(
        from,
        (target, move, label) -> {
          if (!components.allows(from, target, move) || !wanted.test(target, move)) {
            return true;
          }
          stepsLeft -= product.isStutter(from, target) ? 0 : 1;
          nodes.add(target);
          labels.add(product.graph.labels().get(label));
          stirred.or(move.stirs);
          met.or(move.meets);
          return false;
        });
  }

  /** To the nearest node that has an edge of the goal; empty if that is too far. */
  private List<Long> shortestWay(EdgeTest goal) {
    while (queue.size > 0) {
      parents.set(queue.pop(), 0);
    }
    queue.push(last());
    parents.set(last(), -1);
    for (long at = 0, depth = 0, levelEnd = 1; at < queue.size; at++) {
      if (at == levelEnd) {
        depth++;
        levelEnd = queue.size;
      }
      long node = queue.get(at);
      boolean moves = depth < stepsLeft;
      Product.EdgeVisitor reach =
          (target, move, label) -> {
            work++;
            if (!components.allows(node, target, move)
                || !(moves || product.isStutter(node, target))) {
              return true;
            } else if (parents.get(target) == 0) {
              parents.set(target, node + 1);
              queue.push(target);
            }
            return !goal.test(target, move);
          };
      if (!product.visitEdges(node, reach)) {
        Deque<Long> way = new ArrayDeque<>();
        for (long back = node; back >= 0; back = parents.get(back) - 1) {
          way.push(back);
        }
        return List.copyOf(way);
      }
    }
    return List.of();
  }

  @Override
  public void close() {
    parents.close();
    queue.close();
  }
}
