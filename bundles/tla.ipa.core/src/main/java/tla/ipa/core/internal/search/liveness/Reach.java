package tla.ipa.core.internal.search.liveness;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.LongArray;
import tla.ipa.core.internal.input.system.Threads;

/**
 * Marks the nodes of a product that can be reached. A thread that has many hands some to others.
 */
final class Reach {
  private static final int SHARE = 1 << 10;

  private final Product product;
  private final LongArray marks;
  private final BooleanSupplier stop;
  private final AtomicLong nextState = new AtomicLong();
  private final Queue<long[]> offered = new ConcurrentLinkedQueue<>();

  /** The threads that have nodes, and the shares that are offered. */
  private final AtomicInteger owed = new AtomicInteger();

  private final AtomicInteger idle = new AtomicInteger();

  /** It makes those of the marks {@link Marks#FREE}. They must all be 0. */
  Reach(Product product, LongArray marks, BooleanSupplier stop) {
    this.product = product;
    this.marks = marks;
    this.stop = stop;
  }

  /**
   * Any number of threads may call it. It is done once all have returned, unless it was stopped.
   */
  void work() {
    try (LongStack own = new LongStack(product.graph.pages)) {
      owed.incrementAndGet();
      int size = product.graph.size();
      for (long from = nextState.getAndAdd(SHARE); from < size; from = nextState.getAndAdd(SHARE)) {
        for (int state = (int) from; state < Math.min(size, from + SHARE); state++) {
          if (product.graph.isInitial(state)) {
            reach(product.firstNodeOf(state), own);
          }
        }
        follow(own);
      }
      owed.decrementAndGet();
      for (long[] share = await(); share != null; share = await()) {
        LongStream.of(share).forEach(own::push);
        follow(own);
        owed.decrementAndGet();
      }
    }
  }

  private boolean reach(long node, LongStack own) {
    if (marks.get(node) == 0 && marks.compareAndSet(node, 0, Marks.FREE)) {
      own.push(node);
    }
    return true;
  }

  private void follow(LongStack own) {
    Product.EdgeVisitor visitor = (target, move, label) -> reach(target, own);
    for (int done = 1; own.size > 0; done++) {
      product.visitEdges(own.pop(), visitor);
      if (done % SHARE == 0 && stop.getAsBoolean()) {
        own.size = 0;
      } else if (done % 64 == 0 && own.size > 1 && idle.get() > 0 && offered.isEmpty()) {
        long[] share = new long[(int) Math.min(SHARE, own.size / 2)];
        Arrays.setAll(share, any -> own.pop());
        owed.incrementAndGet();
        offered.add(share);
      }
    }
  }

  /** Null once no thread has any work left. */
  private long @Nullable [] await() {
    idle.incrementAndGet();
    long[] share = offered.poll();
    for (int tries = 0; share == null && owed.get() > 0 && !stop.getAsBoolean(); tries++) {
      Threads.pause(tries);
      share = offered.poll();
    }
    idle.decrementAndGet();
    return share;
  }
}
