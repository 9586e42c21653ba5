package tla.ipa.core.internal.search.scout;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.input.system.Threads;

/**
 * Long work that is done a slice at a time. It has a thread of its own, which runs only while a
 * caller waits for a slice. Slices are measured in work, so they always end at the same places.
 */
final class PausedTask implements Surroundings {
  private static final long POLL_MILLIS = 100;

  private final Consumer<Surroundings> task;
  private final BooleanSupplier stop;
  private final Semaphore resumed = new Semaphore(0);
  private final Semaphore paused = new Semaphore(0);
  private @Nullable CompletableFuture<Boolean> end;
  private long left;

  /** The task tells the surroundings of its work. Once stop is true, it ends by an exception. */
  PausedTask(Consumer<Surroundings> task, BooleanSupplier stop) {
    this.task = task;
    this.stop = stop;
  }

  /** Lets the task do about so much, and gives what it did. It throws what the task throws. */
  long advance(long work) {
    left = work;
    if (end == null) {
      end = Threads.start(this::runTask);
      end.whenComplete((result, failure) -> paused.release());
    } else {
      resumed.release();
    }
    paused.acquireUninterruptibly();
    if (end.isDone()) {
      Threads.await(end);
    }
    return work - left;
  }

  private boolean runTask() {
    task.accept(this);
    return true;
  }

  @Override
  public void spend(long work) {
    left -= work;
    if (mustStop()) {
      throw HaltException.stopped();
    } else if (left <= 0) {
      paused.release();
      awaitNextSlice();
    }
  }

  private void awaitNextSlice() {
    try {
      while (!resumed.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (mustStop()) {
          throw HaltException.stopped();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw HaltException.stopped();
    }
  }

  @Override
  public boolean mustStop() {
    return stop.getAsBoolean();
  }
}
