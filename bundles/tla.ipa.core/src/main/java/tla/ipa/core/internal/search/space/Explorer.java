package tla.ipa.core.internal.search.space;

import java.util.Arrays;
import java.util.function.Consumer;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.search.step.CompiledRun;
import tla.ipa.core.internal.search.step.Counterexample;

/**
 * One thread's work on one space. Successors wait in a batch, so that their look-ups in the set of
 * seen states, which miss the processor's caches, overlap.
 */
public abstract class Explorer {
  public static final long ALL_CHANGED = -1;

  protected final Evaluation evaluation;
  protected final Values values;
  protected final CompiledRun run;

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

  /** The records of those, one a lane. */
  private final int[][] sourceRecords;

  /** If so, each successor is checked at once, as what it reads besides the state may change. */
  final boolean impure;

  private final boolean testsSteps;

  /** A VIEW may have no value, so that an offer may fail. */
  private final boolean viewed;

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
    width = space.log.width;
    // Longer than they need be, so that no two threads write to one cache line.
    before = new int[run.size + 16];
    after = new int[before.length];
    changes = new int[before.length];
    records = new int[Batch.LANES * width + 16];
    reader = space.log.new Reader();
    arrivals = new Arrivals(this, space, counted);
    sources = new Batch(evaluation);

    sourceRecords = new int[Batch.LANES][width];
    testsSteps = !run.stepProperties.isEmpty() || !run.stepConstraints.isEmpty();
    successors = new Successors(sources, testsSteps);
    impure = run.obligation.isImpure();
    viewed = run.obligation.view().isPresent();
    // Under a VIEW, a state may be outside the constraints though one that looks the same is not.
    constraintsFirst = (viewed && !run.stateConstraints.isEmpty()) || impure;
  }

  /** Puts the variables of a record into {@link #before}, and says whether to expand it. */
  protected abstract boolean load(int[] record, long number);

  /** Makes a record the next state of the evaluation. */
  protected abstract void setNext(int[] from, int offset);

  /** Makes a record the current state of the evaluation. */
  protected abstract void setCurrent(int[] record);

  /** Whether a record stands for the same state whenever it is loaded. */
  boolean expandsInBatches() {
    return !impure;
  }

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

  final void finish() {
    flush();
    arrivals.finish();
  }

  protected void forEachInitialState(Consumer<int[]> taker) {
    run.init.forEach(evaluation, taker);
  }

  final void addInitialStates() {
    startBlocks(1);
    forEachInitialState(
        state -> {
          System.arraycopy(state, 0, after, 0, run.size);
          changeCount = -1;
          counted.taken(Counterexample.NONE, 1);
          try {
            evaluation.setNext(after, 0);
            check(run.initialProperties, Counterexample.NONE, Counterexample.NONE);
            offer(Counterexample.NONE, Counterexample.NONE, ALL_CHANGED, true);
          } catch (EvaluationException e) {
            space.fail(successor(Counterexample.NONE, Counterexample.NONE), e);
          }
        });
    finish();
  }

  /** Whether it is sure that the space has no state that stands for this one. */
  boolean lacks(int[] state) {
    System.arraycopy(state, 0, after, 0, run.size);
    changeCount = -1;
    lookingUp = true;
    offer(Counterexample.NONE, Counterexample.NONE, ALL_CHANGED, true);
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

  private void expand(long first, int count) {
    long alone = expandsInBatches() ? findSuccessors(count) : -1;
    for (int lane = 0; lane < count; lane++) {
      if (impure) {
        if (space.isOver()) {
          return;
        }
        evaluation.setOrigin(first + lane);
        space.dequeued++;
      }
      if (load(sourceRecords[lane], first + lane)) {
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
      setCurrent(sourceRecords[lane]);
      sources.add(0);
    }
    moved = 0;
    long alone = successors.find(run.steps, counter);
    if (alone != sources.all()) {
      sift(alone);
    }
    return alone;
  }

  private void count(int step, long lanes) {
    counted.taken(step, Long.bitCount(lanes));
    moved |= run.exact[step] ? lanes : 0;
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
        return takeSteps(run.steps, number);
      }
      takeSuccessors(lane, number);
      return (moved >>> lane & 1) != 0;
    } catch (EvaluationException e) {
      space.noteCause(e);
      stepsFailed(number);
      return true;
    }
  }

  /** Says whether one of them is sure to be the spec's. */
  protected final boolean takeSteps(CompiledAction steps, long number) {
    // Taking a step may test other states, which reuses the evaluation's list.
    Effect[] effects = new Effect[steps.findSteps(evaluation)];
    Arrays.setAll(effects, evaluation::effect);
    boolean exact = false;
    for (Effect effect : effects) {
      if (impure && space.isOver()) {
        return true;
      }
      exact |= run.exact[effect.step()];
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
    if (testsSteps || impure || viewed) {
      testAndOffer(step, parent, changedVariables);
    } else if (changeCount > 0) {
      offer(step, parent, changedVariables, true);
    }
    undo();
  }

  protected final boolean testsSteps() {
    return testsSteps;
  }

  /** As in TLC, properties are checked on a step even if it is outside the constraints. */
  protected final void testAndOffer(int step, long parent, long changedVariables) {
    try {
      evaluation.setNext(after, 0);
      boolean inside =
          (run.stepConstraints.isEmpty() && !impure)
              || (run.stateConstraints.allHold(evaluation, changedVariables)
                  && run.stepConstraints.allHold(evaluation, ALL_CHANGED));
      check(run.stepProperties, step, parent);
      offer(step, parent, changedVariables, inside);
    } catch (EvaluationException e) {
      space.fail(successor(step, parent), e);
    }
  }

  private void check(CompiledRun.Tests properties, int step, long parent) {
    int broken = space.firstBroken(properties, evaluation, ALL_CHANGED);
    if (broken >= 0) {
      space.violate(broken, successor(step, parent));
    }
  }

  final Counterexample successor(int step, long parent) {
    fillRecord();
    link(step, parent);
    return space.counterexampleAt(records, nextRecord());
  }

  protected final int nextRecord() {
    return waiting * width;
  }

  private void link(int step, long parent) {
    int end = nextRecord() + width;
    records[end - 3] = step;
    records[end - 2] = (int) (parent >> 32);
    records[end - 1] = (int) parent;
  }

  /** Adds the state whose content stands at {@link #nextRecord} to the batch. */
  protected final void enqueue(
      int segment, long key, int step, long parent, long changedVariables) {
    if (lookingUp) {
      lookingUp = !space.seen.containsFrom(space.seen.home(segment, key), key);
      return;
    }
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
    HashIndex seen = space.seen;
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
