package tla.ipa.core.internal.check;

import java.util.Arrays;
import java.util.concurrent.Semaphore;

/** Lets some threads work one at a time, always in the order of their numbers. */
final class RoundRobin {
  private final Semaphore[] turns;

  /** Only the thread whose turn it is touches this. */
  private final boolean[] gone;

  RoundRobin(int threads) {
    turns = new Semaphore[threads];
    Arrays.setAll(turns, thread -> new Semaphore(thread == 0 ? 1 : 0));
    gone = new boolean[threads];
  }

  void awaitTurn(int thread) {
    turns[thread].acquireUninterruptibly();
  }

  /** Ends the thread's turn, and waits for its next. */
  void pause(int thread) {
    handOver(thread);
    awaitTurn(thread);
  }

  /** Ends the thread's last turn. */
  void leave(int thread) {
    gone[thread] = true;
    handOver(thread);
  }

  private void handOver(int thread) {
    int next = (thread + 1) % turns.length;
    while (gone[next] && next != thread) {
      next = (next + 1) % turns.length;
    }
    turns[next].release();
  }
}
