package tla.ipa.core.internal.search.space;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * One thread's states that may be new. They are tested in batches, and those that are new queued.
 */
final class Arrivals {
  private final Explorer explorer;
  private final Space space;
  private final TransitionSystem run;
  private final StateLog.Writer writer;
  private final StepCounts.Share counted;
  private final Evaluation evaluation;
  private final Batch batch;
  private final int width;

  /**
   * The states that wait, in the order of their arrival. All groups but the last in use are full.
   */
  private final List<Group> groups = new ArrayList<>();

  private final long[] slots = new long[Batch.LANES];
  private int used;
  private Group open;
  private boolean holding;

  /** Up to a batch of states. */
  private final class Group {
    final int[] records = new int[Batch.LANES * width];
    final long[] keys = new long[Batch.LANES];
    final int[] segments = new int[Batch.LANES];
    final long[] changed = new long[Batch.LANES];
    int count;

    /** The lanes that are inside the constraints, and those whose invariants are due. */
    long inside;

    long due;
  }

  Arrivals(Explorer explorer, Space space, StepCounts.Share counted) {
    this.explorer = explorer;
    this.space = space;
    this.counted = counted;
    run = space.run;
    writer = space.turns != null ? space.sharedWriter : space.store.log.new Writer();
    evaluation = explorer.evaluation;
    batch = new Batch(evaluation);
    width = space.store.width;
    open = new Group();
    groups.add(open);
  }

  void startBlocks(int depth) {
    writer.depth = depth;
  }

  /** The segment is -1 for a successor by a step that is outside the constraints. */
  void add(int[] from, int offset, int segment, long key, long changedVariables) {
    Group group = open;
    System.arraycopy(from, offset, group.records, group.count * width, width);
    group.keys[group.count] = key;
    group.segments[group.count] = segment;
    group.changed[group.count++] = space.suspect(changedVariables);
    if (!holding && (group.count == Batch.LANES || explorer.impure)) {
      admit(group);
    } else if (group.count == Batch.LANES) {
      if (++used == groups.size()) {
        groups.add(new Group());
      }
      open = groups.get(used);
    }
  }

  void finish() {
    admit(open);
    synchronized (writer) {
      writer.finish();
    }
  }

  /** From now on the states wait for {@link #admitHeld}. */
  void holdBack() {
    holding = true;
  }

  /** Only the queueing has to be done in turn. */
  void admitHeld(Consumer<Runnable> inTurn) {
    List<Group> held = groups.subList(0, used + 1);
    held.forEach(this::constrain);
    inTurn.accept(
        () -> {
          synchronized (writer) {
            held.forEach(this::fetchKeys);
            held.forEach(this::queue);
          }
        });
    for (Group group : held) {
      load(group);
      test(group);
    }
    holding = false;
    used = 0;
    open = groups.get(0);
  }

  /** The turn is serial, and may be another thread's, whose processor has not read these slots. */
  private void fetchKeys(Group group) {
    for (int lane = 0; lane < group.count; lane++) {
      slots[lane] = space.store.seen.home(Math.max(0, group.segments[lane]), group.keys[lane]);
    }
    explorer.fetched += space.store.seen.touch(slots, group.count);
  }

  private void admit(Group group) {

    constrain(group);
    queue(group);
    test(group);
  }

  private boolean isBatched() {
    return !explorer.impure && !space.anyViolation;
  }

  private void load(Group group) {
    if (isBatched() && run.testsStates()) {
      batch.clear();
      for (int lane = 0; lane < group.count; lane++) {
        explorer.setNext(group.records, lane * width);
        batch.add(group.changed[lane]);
      }
    }
  }

  private void enter(Group group, int lane) {
    explorer.setNext(group.records, lane * width);
    evaluation.setOrigin(space.store.parentIn(group.records, lane * width));
  }

  /** As in TLC, invariants are checked on a state even if it is outside the constraints. */
  private void constrain(Group group) {
    if (!holding || run.constrainsStates()) {
      load(group);
    }
    long all = 0;
    long stepped = 0;
    for (int lane = 0; lane < group.count; lane++) {
      all |= 1L << lane;
      stepped |= group.segments[lane] < 0 ? 0 : 1L << lane;
    }
    long unsure = stepped;
    group.inside = 0;
    if (!run.constrainsStates() || (explorer.impure && writer.depth > 1)) {
      // Constraints that are no function of the state were evaluated with the step, and just once.
      group.inside = stepped;
      unsure = 0;
    } else if (isBatched()) {
      group.inside = run.statesInside(batch, stepped);
      unsure = batch.failed();
    }
    for (; unsure != 0; unsure &= unsure - 1) {
      int lane = Long.numberOfTrailingZeros(unsure);
      enter(group, lane);
      try {
        group.inside |= run.isStateInside(evaluation, group.changed[lane]) ? 1L << lane : 0;
      } catch (EvaluationException e) {
        space.fail(space.store.counterexampleAt(group.records, lane * width), e);
        all &= ~(1L << lane);
      }
    }
    group.due = all & ~group.inside;
  }

  /** Queues the states that are new. */
  private void queue(Group group) {
    long added =
        space.store.addAll(writer, group.records, group.segments, group.keys, group.inside);
    for (long left = added; left != 0; left &= left - 1) {
      counted.found(space.store.stepIn(group.records, Long.numberOfTrailingZeros(left) * width));
    }
    group.due |= added;
    if (explorer.impure && added != 0) {
      space.found += Long.bitCount(added);
      space.deepest = writer.depth;
    }
  }

  private void test(Group group) {
    long unsure = group.due & ~(isBatched() ? run.statesPassing(batch, group.due) : 0);
    for (; unsure != 0; unsure &= unsure - 1) {
      int lane = Long.numberOfTrailingZeros(unsure);
      enter(group, lane);
      try {
        int broken = space.firstBroken(Condition.Kind.STATE, evaluation, group.changed[lane]);
        if (broken >= 0) {
          space.violate(broken, space.store.counterexampleAt(group.records, lane * width));
        }
      } catch (EvaluationException e) {
        space.fail(space.store.counterexampleAt(group.records, lane * width), e);
      }
    }
    group.count = 0;
    if (explorer.impure) {
      space.enqueued = space.found;
    }
  }
}
