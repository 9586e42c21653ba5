package tla.ipa.core.internal.search;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * The clock of a search. It counts work and not time, so that on one worker a search does the same
 * whenever it runs. The unit is that of {@link Evaluation#tick}. Work that several threads share
 * counts for as long as it keeps each of them busy.
 */
public final class Work {
  /** About what one thread does in a second, once its code is compiled. */
  public static final long SECOND = 7_500_000;

  public static final long MILLISECOND = SECOND / 1_000;

  // What the search adds to the evaluator's own count, fitted to the CPU time of public models.

  /** For expanding a state, and for storing and testing it before. */
  public static final int STATE = 8;

  /** For each step from it. */
  public static final int STEP = 1;

  /** For the key of a state that is not the sum of its variables. */
  public static final int KEY = 1;

  /** For an action on one state. */
  public static final int ACTION = 1;

  /** For the test of one step, which shares nothing with others. */
  public static final int TEST = 20;

  /** For choosing the next state of a walk, and noting it. */
  public static final int WALK = 25;

  private final AtomicLong done = new AtomicLong();
  private final IntSupplier threads;
  private final BooleanSupplier stop;

  /** The first supplier tells how many threads are at work. */
  Work(IntSupplier threads, BooleanSupplier stop) {
    this.threads = threads;
    this.stop = stop;
  }

  /** It only grows, and starts anew after a checkpoint. */
  public long done() {
    return done.get();
  }

  /** Takes the work of the calling thread. */
  public void add(long work) {
    int sharing = threads.getAsInt();
    done.addAndGet((work + sharing - 1) / sharing);
  }

  /** Whether a round with this deadline is over, as each is once the search is asked to stop. */
  public boolean isPast(long deadline) {
    return done() >= deadline || stop.getAsBoolean();
  }
}
