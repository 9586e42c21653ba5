package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a short lasso, given the components that meet every demand. It tries a cycle from each of
 * their nodes, the nearest first, while that can give a shorter lasso and its work lasts.
 */
final class LassoFinder {
  /** The edges that it may look at in each of its two tries to do better. */
  private static final long WORK = 4_000_000;

  private final Product product;
  private final FairComponents components;
  private final CycleFinder cycles;

  /** For each node, one more than the node before it on a shortest way; -1 for an initial one. */
  private final int[] parents;

  private @Nullable Lasso best;
  private List<Integer> bestCycle = List.of();

  LassoFinder(Product product, FairComponents components) {
    this.product = product;
    this.components = components;
    cycles = new CycleFinder(product, components);
    parents = new int[product.size()];
  }

  Lasso lasso() {
    IntStack entries = fairNodesByDistance();
    tryFrom(entries.items[0], true);
    // The demands may all be met far from the entry, where a much smaller cycle then lies.
    long end = cycles.work() + WORK;
    for (int node : bestCycle) {
      if (cycles.work() < end) {
        tryFrom(node, true);
      }
    }
    end = cycles.work() + WORK;
    int at = 1;
    while (at < entries.size && tryFrom(entries.items[at], cycles.work() < end)) {
      at++;
    }
    return Objects.requireNonNull(best);
  }

  /** A stuttering step adds nothing to the distance. */
  private IntStack fairNodesByDistance() {
    IntStack queue = new IntStack();
    product.initialNodes().forEach(node -> reach(node, -1, queue));
    IntStack fair = new IntStack();
    for (int at = 0; at < queue.size; at++) {
      int node = queue.items[at];
      product.visitEdges(node, (target, move, label) -> reach(target, node + 1, queue));
      if (components.contains(node)) {
        fair.push(node);
      }
    }
    return fair;
  }

  private boolean reach(int node, int parent, IntStack queue) {
    if (parents[node] == 0) {
      parents[node] = parent;
      queue.push(node);
      product.visitEdges(
          node,
          (target, move, label) ->
              product.isStutter(node, target) && reach(target, node + 1, queue));
    }
    return true;
  }

  /** False if the stem alone is too long. Unless it may move, the cycle must stutter. */
  private boolean tryFrom(int entry, boolean mayMove) {
    if (!mayMove && cycles.from(entry, 0).isEmpty()) {
      return true;
    }
    List<Integer> stem = new ArrayList<>();
    for (int node = entry; node >= 0; node = parents[node] - 1) {
      stem.add(node);
    }
    Collections.reverse(stem);
    int length = statesOf(stem).size();
    int most = (best == null ? Integer.MAX_VALUE : best.states().size()) - length - 1;
    if (most >= 0) {
      cycles.from(entry, mayMove ? most : 0).ifPresent(cycle -> keep(stem, cycle));
    }
    return most >= 0;
  }

  private void keep(List<Integer> stem, List<Integer> cycle) {
    List<Integer> nodes = new ArrayList<>(stem);
    nodes.addAll(cycle);
    List<Integer> states = statesOf(nodes);
    int loop = statesOf(stem).size() - 1;
    // A stem that ends as the cycle does is the same behaviour with an earlier loop.
    while (loop > 0
        && loop < states.size() - 1
        && states.get(loop - 1).equals(states.get(states.size() - 2))) {
      states.remove(states.size() - 1);
      loop--;
    }
    best = ImmutableLasso.of(states, loop, cycles.labels());
    bestCycle = cycle;
  }

  /** Without stutters. */
  private List<Integer> statesOf(List<Integer> nodes) {
    List<Integer> states = new ArrayList<>();
    for (int node : nodes) {
      if (states.isEmpty() || states.get(states.size() - 1) != node / product.width) {
        states.add(node / product.width);
      }
    }
    return states;
  }
}
