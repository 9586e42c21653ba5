package tla.ipa.core.internal.search;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.search.liveness.Labeller;

/** One thread's work on a {@link LoneSpace}. */
class LoneExplorer extends Explorer {
  private static final int RECENT_BITS = 13;

  private final LoneSpace space;
  private final boolean[] isTracked = new boolean[run.size];
  private final @Nullable Representatives representatives;

  /** Whether the hash of the tracked variables, as they are, is the key. */
  private final boolean plain;

  /**
   * The hashes of recent successors. Two steps in either order lead to one state, so many recur.
   */
  private final long[] recent = new long[1 << RECENT_BITS];

  private final @Nullable OrbitHashes orbits;
  private final @Nullable SortedOrbits sorted;
  private final int[] image;

  // The terms of the state in before, with the values that they are of, and their sums.
  private final long[] terms = new long[before.length];
  private final int[] termValues = new int[before.length];
  private long sum;
  private long secondSum;

  LoneExplorer(LoneSpace space) {
    super(space);
    this.space = space;
    image = new int[before.length + space.viewed.length];
    Permutations group = space.permutations;
    representatives = space.newRepresentatives(18);
    sorted = space.sortsOrbits ? new SortedOrbits(values, space.shared.orbits) : null;
    orbits =
        group == null || representatives == null
            ? null
            : new OrbitHashes(values, group, representatives, space.shared.recentBits(16));
    plain = group == null && sorted == null && run.obligation.view().isEmpty();
    IntStream.of(space.tracked).forEach(variable -> isTracked[variable] = true);
  }

  /** A hash is a sum of these, so a step changes it only where it changes the state. */
  private static long term(int place, int value) {
    return Labeller.term(place, value);
  }

  /** A term of the second sum, whose top bits pick the segment. */
  private static long second(long term) {
    return (term ^ (term >>> 29)) * 0x9e3779b97f4a7c15L;
  }

  @Override
  boolean load(int[] record, long number) {
    System.arraycopy(record, 0, before, 0, run.size);
    for (int variable : space.tracked) {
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
    if (changeCount < 0) {
      offerAfresh(step, parent, changedVariables, inside);
      return;
    }
    long first = sum;
    long second = secondSum;
    for (int i = 0; i < changeCount; i++) {
      int variable = changes[i];
      if (isTracked[variable]) {
        long term = term(variable, after[variable]);
        first += term - terms[variable];
        second += second(term) - second(terms[variable]);
      }
    }
    int place = (int) (second >>> (64 - RECENT_BITS));
    if (recent[place] == first && !impure) {
      return;
    }
    recent[place] = inside ? first : 0;
    if (plain) {
      enqueueHashed(first, second, step, parent, changedVariables, inside);
    } else {
      offerAfresh(step, parent, changedVariables, inside);
    }
  }

  private void offerAfresh(int step, long parent, long changedVariables, boolean inside) {
    if (sorted != null) {
      offerSorted(sorted, step, parent, changedVariables, inside);
      return;
    } else if (orbits == null || space.viewed.length > 0 || !areUnviewedFixed(orbits)) {
      offerImage(step, parent, changedVariables, inside);
      return;
    }
    long first = 0;
    long second = 0;
    orbits.start();
    for (int variable : space.smallFirst(after)) {
      long term =
          HashIndex.mix(orbits.next(after[variable]) + (variable + 1L) * 0x9e3779b97f4a7c15L);
      first += term;
      second += second(term);
    }
    enqueueHashed(first, second, step, parent, changedVariables, inside);
  }

  private void offerSorted(
      SortedOrbits order, int step, long parent, long changedVariables, boolean inside) {
    int count = 0;
    for (int variable : space.hashed) {
      image[count++] = after[variable];
    }
    for (Formula part : space.viewed) {
      evaluation.setNext(after, 0);
      image[count++] = part.value(evaluation);
    }
    order.sort(image, count);
    long first = 0;
    long second = 0;
    for (int i = 0; i < count; i++) {
      long term = HashIndex.mix(order.hash(image[i]) + (i + 1L) * 0x9e3779b97f4a7c15L);
      first += term;
      second += second(term);
    }
    enqueueHashed(first, second, step, parent, changedVariables, inside);
  }

  /** If not, TLC's choice of an image depends on them, and its VIEW on that choice. */
  private boolean areUnviewedFixed(OrbitHashes hashes) {
    for (int variable : space.unviewed) {
      if (!hashes.isFixed(after[variable])) {
        return false;
      }
    }
    return true;
  }

  private void offerImage(int step, long parent, long changedVariables, boolean inside) {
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
