package tla.ipa.core.internal.search.liveness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * Finds a short way into a component that meets every demand, and a short cycle there that does.
 */
final class LassoFinder {
  /** Says whether an edge is of some kind. */
  private interface EdgeTest {
    boolean test(int target, Tableau.Move move);
  }

  private final Product product;
  private final IntPredicate inside;
  private final EdgeTest allowed;
  private final List<Integer> nodes = new ArrayList<>();
  private final List<BitSet> labels = new ArrayList<>();
  private final BitSet stirred = new BitSet();
  private final BitSet met = new BitSet();

  LassoFinder(Product product, IntPredicate inside, BitSet banned) {
    this.product = product;
    this.inside = inside;
    allowed = (target, move) -> inside.test(target) && !move.stirs.intersects(banned);
  }

  Lasso lasso() {
    OptionalInt first = product.initialNodes().filter(inside).findFirst();
    EdgeTest any = (target, move) -> true;
    nodes.addAll(
        first.isPresent()
            ? List.of(first.getAsInt())
            : shortestWay(
                product.initialNodes().toArray(), any, (target, move) -> inside.test(target)));
    if (first.isEmpty()) {
      product.visitEdges(
          last(), (target, move, label) -> !(inside.test(target) && nodes.add(target)));
    }
    int loop = nodes.size() - 1;
    int entry = last();
    BitSet owed = (BitSet) product.tableau.pressing.clone();
    do {
      walkTo(
          owed.isEmpty()
              ? (target, move) -> target == entry
              : (target, move) -> move.meets.intersects(owed));
      owed.or(stirred);
      owed.andNot(met);
    } while (!owed.isEmpty() || last() != entry);
    return withoutStutters(loop);
  }

  private int last() {
    return nodes.get(nodes.size() - 1);
  }

  private void walkTo(EdgeTest goal) {
    List<Integer> way = shortestWay(new int[] {last()}, allowed, goal);
    way.subList(1, way.size()).forEach(node -> take((target, move) -> target == node));
    take(goal);
  }

  private void take(EdgeTest wanted) {
    product.visitEdges(
        last(),
        (target, move, label) -> {
          if (!allowed.test(target, move) || !wanted.test(target, move)) {
            return true;
          }
          nodes.add(target);
          labels.add(product.graph.labels().get(label));
          stirred.or(move.stirs);
          met.or(move.meets);
          return false;
        });
  }

  /** From one of the starts to the nearest node that has an edge of the goal. */
  private List<Integer> shortestWay(int[] starts, EdgeTest usable, EdgeTest goal) {
    int[] parents = new int[product.size()];
    IntStack queue = new IntStack();
    for (int start : starts) {
      parents[start] = -1;
      queue.push(start);
    }
    for (int at = 0; at < queue.size; at++) {
      int node = queue.items[at];
      Product.EdgeVisitor reach =
          (target, move, label) -> {
            if (usable.test(target, move) && parents[target] == 0) {
              parents[target] = node + 1;
              queue.push(target);
            }
            return !usable.test(target, move) || !goal.test(target, move);
          };
      if (!product.visitEdges(node, reach)) {
        Deque<Integer> way = new ArrayDeque<>();
        for (int back = node; back >= 0; back = parents[back] - 1) {
          way.push(back);
        }
        return List.copyOf(way);
      }
    }
    throw new IllegalStateException("a fair component has no fair cycle");
  }

  private Lasso withoutStutters(int loop) {
    List<Integer> states = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < nodes.size(); i++) {
      int state = nodes.get(i) / product.width;
      if (states.isEmpty() || states.get(states.size() - 1) != state) {
        states.add(state);
      }
      start = i == loop ? states.size() - 1 : start;
    }
    return ImmutableLasso.of(states, start, labels);
  }
}
