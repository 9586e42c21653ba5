package tla.ipa.core.internal.eval.batch;

import java.util.Arrays;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;

/**
 * The steps from the states of a {@link Batch}, with the values that they write. They stand in flat
 * arrays, lane after lane, so that loops over them branch little and their reads of memory overlap.
 */
public final class Successors {
  /** Hears of an action's step, and of the lanes that have it. */
  public interface Listener {
    void found(int step, long lanes);
  }

  private final Batch batch;
  private final boolean withStutters;
  private final Evaluation evaluation;
  private final Updates updates;

  /** Where the successors of each lane end, and where their writes do. */
  private final int[] ends = new int[Batch.LANES];

  private final int[] writeEnds = new int[Batch.LANES];

  /**
   * For each step that was found: the lanes that make each of its writes, then those that list it.
   */
  private long[] writers = new long[256];

  private int writerCount;

  // For each successor.
  private int[] steps = {};
  private int[] firstWrites = {0};

  // For each write.
  private int[] variables = {};
  private int[] values = {};
  private int[] owners = {};

  // For each write whose value is a term's: its number, the term, and the value that it starts
  // from.
  private int[] pending = {};
  private int[] terms = {};
  private int[] bases = {};
  private int pendingCount;

  /** The lanes in which the call that a step writes has no value. */
  private long failedCalls;

  /**
   * Without stutters, it may leave out a step that changes nothing, but the listener hears of it.
   */
  public Successors(Batch batch, boolean withStutters) {
    this.withStutters = withStutters;
    this.batch = batch;
    evaluation = batch.evaluation;
    updates = new Updates(evaluation);
  }

  /** Finds them, and returns the lanes in which that failed. What it says of those is not valid. */
  public long find(CompiledAction action, Listener listener) {
    BatchWalk walk = batch.walk;
    batch.fetchValues();
    walk.findSteps(action, batch.all());
    makeRoom(walk);
    pendingCount = 0;
    failedCalls = 0;
    for (int i = 0, first = 0; i < walk.effectCount; first += walk.effects[i++].size() + 1) {
      place(walk.effects[i], first);
    }
    long failed = walk.failed | failedCalls | evaluatePending();
    for (int i = 0; i < walk.effectCount; i++) {
      listener.found(walk.effects[i].step, walk.effectLanes[i] & ~failed);
    }
    return failed;
  }

  /** Some of the lanes in which the write changes nothing, such as a message that is sent again. */
  private long unchanged(int[] writes, int at) {
    if (!Ids.isPlaceholder(writes[at + 1])) {
      return 0;
    }
    Term write = evaluation.caches.terms.get(writes[at + 1]);
    boolean addsOne =
        write.kind == Term.Kind.UNION
            && write.base().id == Term.idOfVariable(writes[at])
            && evaluation.values.isSet(write.operand)
            && evaluation.values.size(write.operand) == 1;
    return addsOne
        ? batch.columns.having(write.base(), evaluation.values.child(write.operand, 0))
        : 0;
  }

  /** Leaves the ends at the starts, from where placing moves them on. */
  private void makeRoom(BatchWalk walk) {
    Arrays.fill(ends, 0);
    Arrays.fill(writeEnds, 0);
    writerCount = 0;
    for (int i = 0; i < walk.effectCount; i++) {
      int[] writes = walk.effects[i].writes;
      long lanes = 0;
      for (int at = 0; at < writes.length; at += 3) {
        long writing = walk.effectLanes[i] & ~unchanged(writes, at);
        addLanes(writing, writeEnds);
        lanes |= writing;
      }
      lanes = withStutters ? walk.effectLanes[i] : lanes;
      addLanes(lanes, ends);
    }
    int count = toStarts(ends);
    int writes = toStarts(writeEnds);
    if (count > steps.length) {
      steps = new int[count + count / 2];
      firstWrites = new int[steps.length + 1];
    }
    if (writes > values.length) {
      values = new int[writes + writes / 2];
      variables = new int[values.length];
      owners = new int[values.length];
      pending = new int[values.length];
      terms = new int[values.length];
      bases = new int[values.length];
    }
    firstWrites[count] = writes;
  }

  private void addLanes(long lanes, int[] counts) {
    writers = writerCount < writers.length ? writers : Arrays.copyOf(writers, 2 * writerCount);
    writers[writerCount++] = lanes;
    for (long left = lanes; left != 0; left &= left - 1) {
      counts[Long.numberOfTrailingZeros(left)]++;
    }
  }

  private static int toStarts(int[] sizes) {
    int total = 0;
    for (int lane = 0; lane < sizes.length; lane++) {
      total += sizes[lane];
      sizes[lane] = total - sizes[lane];
    }
    return total;
  }

  private void place(Effect effect, int firstWriters) {
    for (long left = writers[firstWriters + effect.size()]; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      int successor = ends[lane]++;
      steps[successor] = effect.step;
      firstWrites[successor] = writeEnds[lane];
    }
    for (int i = 0; i < effect.size(); i++) {
      int[] writes = effect.writes;
      long lanes = writers[firstWriters + i];
      if (writes[3 * i + 2] >= 0) {
        placeWrite(writes[3 * i], writes[3 * i + 1], writes[3 * i + 2], lanes);
      } else if (lanes != 0) {
        placeCall(writes[3 * i], evaluation.caches.terms.get(writes[3 * i + 1]), lanes);
      }
    }
  }

  private void placeCall(int variable, Term call, long lanes) {
    Groups groups = batch.columns.groups;
    int at = Groups.startOf(batch.columns.of(call, lanes));
    for (long left = lanes; left != 0; left &= ~groups.lanes[at]) {
      at = groups.firstWith(at, left);
      int value = groups.values[at];
      boolean fails = value == Term.FAILED || !evaluation.canStore(value);
      failedCalls |= fails ? groups.lanes[at] & left : 0;
      placeWrite(variable, fails ? Ids.NONE : value, 0, groups.lanes[at] & left);
    }
  }

  private void placeWrite(int variable, int value, int base, long lanes) {
    int count = pendingCount;
    for (long left = lanes; left != 0; left &= left - 1) {
      int lane = Long.numberOfTrailingZeros(left);
      int write = writeEnds[lane]++;
      variables[write] = variable;
      values[write] = value;
      owners[write] = (ends[lane] - 1) * Batch.LANES + lane;
      if (Ids.isPlaceholder(value)) {
        pending[count] = write;
        terms[count] = value;
        bases[count++] = batch.variable(lane, base);
      }
    }
    pendingCount = count;
  }

  /** Returns the lanes in which a value cannot be evaluated. */
  private long evaluatePending() {
    LossyCache recent = evaluation.recent;
    evaluation.fetched += recent.touchAll(terms, bases, 1, pendingCount);
    int missed = 0;
    for (int i = 0; i < pendingCount; i++) {
      int known = recent.getWithoutBranch(terms[i], bases[i], 1);
      values[pending[i]] = known;
      pending[missed] = pending[i];
      terms[missed] = terms[i];
      bases[missed] = bases[i];
      missed += ~(known | -known) >>> 31;
    }
    long failed = 0;
    for (int from = 0; from < missed; ) {
      int to = from;
      for (updates.clear(); to < missed && !updates.isFull(); to++) {
        if (!repeats(to, from)) {
          updates.add(evaluation.caches.terms.get(terms[to]), bases[to]);
        }
      }
      failed |= evaluateMissed(from, to);
      from = to;
    }
    return failed;
  }

  private boolean repeats(int index, int from) {
    return index > from && bases[index] == bases[index - 1] && terms[index] == terms[index - 1];
  }

  private long evaluateMissed(int from, int to) {
    updates.evaluate();
    long failed = 0;
    for (int i = from, write = -1; i < to; i++) {
      write += repeats(i, from) ? 0 : 1;
      values[pending[i]] = evaluation.recent.put(terms[i], bases[i], 1, updates.result(write));
      failed |= values[pending[i]] == Ids.NONE ? 1L << laneOf(pending[i]) : 0;
    }
    return failed;
  }

  /** The successors of a lane are numbered from the end of the lane before it up to its own end. */
  public int endOf(int lane) {
    return lane < 0 ? 0 : ends[lane];
  }

  public int count() {
    return ends[Batch.LANES - 1];
  }

  public int step(int successor) {
    return steps[successor];
  }

  /** A successor's writes end where those of the next one start. */
  public int firstWrite(int successor) {
    return firstWrites[successor];
  }

  public int variable(int write) {
    return variables[write];
  }

  public int value(int write) {
    return values[write];
  }

  public int successorOf(int write) {
    return owners[write] >>> 6;
  }

  public int laneOf(int write) {
    return owners[write] & (Batch.LANES - 1);
  }
}
