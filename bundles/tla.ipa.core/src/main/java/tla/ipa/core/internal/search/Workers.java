package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.system.Threads;

/** The threads of a search. The calling thread is the first, and the others start when needed. */
public final class Workers implements AutoCloseable {

  private static final int SPINS = 2_000;

  private final int count;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile IntConsumer work = worker -> {};
  private volatile Thread caller = Thread.currentThread();
  private volatile int round;
  private volatile boolean closed;
  private CompletableFuture<?> errand = CompletableFuture.completedFuture(null);

  public Workers(int count) {
    this.count = count;
  }

  public int count() {
    return count;
  }

  /** Starts work that shares nothing with the search. It takes the place of one of the threads. */
  public <T> CompletableFuture<T> sendOnErrand(Supplier<T> task) {
    CompletableFuture<T> result = Threads.start(task);
    errand = result;
    return result;
  }

  /** How many threads should search now. */
  public int free() {
    return errand.isDone() ? count : count - 1;
  }

  /** How many threads share the work at this moment. */
  int atWork() {
    return busy.get() + 1;
  }

  /** Whether the search is over. Any thread may ask. */
  public boolean isClosed() {
    return closed;
  }

  /** Whether some thread has failed, so that the others should end their share early. */
  public boolean hasFailed() {
    return failure.get() != null;
  }

  /** Has each thread do the work, given its number, and throws what any of them threw. */
  public void all(IntConsumer task) {
    work = task;
    caller = Thread.currentThread();
    busy.set(count - 1);
    round++;
    helpers.forEach(LockSupport::unpark);
    while (helpers.size() < count - 1) {
      int worker = helpers.size() + 1;
      Thread helper =
          new Thread(null, () -> serve(worker), "ipa-search-" + worker, Threads.STACK_BYTES);
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
    attempt(0);
    await(() -> busy.get() == 0);
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof Error) {
      throw (Error) thrown;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  private void serve(int worker) {
    for (int done = 0; ; done++) {
      int last = done;
      await(() -> round != last || closed);
      if (closed) {
        return;
      }
      attempt(worker);
      if (busy.decrementAndGet() == 0) {
        LockSupport.unpark(caller);
      }
    }
  }

  private void attempt(int worker) {
    try {
      work.accept(worker);
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private static void await(BooleanSupplier condition) {
    for (int spins = 0; !condition.getAsBoolean(); spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }
}
