package tla.ipa.core.internal.search.space;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.StepTests;

/** One thread's work on a {@link LoneSpace}. */
public class LoneExplorer extends Explorer {

  private final LoneSpace space;
  private final StateKey key;

  /** Whether the hash of the tracked variables, as they are, is the key. */
  private final boolean plain;

  private final Sieve sieve;
  private final @Nullable StepTests stepTests;

  private final @Nullable StepListener listener;

  /** Whether the listener has yet to hear of the step that is offered. */
  private boolean untold = true;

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
    listener = space.newListener(evaluation);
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
    evaluation.tick((int) key.takeWork());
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
    if (listener != null) {
      tellPassed(listener, lane);
    }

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
        untold = false;
        offerOrFail(step, number, changedVariables);
        untold = true;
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

    if (listener != null && untold && step != Counterexample.NONE) {
      listener.step(step, after, inside);
    }
    key.set(after);
    fillRecord();
    enqueue(inside ? key.segment() : -1, key.key(), step, parent, changedVariables);
  }

  /** The listener needs the steps to states that were seen before, too. */
  private void tellPassed(StepListener to, int lane) {
    for (int successor = successors.endOf(lane - 1);
        successor < successors.endOf(lane);
        successor++) {
      if (stepTests == null || stepTests.hasPassed(successor)) {
        apply(successor);
        to.step(successors.step(successor), after, true);
        undo();
      }
    }
  }

  @Override
  protected boolean enter(int[] record, long number) {
    if (listener != null) {
      listener.enter(record, number, space.store.parentIn(record) == Counterexample.NONE);
    }
    return true;
  }

  @Override
  protected void expanded(long number, boolean idle) {
    super.expanded(number, idle);
    if (listener != null && impure) {
      space.withoutEffects(listener::leave);
    } else if (listener != null) {
      listener.leave();
    }
  }

  @Override
  void finish() {
    super.finish();
    if (listener != null) {
      listener.flush();
    }
  }
}
