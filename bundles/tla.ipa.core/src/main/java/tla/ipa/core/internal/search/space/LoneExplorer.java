package tla.ipa.core.internal.search.space;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.step.StepTests;

/** One thread's work on a {@link LoneSpace}. */
public class LoneExplorer extends Explorer {

  private final LoneSpace space;
  private final StateKey key;

  /** Whether the hash of the tracked variables, as they are, is the key. */
  private final boolean plain;

  private final Sieve sieve;
  private final @Nullable StepTests stepTests;

  protected LoneExplorer(LoneSpace space) {
    super(space);
    this.space = space;
    key = space.newKey(evaluation);
    plain =
        space.symmetry.isNone()
            && run.obligation.view().isEmpty()
            && !run.counts()
            && space.storesStatesAsTheyCome();
    sieve = new Sieve(run.size, space.view.tracked);
    stepTests = run.testsSteps() ? new StepTests(run, evaluation) : null;
  }

  @Override
  protected final int[] variablesOf(int[] record, int lane) {
    return record;
  }

  @Override
  final boolean lacks(int[] state) {
    return super.lacks(state) && key.isSure();
  }

  @Override
  final void sift(long unknown) {
    if (stepTests != null) {
      stepTests.test(sources, successors, unknown);
    }
    sieve.hash(sources, successors);
    if (run.counts()) {
      sieve.keepAll(successors);
    } else {
      sieve.dropRecent(successors, sources.all() & ~unknown, stepTests);
    }
    if (plain) {
      sieve.dropSeen(space.store.seen, stepTests);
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
        int segment = StateKey.segmentOf(sieve.secondOf(successor));
        enqueueUnseen(
            segment, StateKey.keyOf(sieve.first(successor)), step, number, changedVariables);
      } else if (changeCount > 0 || run.counts()) {
        offerOrFail(step, number, changedVariables);
      }
      undo();
    }
  }

  @Override
  protected final void setNext(int[] from, int offset) {
    evaluation.setNext(from, offset);
  }

  @Override
  protected final void fillRecord() {
    System.arraycopy(after, 0, records, nextRecord(), run.size);
  }

  @Override
  protected void offer(int step, long parent, long changedVariables, boolean inside) {

    key.set(after);
    fillRecord();
    enqueue(inside ? key.segment() : -1, key.key(), step, parent, changedVariables);
  }
}
