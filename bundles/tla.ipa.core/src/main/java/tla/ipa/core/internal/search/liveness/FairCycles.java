package tla.ipa.core.internal.search.liveness;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import tla.ipa.core.internal.eval.HaltException;

/** Seeks, on all threads, a cycle in a graph that a scenario accepts. */
final class FairCycles {
  /** Fewer nodes are not worth a meeting of the threads. */
  private static final long FEW = 1 << 12;

  private static final int SHARE = 1 << 10;

  private final Product product;
  private final BooleanSupplier stop;
  private final Consumer<IntConsumer> onAllThreads;

  /** Once true, some nodes may have been left out. */
  private volatile boolean stopped;

  /** The last has each of its threads do the work, given the thread's number. */
  FairCycles(
      StateGraph graph,
      Scenario scenario,
      BooleanSupplier stop,
      Consumer<IntConsumer> onAllThreads) {
    this.stop = stop;
    this.onAllThreads = onAllThreads;
    product = new Product(graph, scenario);
  }

  /** The first fair component that it meets is often the deepest, so it finds them all. */
  Optional<Lasso> lasso() {
    try (Marks marks = new Marks(product)) {
      if (!search(marks, true)) {
        return Optional.empty();
      }
      try (LassoFinder finder = new LassoFinder(product, marks)) {
        return Optional.of(finder.lasso());
      }
    }
  }

  boolean exist() {
    try (Marks marks = new Marks(product)) {
      return search(marks, false);
    }
  }

  /** Says whether there is a fair component. */
  private boolean search(Marks marks, boolean forAll) {
    long free = product.isWholeGraph() ? 0 : Marks.FREE;
    if (free != 0) {
      Reach reach = new Reach(product, marks.all, this::mustStop);
      inParallel(thread -> reach.work());
    }
    // Most steps lead to later states, so from the end few components are large or contested.
    AtomicLong next = new AtomicLong(stopped ? 0 : product.end());
    BooleanSupplier over = () -> mustStop() || (!forAll && marks.hasFair());
    inParallel(
        thread -> {
          try (ComponentSearch search = new ComponentSearch(product, marks, free, thread, over)) {
            boolean going = true;
            for (long end = next.getAndAdd(-SHARE);
                going && end > 0;
                end = next.getAndAdd(-SHARE)) {
              for (long node = end - 1; going && node >= Math.max(0, end - SHARE); node--) {
                going = search.complete(node);
              }
            }
          }
        });
    if (stopped && !marks.hasFair()) {
      throw HaltException.stopped();
    }
    return marks.hasFair();
  }

  private boolean mustStop() {
    if (!stopped && stop.getAsBoolean()) {
      stopped = true;
    }
    return stopped;
  }

  private void inParallel(IntConsumer work) {
    if (product.end() < FEW) {
      work.accept(0);
      return;
    }
    onAllThreads.accept(
        thread -> {
          try {
            work.accept(thread);
          } catch (RuntimeException | Error e) {
            // The others may be waiting for this thread's nodes.
            stopped = true;
            throw e;
          }
        });
  }
}
