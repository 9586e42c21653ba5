package tla.ipa.core.internal.search.space;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.search.liveness.Labeller;
import tla.ipa.core.internal.search.step.StepTests;
import tla.ipa.core.internal.search.symmetry.OrbitHashes;
import tla.ipa.core.internal.search.symmetry.Permutations;
import tla.ipa.core.internal.search.symmetry.Representatives;
import tla.ipa.core.internal.search.symmetry.SortedOrbits;

/** One thread's work on a {@link LoneSpace}. */
public class LoneExplorer extends Explorer {

  private final LoneSpace space;

  private final @Nullable Representatives representatives;

  /** Whether the hash of the tracked variables, as they are, is the key. */
  private final boolean plain;

  private final Sieve sieve;
  private final @Nullable StepTests stepTests;

  private final @Nullable OrbitHashes orbits;
  private final @Nullable SortedOrbits sorted;
  private final int[] image;

  protected LoneExplorer(LoneSpace space) {
    super(space);
    this.space = space;
    image = new int[before.length + space.viewed.length];
    Permutations group = space.permutations;
    representatives =
        space.viewed.length + space.unviewed.length > 0 ? space.newRepresentatives(18) : null;
    sorted =
        space.sortsOrbits
            ? new SortedOrbits(values, space.shared.orbits, space.shared.recentBits(17))
            : null;
    orbits = group == null ? null : new OrbitHashes(values, group, space.shared.recentBits(17));
    plain =
        group == null
            && sorted == null
            && run.obligation.view().isEmpty()
            && space.storesStatesAsTheyCome();
    sieve = new Sieve(run.size, space.tracked);
    stepTests = testsSteps() ? new StepTests(run, evaluation) : null;
  }

  @Override
  protected boolean load(int[] record, long number) {
    System.arraycopy(record, 0, before, 0, run.size);
    return true;
  }

  @Override
  final boolean lacks(int[] state) {
    return super.lacks(state) && (sorted == null || !sorted.hasGuessed());
  }

  @Override
  final void sift(long unknown) {
    if (stepTests != null) {
      stepTests.test(sources, successors, unknown);
    }
    sieve.hash(sources, successors);
    sieve.dropRecent(successors, sources.all() & ~unknown, stepTests);
    if (plain) {
      sieve.dropSeen(space.seen, stepTests);
    }
  }

  @Override
  final void takeSuccessors(int lane, long number) {

    for (int at = sieve.endOf(lane - 1); at < sieve.endOf(lane); at++) {
      int successor = sieve.kept(at);
      long changedVariables = apply(successor);
      int step = successors.step(successor);
      if (stepTests != null && !stepTests.hasPassed(successor)) {
        testAndOffer(step, number, changedVariables);
      } else if (plain) {
        fillRecord();
        int segment = Sieve.segmentOf(sieve.secondOf(successor));
        enqueueUnseen(segment, Sieve.keyOf(sieve.first(successor)), step, number, changedVariables);
      } else if (changeCount > 0) {
        offerOrFail(step, number, changedVariables);
      }
      undo();
    }
  }

  /** The VIEW may have no value. */
  private void offerOrFail(int step, long parent, long changedVariables) {
    try {
      offer(step, parent, changedVariables, true);
    } catch (EvaluationException e) {
      space.fail(successor(step, parent));
    }
  }

  @Override
  protected final void setNext(int[] from, int offset) {
    evaluation.setNext(from, offset);
  }

  @Override
  protected final void setCurrent(int[] record) {
    evaluation.setCurrent(record);
  }

  @Override
  protected final void fillRecord() {
    System.arraycopy(after, 0, records, nextRecord(), run.size);
  }

  @Override
  protected void offer(int step, long parent, long changedVariables, boolean inside) {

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
      second += Sieve.second(term);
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
      second += Sieve.second(term);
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
      long term = Labeller.term(variable, state[variable]);
      first += term;
      second += Sieve.second(term);
    }
    for (int i = 0; i < space.viewed.length; i++) {
      evaluation.setNext(state, 0);
      long term = Labeller.term(run.size + i, space.viewed[i].value(evaluation));
      first += term;
      second += Sieve.second(term);
    }
    enqueueHashed(first, second, step, parent, changedVariables, inside);
  }

  private void enqueueHashed(
      long first, long second, int step, long parent, long changedVariables, boolean inside) {
    fillRecord();
    int segment = inside ? Sieve.segmentOf(second) : -1;
    enqueue(segment, Sieve.keyOf(first), step, parent, changedVariables);
  }
}
