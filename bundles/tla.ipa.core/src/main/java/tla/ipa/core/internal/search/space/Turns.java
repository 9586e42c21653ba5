package tla.ipa.core.internal.search.space;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.search.Workers;

/**
 * Lets threads expand blocks side by side, and then add what they found one after the other, in the
 * order of the blocks. The states then come in the same order on any number of threads. Whichever
 * thread has its turn does that of all who wait after it, so no turn waits for a thread to wake.
 */
final class Turns {
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Workers workers;
  private final Map<Integer, Turn> waiting = new ConcurrentHashMap<>();
  private final AtomicBoolean busy = new AtomicBoolean();
  private volatile int next;

  private static final class Turn {
    final Runnable work;
    final Thread owner = Thread.currentThread();
    volatile boolean done;

    Turn(Runnable work) {
      this.work = work;
    }
  }

  Turns(Workers workers) {
    this.workers = workers;
  }

  void startAt(int block) {
    waiting.clear();
    busy.set(false);
    next = block;
  }

  /**
   * Has the work done, by any thread, after that of all earlier blocks. It is never done if some
   * thread has failed.
   */
  void take(int block, Runnable work) {
    Turn own = new Turn(work);
    waiting.put(block, own);
    while (waiting.containsKey(next) && busy.compareAndSet(false, true)) {
      for (Turn turn = waiting.remove(next); turn != null; turn = waiting.remove(next)) {
        turn.work.run();
        turn.done = true;
        LockSupport.unpark(turn.owner);
        next = next + 1;
      }
      busy.set(false);
    }
    while (!own.done && !workers.hasFailed()) {
      if (Thread.currentThread().isInterrupted()) {
        throw HaltException.stopped();
      }
      LockSupport.parkNanos(PATIENCE_NANOS);
    }
  }
}
