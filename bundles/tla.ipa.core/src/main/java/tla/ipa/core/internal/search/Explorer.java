package tla.ipa.core.internal.search;

import java.util.Arrays;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's work on one space. Successors wait in a batch, so that their look-ups in the set of
 * seen states, which miss the processor's caches, overlap.
 */
abstract class Explorer {
  static final long ALL_CHANGED = -1;

  private static final int BATCH = 64;

  final Evaluation evaluation;
  final Values values;
  final CompiledRun run;

  /** The state that is being expanded, and its successor. */
  final int[] before;

  final int[] after;

  /** The variables in which those two differ. */
  final int[] changes;

  int changeCount;

  /** The records of the batch. */
  final int[] records;

  final int width;

  private final Space space;
  private final StateLog.Reader reader;
  private final StateLog.Writer writer;

  /** If so, each successor is checked at once, as what it reads besides the state may change. */
  final boolean impure;

  private final boolean testsSteps;
  private final boolean constraintsFirst;
  private final long[] keys = new long[BATCH];
  private final long[] changed = new long[BATCH];

  /** -1 for a successor by a step that is outside the constraints. */
  private final int[] segments = new int[BATCH];

  private int waiting;
  private boolean moved;
  private final StepCounts.Share counted;

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  long fetched;

  Explorer(Space space) {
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
    records = new int[BATCH * width + 16];
    reader = space.log.new Reader();
    writer = space.log.new Writer();
    testsSteps = !run.stepProperties.isEmpty() || !run.stepConstraints.isEmpty();
    impure = run.obligation.isImpure();
    // Under a VIEW, a state may be outside the constraints though one that looks the same is not.
    constraintsFirst = run.obligation.view().isPresent() || impure;
  }

  /** Puts the variables of a record into {@link #before}, and says whether to expand it. */
  abstract boolean load(int[] record, long number);

  /** Makes a record the next state of the evaluation. */
  abstract void setNext(int offset);

  /**
   * Calls {@link #enqueue} for the state in {@link #after}, unless it is known to need no check.
   */
  abstract void offer(int step, long parent, long changedVariables, boolean inside);

  /** The record of the state in {@link #after}, at {@link #nextRecord}. */
  abstract void fillRecord();

  /** Called after the run's own steps from a state. It is idle if none is sure to be the spec's. */
  void expanded(long number, boolean idle) {
    if (idle) {
      space.noteIdle(number);
    }
  }

  /** Called for a step of the run's own, before it is checked. */
  void taken(int step) {}

  final void startBlocks(int depth) {
    writer.depth = depth;
    evaluation.setLevel(depth - 1);
  }

  final void finish() {
    flush();
    writer.finish();
  }

  final void addInitialStates() {
    startBlocks(1);
    run.init.forEach(
        evaluation,
        state -> {
          System.arraycopy(state, 0, after, 0, run.size);
          changeCount = -1;
          counted.taken(Counterexample.NONE);
          try {
            evaluation.setNext(after, 0);
            check(run.initialProperties, Counterexample.NONE, Counterexample.NONE);
            offer(Counterexample.NONE, Counterexample.NONE, ALL_CHANGED, true);
          } catch (EvaluationException e) {
            space.fail(successor(Counterexample.NONE, Counterexample.NONE));
          }
        });
    finish();
  }

  final void expand(StateLog.Block block) {
    reader.open(block);
    for (int i = 0; i < block.count; i++) {
      reader.next();
      expand(block.first + i);
    }
  }

  private void expand(long number) {
    if (!load(reader.record, number)) {
      return;
    }
    System.arraycopy(before, 0, after, 0, run.size);
    evaluation.setCurrent(before);
    moved = false;
    try {
      takeSteps(run.steps, number);
    } catch (EvaluationException e) {
      moved = true;
      stepsFailed(number);
    }
    expanded(number, !moved);
  }

  final void takeSteps(CompiledAction steps, long number) {
    for (int i = 0, count = steps.findSteps(evaluation); i < count; i++) {
      take(evaluation.effect(i), number);
    }
  }

  /** Some step cannot be evaluated in the state. */
  void stepsFailed(long number) {
    space.fail(new Counterexample(number, new int[0]));
  }

  private void take(Effect effect, long parent) {
    int step = effect.step();
    moved |= run.exact[step];
    counted.taken(step);
    long changedVariables = CompiledTest.always();
    int count = 0;
    for (int i = 0; i < effect.size(); i++) {
      int variable = effect.variable(i);
      int value = evaluation.valueOf(effect, i);
      if (value != before[variable]) {
        after[variable] = value;
        changes[count++] = variable;
        changedVariables |= CompiledTest.bitOf(variable);
      }
    }
    changeCount = count;
    taken(step);
    if (testsSteps || constraintsFirst) {
      testAndOffer(step, parent, changedVariables);
    } else if (count > 0) {
      offer(step, parent, changedVariables, true);
    }
    for (int i = 0; i < count; i++) {
      after[changes[i]] = before[changes[i]];
    }
  }

  final boolean testsSteps() {
    return testsSteps;
  }

  /** As in TLC, properties are checked on a step even if it is outside the constraints. */
  final void testAndOffer(int step, long parent, long changedVariables) {
    try {
      evaluation.setNext(after, 0);
      boolean inside =
          run.stepConstraints.isEmpty()
              || (run.stateConstraints.allHold(evaluation, changedVariables)
                  && run.stepConstraints.allHold(evaluation, ALL_CHANGED));
      check(run.stepProperties, step, parent);
      offer(step, parent, changedVariables, inside);
    } catch (EvaluationException e) {
      space.fail(successor(step, parent));
    }
  }

  private void check(CompiledRun.Tests properties, int step, long parent) {
    int broken = firstBroken(properties, ALL_CHANGED);
    if (broken >= 0) {
      space.violate(broken, successor(step, parent));
    }
  }

  /**
   * Later properties may rely on a false one to be defined. If that holds in another space, this
   * state is not the spec's, so they need no check here.
   */
  private int firstBroken(CompiledRun.Tests properties, long changedVariables) {
    boolean anyViolation = space.anyViolation;
    for (int i = 0; i < properties.tests.length; i++) {
      if (anyViolation
          ? space.violationOf(properties.indices[i]) == null
              && !properties.tests[i].holds(evaluation, ALL_CHANGED)
          : !properties.tests[i].holds(evaluation, changedVariables)) {
        return properties.indices[i];
      }
    }
    return -1;
  }

  final Counterexample successor(int step, long parent) {
    fillRecord();
    link(step, parent);
    return counterexampleAt(nextRecord());
  }

  private Counterexample counterexampleAt(int offset) {
    long parent =
        (long) records[offset + width - 2] << 32 | (records[offset + width - 1] & 0xffffffffL);
    return new Counterexample(parent, Arrays.copyOfRange(records, offset, offset + width));
  }

  final int nextRecord() {
    return waiting * width;
  }

  private void link(int step, long parent) {
    int end = nextRecord() + width;
    records[end - 3] = step;
    records[end - 2] = (int) (parent >> 32);
    records[end - 1] = (int) parent;
  }

  /** Adds the state whose content stands at {@link #nextRecord} to the batch. */
  final void enqueue(int segment, long key, int step, long parent, long changedVariables) {
    link(step, parent);
    keys[waiting] = key;
    segments[waiting] = segment;
    changed[waiting] = changedVariables;
    if (++waiting == BATCH || impure) {
      flush();
    }
  }

  private void flush() {
    HashIndex seen = space.seen;
    int count = waiting;
    waiting = 0;
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += seen.at(seen.home(Math.max(0, segments[i]), keys[i]));
    }
    fetched = sum;
    for (int i = 0; i < count; i++) {
      if (constraintsFirst || segments[i] < 0 || !seen.contains(segments[i], keys[i])) {
        admit(i);
      }
    }
  }

  private void admit(int index) {
    int offset = index * width;
    setNext(offset);
    try {
      if (segments[index] >= 0 && run.stateConstraints.allHold(evaluation, changed[index])) {
        if (!space.seen.add(segments[index], keys[index])) {
          return;
        }
        writer.add(records, offset);
        counted.found(records[offset + width - Space.LINKS]);
      }
      int broken = firstBroken(run.invariants, changed[index]);
      if (broken >= 0) {
        space.violate(broken, counterexampleAt(offset));
      }
    } catch (EvaluationException e) {
      space.fail(counterexampleAt(offset));
    }
  }
}
