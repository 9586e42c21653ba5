package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.LongArray;

/**
 * Finds a short lasso, given the components that meet every demand. It tries a cycle from each of
 * their nodes, the nearest first, while that can give a shorter lasso and its work lasts.
 */
final class LassoFinder implements AutoCloseable {
  /** The edges that it may look at in each of its two tries to do better. */
  private static final long WORK = 4_000_000;

  private final Product product;
  private final Marks components;
  private final CycleFinder cycles;

  /** For each node, one more than the node before it on a shortest way; -1 for an initial one. */
  private final LongArray parents;

  private final LongStack queue;

  /** The fair nodes, the nearest first. */
  private final LongStack entries;

  private @Nullable Lasso best;
  private List<Long> bestCycle = List.of();

  LassoFinder(Product product, Marks components) {
    this.product = product;
    this.components = components;
    cycles = new CycleFinder(product, components);
    parents = new LongArray(product.graph.pages, product.end());
    queue = new LongStack(product.graph.pages);
    entries = new LongStack(product.graph.pages);
  }

  Lasso lasso() {
    listEntries();
    tryFrom(entries.get(0), true);
    // The demands may all be met far from the entry, where a much smaller cycle then lies.
    long end = cycles.work() + WORK;
    for (long node : bestCycle) {
      if (cycles.work() < end) {
        tryFrom(node, true);
      }
    }
    end = cycles.work() + WORK;
    long at = 1;
    while (at < entries.size && tryFrom(entries.get(at), cycles.work() < end)) {
      at++;
    }
    return Objects.requireNonNull(best);
  }

  /** A stuttering step adds nothing to the distance. */
  private void listEntries() {
    IntStream.range(0, product.graph.size())
        .filter(product.graph::isInitial)
        .forEach(state -> reach(product.firstNodeOf(state), -1));
    for (long at = 0; at < queue.size; at++) {
      long node = queue.get(at);
      product.visitEdges(node, (target, move, label) -> reach(target, node + 1));
      if (components.isFair(node)) {
        entries.push(node);
      }
    }
  }

  private boolean reach(long node, long parent) {
    if (parents.get(node) == 0) {
      parents.set(node, parent);
      queue.push(node);
      product.visitEdges(
          node,
          (target, move, label) -> product.isStutter(node, target) && reach(target, node + 1));
    }
    return true;
  }

  /** False if the stem alone is too long. Unless it may move, the cycle must stutter. */
  private boolean tryFrom(long entry, boolean mayMove) {
    if (!mayMove && cycles.from(entry, 0).isEmpty()) {
      return true;
    }
    List<Long> stem = new ArrayList<>();
    for (long node = entry; node >= 0; node = parents.get(node) - 1) {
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

  private void keep(List<Long> stem, List<Long> cycle) {
    List<Long> nodes = new ArrayList<>(stem);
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
  private List<Integer> statesOf(List<Long> nodes) {
    List<Integer> states = new ArrayList<>();
    for (long node : nodes) {
      if (states.isEmpty() || states.get(states.size() - 1) != product.stateOf(node)) {
        states.add(product.stateOf(node));
      }
    }
    return states;
  }

  @Override
  public void close() {
    cycles.close();
    parents.close();
    queue.close();
    entries.close();
  }
}
