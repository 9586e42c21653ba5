package tla.ipa.core.internal.search;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashIndex;

/** One thread's work on a {@link LoneSpace}. */
class LoneExplorer extends Explorer {
  private final LoneSpace space;
  private final boolean[] isHashed = new boolean[run.size];
  private final @Nullable Representatives representatives;
  private final boolean incremental;
  private final int[] image = new int[before.length];

  // The terms of the state in before, with the values that they are of, and their sums.
  private final long[] terms = new long[before.length];
  private final int[] termValues = new int[before.length];
  private long sum;
  private long secondSum;

  LoneExplorer(LoneSpace space) {
    super(space);
    this.space = space;
    Permutations group = space.permutations;
    representatives =
        group == null ? null : new Representatives(values, group, space.shared.recentBits(20));
    incremental = group == null && space.viewed.length == 0;
    IntStream.of(space.hashed).forEach(variable -> isHashed[variable] = true);
  }

  /** A hash is a sum of these, so a step changes it only where it changes the state. */
  private static long term(int place, int value) {
    return HashIndex.mix((place + 1L) << 32 | (value & 0xffffffffL));
  }

  /** A term of the second sum, whose top bits pick the segment. */
  private static long second(long term) {
    return (term ^ (term >>> 29)) * 0x9e3779b97f4a7c15L;
  }

  @Override
  boolean load(int[] record, long number) {
    System.arraycopy(record, 0, before, 0, run.size);
    for (int i = 0; incremental && i < space.hashed.length; i++) {
      int variable = space.hashed[i];
      if (before[variable] != termValues[variable]) {
        long term = term(variable, before[variable]);
        sum += term - terms[variable];
        secondSum += second(term) - second(terms[variable]);
        terms[variable] = term;
        termValues[variable] = before[variable];
      }
    }
    return true;
  }

  @Override
  final void setNext(int offset) {
    evaluation.setNext(records, offset);
  }

  @Override
  final void fillRecord() {
    System.arraycopy(after, 0, records, nextRecord(), run.size);
  }

  @Override
  final void offer(int step, long parent, long changedVariables, boolean inside) {
    if (!incremental || changeCount < 0) {
      offerAfresh(step, parent, changedVariables, inside);
      return;
    }
    long first = sum;
    long second = secondSum;
    for (int i = 0; i < changeCount; i++) {
      int variable = changes[i];
      if (isHashed[variable]) {
        long term = term(variable, after[variable]);
        first += term - terms[variable];
        second += second(term) - second(terms[variable]);
      }
    }
    enqueueHashed(first, second, step, parent, changedVariables, inside);
  }

  private void offerAfresh(int step, long parent, long changedVariables, boolean inside) {
    int[] state = after;
    if (representatives != null) {
      state = image;
      representatives.start();
      for (int variable : space.tracked) {
        image[variable] = representatives.next(after[variable]);
      }
    }
    long first = 0;
    long second = 0;
    for (int variable : space.hashed) {
      long term = term(variable, state[variable]);
      first += term;
      second += second(term);
    }
    for (int i = 0; i < space.viewed.length; i++) {
      evaluation.setNext(state, 0);
      long term = term(run.size + i, space.viewed[i].value(evaluation));
      first += term;
      second += second(term);
    }
    enqueueHashed(first, second, step, parent, changedVariables, inside);
  }

  private void enqueueHashed(
      long first, long second, int step, long parent, long changedVariables, boolean inside) {
    fillRecord();
    int segment = inside ? (int) (second >>> 56) : -1;
    enqueue(segment, first == 0 ? 1 : first, step, parent, changedVariables);
  }
}
