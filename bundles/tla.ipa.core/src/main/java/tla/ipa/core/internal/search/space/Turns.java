package tla.ipa.core.internal.search.space;

import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.search.Workers;

/**
 * Lets threads expand blocks side by side, and then add what they found one after the other, in the
 * order of the blocks. The states then come in the same order on any number of threads.
 */
final class Turns {
  private static final long PATIENCE_MILLIS = 20;

  private final Workers workers;
  private int next;

  Turns(Workers workers) {
    this.workers = workers;
  }

  synchronized void startAt(int block) {
    next = block;
  }

  /** Does the work once that of all earlier blocks is done, or never if some thread has failed. */
  synchronized void take(int block, Runnable work) {
    try {
      while (next != block) {
        if (workers.hasFailed()) {
          return;
        }
        wait(PATIENCE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw HaltException.stopped();
    }
    work.run();
    next++;
    notifyAll();
  }
}
