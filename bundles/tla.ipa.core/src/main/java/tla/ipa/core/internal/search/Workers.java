package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Runs a range of independent jobs on every thread, and waits for them. */
final class Workers implements AutoCloseable {
  private static final long STACK_BYTES = 64L << 20;

  /** One job. The worker's number is below {@link Workers#count()}. */
  interface Job {
    void run(int worker, int index);
  }

  private final int count;
  private final ExecutorService pool;

  Workers(int count) {
    this.count = count;
    pool =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(null, work, "search", STACK_BYTES);
              thread.setDaemon(true);
              return thread;
            });
  }

  int count() {
    return count;
  }

  void forEach(int from, int to, Job job) {
    int batch = Math.max(1, Math.min(32, (to - from) / (8 * count)));
    AtomicInteger next = new AtomicInteger(from);
    IntConsumer drain =
        worker -> {
          for (int start = next.getAndAdd(batch); start < to; start = next.getAndAdd(batch)) {
            for (int i = start; i < Math.min(to, start + batch); i++) {
              job.run(worker, i);
            }
          }
        };
    List<Future<?>> helping = new ArrayList<>();
    for (int i = 1; i < count && i < (to - from) / 2; i++) {
      int worker = i;
      helping.add(pool.submit(() -> drain.accept(worker)));
    }
    drain.accept(0);
    helping.forEach(Workers::await);
  }

  private static void await(Future<?> helper) {
    try {
      helper.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
