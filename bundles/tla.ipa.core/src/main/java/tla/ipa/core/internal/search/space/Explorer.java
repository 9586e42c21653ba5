package tla.ipa.core.internal.search.space;

import java.io.Reader;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.compile.InitChoices;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.Workers;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * One thread's work on one space. Successors wait in a batch, so that their look-ups in the set of
 * seen states, which miss the processor's caches, overlap.
 */
public abstract class Explorer {

  protected final Evaluation evaluation;
  protected final Values values;
  protected final TransitionSystem run;

  /** The state that is being expanded, and its successor. */
  protected final int[] before;

  protected final int[] after;

  /** The variables in which those two differ. */
  protected final int[] changes;

  protected int changeCount;

  /** The records of the batch. */
  protected final int[] records;

  final int width;

  private final Space space;
  private final StateLog.Reader reader;
  private final Arrivals arrivals;
  final Batch sources;
  final Successors successors;

  /** The records of those, one a lane, and their variables. */
  private final int[][] sourceRecords;

  private final int[][] sourceStates = new int[Batch.LANES][];

  /** If so, each successor is checked at once, as what it reads besides the state may change. */
  final boolean impure;

  private final boolean testsSteps;

  private final boolean constraintsFirst;
  private final long[] keys = new long[Batch.LANES];
  private final long[] slots = new long[Batch.LANES];
  private final long[] changed = new long[Batch.LANES];

  /** -1 for a successor by a step that is outside the constraints. */
  private final int[] segments = new int[Batch.LANES];

  private int waiting;

  /** While true, a state that is offered is only sought. Finding it makes this false. */
  private boolean lookingUp;

  /** The lanes that have a step that is sure to be the spec's. */
  private long moved;

  private final Successors.Listener counter = this::count;
  private final StepCounts.Share counted;

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  long fetched;

  protected Explorer(Space space) {
    this.space = space;
    run = space.run;
    counted = space.steps.newShare();
    values = space.shared.values;
    evaluation = run.evaluator.newEvaluation(space.shared.recentBits(17));
    width = space.store.width;
    // Longer than they need be, so that no two threads write to one cache line.
    before = new int[run.size + 16];
    after = new int[before.length];
    changes = new int[before.length];
    records = new int[Batch.LANES * width + 16];
    reader = space.store.log.new Reader();
    arrivals = new Arrivals(this, space, counted);
    sources = new Batch(evaluation);

    sourceRecords = new int[Batch.LANES][width];
    testsSteps = run.testsSteps();
    successors = new Successors(sources, testsSteps || run.counts());
    impure = run.obligation.isVolatile() && !run.counts();
    // Under a VIEW, a state may be outside the constraints though one that looks the same is not.
    constraintsFirst =
        (run.obligation.view().isPresent() && run.constrainsStates()) || impure || run.counts();
  }

  /**
   * The variables that a record stands for, in an array that lasts until the lane is used again.
   */
  protected abstract int[] variablesOf(int[] record, int lane);

  /** Hears that {@link #before} is the state of this record, and says whether to expand it. */
  protected boolean enter(int[] record, long number) {
    return true;
  }

  /** Makes a record the next state of the evaluation. */
  protected abstract void setNext(int[] from, int offset);

  /**
   * Calls {@link #enqueue} for the state in {@link #after}, unless it is known to need no check.
   */
  protected abstract void offer(int step, long parent, long changedVariables, boolean inside);

  /** The record of the state in {@link #after}, at {@link #nextRecord}. */
  protected abstract void fillRecord();

  /** Called after the run's own steps from a state. It is idle if none is sure to be the spec's. */
  protected void expanded(long number, boolean idle) {
    if (idle) {
      space.noteIdle(number);
    }
  }

  /** Called for a step of the run's own, before it is checked. */
  protected void taken(int step) {}

  public final void startBlocks(int depth) {
    arrivals.startBlocks(depth);
    evaluation.setLevel(depth - 1);
  }

  void finish() {
    flush();
    arrivals.finish();
  }

  /** With no sharing, it gives them all. It may always do so, if it is the first thread. */
  protected void forEachInitialState(
      Consumer<int[]> taker, InitChoices.@Nullable Sharing sharing, boolean first) {
    run.forEachInitialState(evaluation, taker, sharing, first);
  }

  /** For the first thread, which calls on the others if there are many. */
  final void addInitialStates() {
    Workers workers = space.shared.workers;
    // Where the order of the states matters, one thread lists them.
    InitChoices.Sharing sharing =
        workers.free() > 1 && space.turns == null && !run.obligation.isImpure()
            ? new InitChoices.Sharing()
            : null;
    addInitialStates(sharing, true);
    if (sharing != null && sharing.isWide()) {
      workers.all(worker -> space.explorer(worker).addInitialStates(sharing, worker == 0));
    }
  }

  private void addInitialStates(InitChoices.@Nullable Sharing sharing, boolean first) {
    startBlocks(1);
    forEachInitialState(
        state -> {
          System.arraycopy(state, 0, after, 0, run.size);
          changeCount = -1;
          counted.taken(Counterexample.NONE, 1);
          try {
            evaluation.setNext(after, 0);
            check(Condition.Kind.INITIAL, Counterexample.NONE, Counterexample.NONE);
            offer(Counterexample.NONE, Counterexample.NONE, TransitionSystem.ALL_CHANGED, true);
          } catch (EvaluationException e) {
            space.fail(successor(Counterexample.NONE, Counterexample.NONE), e);
          }
        },
        sharing,
        first);
    finish();
  }

  /** Whether it is sure that the space has no state that stands for this one. */
  boolean lacks(int[] state) {
    System.arraycopy(state, 0, after, 0, run.size);
    changeCount = -1;
    lookingUp = true;
    offer(Counterexample.NONE, Counterexample.NONE, TransitionSystem.ALL_CHANGED, true);
    boolean missing = lookingUp;
    lookingUp = false;
    return missing;
  }

  final void expand(StateLog.Block block) {
    reader.open(block);
    for (int done = 0; done < block.count; done += Batch.LANES) {
      int count = Math.min(Batch.LANES, block.count - done);
      for (int lane = 0; lane < count; lane++) {
        reader.next();
        System.arraycopy(reader.record, 0, sourceRecords[lane], 0, width);
      }
      expand(block.first + done, count);
    }
  }

  /** As {@link #expand}, but the new states are queued only by the work that it hands over. */
  final void expandInTurn(StateLog.Block block, Consumer<Runnable> inTurn) {
    arrivals.holdBack();
    expand(block);
    flush();
    arrivals.admitHeld(inTurn);
  }

  /** Expands one state, and queues its successors at once. */
  final void expandAlone(int[] record, long number) {
    System.arraycopy(record, 0, sourceRecords[0], 0, width);
    expand(number, 1);
    finish();
  }

  /** Expands up to a batch of states that are not in the store, and are numbered in a row. */
  final void expandGiven(int[][] states, long first, int count) {
    for (int lane = 0; lane < count; lane++) {
      System.arraycopy(states[lane], 0, sourceRecords[lane], 0, run.size);
    }
    expand(first, count);
  }

  private void expand(long first, int count) {
    for (int lane = 0; lane < count; lane++) {
      sourceStates[lane] = variablesOf(sourceRecords[lane], lane);
    }
    evaluation.tick(Work.STATE * count);
    long alone = impure ? -1 : findSuccessors(count);
    for (int lane = 0; lane < count; lane++) {
      if (impure) {
        if (space.isOver()) {
          return;
        }
        evaluation.setOrigin(first + lane);
        space.dequeued++;
      }
      System.arraycopy(sourceStates[lane], 0, before, 0, run.size);
      if (enter(sourceRecords[lane], first + lane)) {
        System.arraycopy(before, 0, after, 0, run.size);
        evaluation.setCurrent(before);
        expanded(first + lane, !takeSteps(lane, first + lane, (alone >>> lane & 1) != 0));
      }
    }
  }

  /** Returns the lanes whose states must be expanded alone. */
  private long findSuccessors(int count) {
    sources.clear();
    for (int lane = 0; lane < count; lane++) {
      evaluation.setCurrent(sourceStates[lane]);
      sources.add(0);
    }
    moved = 0;
    long alone = run.findSteps(successors, counter);
    evaluation.tick(Work.STEP * successors.count());
    if (alone != sources.all()) {
      sift(alone);
    }
    return alone;
  }

  private void count(int step, long lanes) {
    counted.taken(step, Long.bitCount(lanes));
    moved |= run.isExact(step) ? lanes : 0;
  }

  /** Hears that the successors of the batch are known, but for those of some lanes. */
  void sift(long unknown) {}

  void takeSuccessors(int lane, long number) {
    for (int i = successors.endOf(lane - 1); i < successors.endOf(lane); i++) {
      take(successors.step(i), number, apply(i));
    }
  }

  /** Makes {@link #after} the successor, and returns the variables that it changes. */
  final long apply(int successor) {
    changeCount = 0;
    long changedVariables = CompiledTest.always();
    for (int i = successors.firstWrite(successor); i < successors.firstWrite(successor + 1); i++) {
      changedVariables |= write(successors.variable(i), successors.value(i));
    }
    return changedVariables;
  }

  private long write(int variable, int value) {
    if (value == before[variable]) {
      return 0;
    }
    after[variable] = value;
    changes[changeCount++] = variable;
    return CompiledTest.bitOf(variable);
  }

  /** Makes {@link #after} the state in {@link #before} again. */
  final void undo() {
    for (int i = 0; i < changeCount; i++) {
      after[changes[i]] = before[changes[i]];
    }
  }

  private boolean takeSteps(int lane, long number, boolean alone) {
    try {
      if (alone) {
        return takeSteps(run.findSteps(evaluation), number);
      }
      takeSuccessors(lane, number);
      return (moved >>> lane & 1) != 0;
    } catch (EvaluationException e) {
      space.noteCause(e);
      stepsFailed(number);
      return true;
    }
  }

  /** Takes the steps that were just found, and says whether one is sure to be the spec's. */
  protected final boolean takeSteps(int count, long number) {
    // Taking a step may test other states, which reuses the evaluation's list.
    Effect[] effects = new Effect[count];
    Arrays.setAll(effects, evaluation::effect);
    boolean exact = false;
    for (Effect effect : effects) {
      if (impure && space.isOver()) {
        return true;
      }
      exact |= run.isExact(effect.step());
      counted.taken(effect.step(), 1);
      changeCount = 0;
      long changedVariables = CompiledTest.always();
      for (int i = 0; i < effect.size(); i++) {
        changedVariables |= write(effect.variable(i), evaluation.valueOf(effect, i));
      }
      take(effect.step(), number, changedVariables);
    }
    return exact;
  }

  /** Some step cannot be evaluated in the state. */
  protected void stepsFailed(long number) {
    space.fail(new Counterexample(number, new int[0]));
  }

  /** Takes the step to the state in {@link #after}. */
  final void take(int step, long parent, long changedVariables) {
    taken(step);
    if (testsSteps || impure) {
      testAndOffer(step, parent, changedVariables);
    } else if (changeCount > 0 || run.counts()) {
      offerOrFail(step, parent, changedVariables);
    }
    undo();
  }

  /** The VIEW may have no value. */
  final void offerOrFail(int step, long parent, long changedVariables) {
    try {
      offer(step, parent, changedVariables, true);
    } catch (EvaluationException e) {
      space.fail(successor(step, parent), e);
    }
  }

  /** As in TLC, properties are checked on a step even if it is outside the constraints. */
  protected final void testAndOffer(int step, long parent, long changedVariables) {
    try {
      evaluation.setNext(after, 0);
      boolean inside =
          (!run.constrainsSteps() && !impure) || run.isStepInside(evaluation, changedVariables);
      check(Condition.Kind.STEP, step, parent);
      offer(step, parent, changedVariables, inside);
    } catch (EvaluationException e) {
      space.fail(successor(step, parent), e);
    }
  }

  private void check(Condition.Kind kind, int step, long parent) {
    int broken = space.firstBroken(kind, evaluation, TransitionSystem.ALL_CHANGED);
    if (broken >= 0) {
      space.violate(broken, successor(step, parent));
    }
  }

  final Counterexample successor(int step, long parent) {
    fillRecord();
    link(step, parent);
    return space.store.counterexampleAt(records, nextRecord());
  }

  protected final int nextRecord() {
    return waiting * width;
  }

  private void link(int step, long parent) {
    space.store.link(records, nextRecord(), step, parent);
  }

  /** Adds the state whose content stands at {@link #nextRecord} to the batch. */
  protected final void enqueue(
      int segment, long key, int step, long parent, long changedVariables) {
    if (lookingUp) {
      lookingUp = !space.store.seen.contains(segment, key);
      return;
    }
    evaluation.tick(Work.KEY);
    link(step, parent);
    keys[waiting] = key;
    segments[waiting] = segment;
    changed[waiting] = changedVariables;
    if (++waiting == Batch.LANES || impure) {
      flush();
    }
  }

  /** As {@link #enqueue}, for a state that has just been looked up, and not found. */
  final void enqueueUnseen(int segment, long key, int step, long parent, long changedVariables) {
    link(step, parent);
    arrivals.add(records, nextRecord(), segment, key, changedVariables);
  }

  private void flush() {
    HashIndex seen = space.store.seen;
    int count = waiting;
    waiting = 0;
    for (int i = 0; i < count; i++) {
      slots[i] = seen.home(Math.max(0, segments[i]), keys[i]);
    }
    fetched = seen.touch(slots, count);
    for (int i = 0; i < count; i++) {
      if (constraintsFirst || segments[i] < 0 || !seen.containsFrom(slots[i], keys[i])) {
        arrivals.add(records, i * width, segments[i], keys[i], changed[i]);
      }
    }
  }
}
