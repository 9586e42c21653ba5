package tla.ipa.core.internal.search.simulate;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;

/** How far a simulation has come. Any thread may count and ask. */
public final class WalkCounts {
  private final long start = System.nanoTime();
  private final LongAdder states = new LongAdder();
  private final AtomicLong walks = new AtomicLong();
  private final LongAdder finished = new LongAdder();
  private final LongAdder lengths = new LongAdder();
  private final DoubleAdder squares = new DoubleAdder();

  void addStates(long count) {
    states.add(count);
  }

  /** Gives the walk its number, from 1. */
  long startWalk() {
    return walks.incrementAndGet();
  }

  void endWalk(long length) {
    finished.increment();
    lengths.add(length);
    squares.add((double) length * length);
  }

  /** The initial states, and every successor that was tested. */
  public long states() {
    return states.sum();
  }

  /** With those that are under way. */
  public long walks() {
    return walks.get();
  }

  public double meanLength() {
    return lengths.doubleValue() / Math.max(1, finished.sum());
  }

  public double varianceOfLength() {
    return Math.max(0, squares.sum() / Math.max(1, finished.sum()) - Math.pow(meanLength(), 2));
  }

  long seconds() {
    return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
  }
}
