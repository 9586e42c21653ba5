package tla.ipa.core.internal.search.hunt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableHuntProgress;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.StepResult;

/**
 * One thread's hunt. It shares nothing and never looks at the clock, so all that it does follows
 * from its seed and its memory.
 */
final class Hunter implements Surroundings {
  private static final int WALK = 12;

  /** One walk in eight is twice as long, one in 64 four times, and so on up to this power. */
  private static final int MOST_DOUBLINGS = 6;

  private static final int LONGEST_WAY = 10_000;

  /** After so many steps it starts over, in case it had bad luck, and then after twice as many. */
  private static final long FIRST_ATTEMPT = 2_000_000;

  /** As above, if it has only a sample of the initial states, which is then drawn anew. */
  private static final long FIRST_ATTEMPT_ON_A_SAMPLE = 50_000;

  /** It draws that sample from so many solutions of Init, and later from more. */
  private static final long FIRST_SOLUTIONS = 100_000;

  private static final int SAMPLES_PER_DOUBLING = 4;

  /** An evaluation asks about once a millisecond whether to stop. */
  private static final int FIRST_PATIENCE = 200;

  private static final int WORK_PER_POLL = 200;
  private static final long WORK_TO_COMPILE = 5 * Work.MILLISECOND;
  private static final int RECENT = 1 << 16;

  private final Shared shared;
  private final Obligation run;
  private final long seed;
  private final long bytes;
  private SplittableRandom random;
  private ActionChooser chooser;

  private @Nullable HuntSpace space;
  private @Nullable Archive archive;
  private SavedArchive saved = new SavedArchive();
  private @Nullable GuidedWalk walk;
  private @Nullable Finding finding;
  private boolean hasNoStart;

  /** Hashes of the states that tables have found new. A new table finds old states new too. */
  private final int[] recent = new int[RECENT];

  private int attempt;
  private long attemptStart;
  private long sizeCheckDue;
  private long steps;
  private long lastNewStep;
  private int deepest;
  private int renewals;

  private long polls;
  private long pollLimit;
  private long patience = FIRST_PATIENCE;

  Hunter(Shared shared, Obligation run, long seed, long bytes) {
    this.shared = shared;
    this.run = run;
    this.seed = seed;
    this.bytes = bytes;
    random = new SplittableRandom(seed);
    chooser = new ActionChooser(run.steps().size(), random);
  }

  /** A measure of its time that is the same in each run. */
  long work() {
    return steps + chooser.tries() + WORK_PER_POLL * polls;
  }

  Run.HuntProgress progress() {
    return ImmutableHuntProgress.of(steps, deepest, steps - lastNewStep);
  }

  /** How often it has replaced its table of values. */
  int renewals() {
    return renewals;
  }

  /** Whether no initial state is inside the constraints. */
  boolean hasNoStart() {
    return hasNoStart;
  }

  @Nullable Finding finding() {
    return finding;
  }

  void dropFinding() {
    finding = null;
  }

  /** Compiles the spec and tests initial states, if it has not. It throws if that fails. */
  void open() {
    if (space != null) {
      return;
    }
    pollLimit = Long.MAX_VALUE;
    spend(WORK_TO_COMPILE);
    long lastPoll = polls + forSample(FIRST_PATIENCE);
    IntPredicate enough = count -> count >= forSample(FIRST_SOLUTIONS) || polls > lastPoll;
    HuntSpace fresh = new HuntSpace(run, this, bytes / 4 * 3, seed + attempt, enough);
    space = fresh;
    if (archive != null) {
      archive.moveTo(fresh, new StateParts(run, fresh));
      return;
    }
    List<Waypoint> starts = testedStarts(fresh);
    hasNoStart = starts.isEmpty() && finding == null;
    if (!starts.isEmpty()) {
      StateParts parts = new StateParts(run, fresh);
      archive = new Archive(fresh, parts, random, bytes);
      saved.restore(archive, parts);
      saved = new SavedArchive();
      archive.start(starts);
    }
  }

  /** New samples are worth more than long attempts, so their limits double only now and then. */
  private long forSample(long first) {
    return first << attempt / SAMPLES_PER_DOUBLING;
  }

  private List<Waypoint> testedStarts(HuntSpace fresh) {
    List<Waypoint> starts = new ArrayList<>();
    for (int number = 0; number < fresh.starts.size() && finding == null; number++) {
      int[] state = fresh.starts.get(number);
      Waypoint start = new Waypoint(null, new long[] {fresh.stepTo(state, number)});
      StepResult result = fresh.stepper.testStart(state);
      if (result.isFailure()) {
        finding = new Finding(fresh, start, result.ending());
      } else if (result == StepResult.TAKEN) {
        starts.add(start);
      }
    }
    return starts;
  }

  /** Takes one step, or does about as much other work. */
  void advance() {
    open();
    if (finding != null || space == null || archive == null) {
      hasNoStart = finding == null;
      return;
    }
    pollLimit = polls + patience;
    GuidedWalk current = walk;
    walk = null;
    try {
      walk = current == null ? startWalk(space, archive) : step(current, space);
    } catch (HaltException e) {
      if (shared.halt.getAsBoolean()) {
        throw e;
      } else if (e.isUnsupported()) {
        passOver(e.getMessage());
      } else {
        patience *= 2;
      }
    } catch (EvaluationException | UnsupportedSpecException e) {
      passOver(e.getMessage());
    } catch (StackOverflowError e) {
      passOver("a recursion this deep");
    } catch (OutOfRoomException e) {
      renew();
    } finally {
      pollLimit = Long.MAX_VALUE;
    }
  }

  private void passOver(@Nullable String construct) {
    polls++;
    shared.warn("the hunt passes over the steps that need " + construct);
  }

  /** Null if there was something else to do. */
  private @Nullable GuidedWalk startWalk(HuntSpace known, Archive kept) {
    long length =
        known.hasAllStarts() ? FIRST_ATTEMPT << attempt : forSample(FIRST_ATTEMPT_ON_A_SAMPLE);
    if (kept.maintain(steps - attemptStart)) {
      return null;
    } else if (steps - attemptStart > length || outgrows(kept)) {
      attempt += steps - attemptStart > length ? 1 : 0;
      attemptStart = steps;
      archive = null;
      renew();
      return null;
    } else if (known.isFull()) {
      renew();
      return null;
    }
    Waypoint start = kept.drawStart();
    if (known.stateOf(start) == null) {
      polls++;
      return null;
    }
    chooser.startWalk();
    int doublings = Math.min(MOST_DOUBLINGS, Long.numberOfTrailingZeros(random.nextLong()) / 3);
    return new GuidedWalk(known, kept, start, WALK << doublings, random);
  }

  /** A step adds at most one waypoint, so it need not look often. */
  private boolean outgrows(Archive kept) {
    if (steps < sizeCheckDue) {
      return false;
    }
    sizeCheckDue = steps + bytes / 8 / (100 + 4L * run.variables().size());
    return kept.isTooLarge();
  }

  private void renew() {
    space = null;
    renewals++;
  }

  /** Null if the walk ends. */
  private @Nullable GuidedWalk step(GuidedWalk current, HuntSpace known) {
    known.stepper.moveTo(current.state(), current.length());
    StepResult result = chooser.step(known.stepper);
    if (result == StepResult.TAKEN) {
      steps++;
      if (current.take(chooser.action(), known.stepper.next())) {
        noteNew(known.hashes.ofState(current.state()));
      }
      deepest = Math.max(deepest, current.length());
      return current.isOver() || current.length() >= LONGEST_WAY ? null : current;
    }
    if (result == StepResult.FAILED_TEST) {
      current.append(chooser.action(), known.stepper.next());
    }
    if (result.isFailure()) {
      finding = new Finding(known, current.here(), result.ending());
    } else if (result == StepResult.DISABLED && shared.plan.seeksDeadlock()) {
      finding = new Finding(known, current.here(), Behaviour::deadlock);
    }
    return null;
  }

  private void noteNew(long hash) {
    int place = (int) (hash >>> Integer.SIZE) & RECENT - 1;
    lastNewStep = recent[place] == (int) hash ? lastNewStep : steps;
    recent[place] = (int) hash;
  }

  @Override
  public void spend(long work) {
    shared.spend(work);
  }

  /** One step that takes very long must not hold up the other strategies. */
  @Override
  public boolean mustStop() {
    return ++polls > pollLimit || shared.halt.getAsBoolean();
  }

  @Override
  public OptionalLong statistic(String name) {
    return shared.statistic(name);
  }

  @Override
  public long seed() {
    return shared.seed();
  }

  void save(SnapshotWriter out) throws IOException {
    out.writeInt(attempt);
    out.writeLong(attemptStart);
    out.writeLong(steps);
    out.writeLong(lastNewStep);
    out.writeInt(deepest);
    (archive == null ? saved : SavedArchive.of(archive)).write(out);
  }

  void load(SnapshotReader in) throws IOException {
    attempt = in.readInt();
    attemptStart = in.readLong();
    steps = in.readLong();
    lastNewStep = in.readLong();
    deepest = in.readInt();
    saved = SavedArchive.read(in);
    random = new SplittableRandom(HashIndex.mix(seed + steps));
    chooser = new ActionChooser(run.steps().size(), random);
  }
}
