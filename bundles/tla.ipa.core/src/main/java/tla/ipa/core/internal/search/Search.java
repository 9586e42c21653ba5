package tla.ipa.core.internal.search;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.audit.Audit;
import tla.ipa.core.internal.search.audit.Confirmation;
import tla.ipa.core.internal.search.plan.SearchPlanner;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.step.Behaviour;

/**
 * Answers a {@link SearchPlan}. It needs a thread with a deep stack, as from {@link Threads}.
 *
 * <p>The runs advance in rounds. Between rounds no thread is at work, so that is where the search
 * looks for an answer, drops caches, saves a checkpoint or stops.
 */
public final class Search {

  // The first rounds are short, so that a caller with a small budget learns early of a large run.
  // Later ones grow with the age of the search, since all threads meet at the end of each.
  private static final long FIRST_ROUND = Work.MILLISECOND / 2;
  private static final long USUAL_ROUND = 25 * Work.MILLISECOND;
  private static final long LONGEST_ROUND = 250 * Work.MILLISECOND;
  private static final int ROUNDS_IN_ITS_AGE = 100;

  /** A search that is asked to stop has this long to end its round, and so to be saved. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final SearchPlan plan;
  private final Limits limits;
  private final BooleanSupplier stop;
  private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
  private volatile Supplier<Map<String, Counts>> counts = Map::of;
  private volatile Supplier<Set<Goal>> proved = Set::of;
  private Supplier<Optional<RunOutcome>> proofSoFar = Optional::empty;
  private volatile LongSupplier work = () -> 0;
  private long mostStates = Long.MAX_VALUE;
  private long mostWork = Long.MAX_VALUE;
  private volatile boolean outgrown;
  private volatile long stopSeen;
  private volatile boolean resumed;

  public Search(SearchPlan plan, Limits limits, BooleanSupplier stop) {
    this.plan = plan;
    this.limits = limits;
    this.stop = () -> outgrown || work() > mostWork || stop.getAsBoolean();
  }

  /** Makes it a short try, which stops once it has more states, or has done more {@link Work}. */
  public void stopAfter(long states, long amount) {
    mostStates = states;
    mostWork = amount;
  }

  /** By the name of each run that is at work. Any thread may ask. */
  public Map<String, Counts> counts() {
    return counts.get();
  }

  /** The goals that it has proved so far. Any thread may ask. */
  public Set<Goal> proved() {
    return proved.get();
  }

  /** How much it has done, as {@link Work} counts. Any thread may ask. */
  public long work() {
    return work.getAsLong();
  }

  /** What went wrong with its checkpoint. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Whether it went on from a checkpoint. */
  public boolean wasResumed() {
    return resumed;
  }

  /** Calls the chore between rounds, when no thread is at work. */
  public RunOutcome run(Runnable betweenRounds) {
    int orbits = (1 << plan.orbits().size()) - 1;
    Limits own = limits;
    while (true) {
      try {
        return run(own, orbits, betweenRounds);
      } catch (SymmetryWatch.BrokenException e) {
        limits.checkpoint().ifPresent(file -> file.toFile().delete());
        orbits &= ~e.orbits();
        own = forAnotherTry(own);
      } catch (Checkpoint.UnusableException e) {
        // One that cannot be deleted must not be tried for ever.
        boolean again = !warnings.addIfAbsent(String.valueOf(e.getMessage()));
        own = forAnotherTry(own).withCheckpoint(own.checkpoint().filter(any -> !again));
      } catch (IOException e) {
        return stopped(OutOfRoomException.onDisk(own.folder().orElse(null), e).getMessage());
      } catch (OutOfRoomException e) {
        return stopped(e.getMessage());
      }
    }
  }

  /** The files of the last try may still be mapped. */
  private static ImmutableLimits forAnotherTry(Limits last) {
    return ImmutableLimits.copyOf(last)
        .withFolder(last.folder().map(folder -> folder.resolve("again")));
  }

  private RunOutcome run(Limits own, int orbits, Runnable betweenRounds) throws IOException {
    Shared shared = new Shared(plan, own, this::mustHalt, stop);
    work = shared.work::done;
    proofSoFar = Optional::empty;
    try (Memory memory = shared.memory;
        Workers workers = shared.workers;
        Checkpoint checkpoint = new Checkpoint(shared, orbits, warnings::addIfAbsent)) {
      RunOutcome outcome = withProofSoFar(answerOrCause(shared, checkpoint, betweenRounds));
      if (outcome.kind() != RunOutcome.Kind.STOPPED) {
        checkpoint.delete();
      }
      return ImmutableRunOutcome.copyOf(outcome)
          .withOrbits(
              BitSet.valueOf(new long[] {checkpoint.orbits}).stream()
                  .boxed()
                  .collect(Collectors.toList()))
          .withPrinted(shared.printed())
          .withWarnings(shared.warnings());
    }
  }

  /** If the liveness turns out to need TLC, a proof of safety need not be made again. */
  private RunOutcome withProofSoFar(RunOutcome end) {
    return proofSoFar
        .get()
        .filter(any -> end.kind() == RunOutcome.Kind.UNSUPPORTED)
        .filter(proof -> Sets.difference(plan.goals(), proof.proved()).contains(Goal.LIVENESS))
        .<RunOutcome>map(
            proof ->
                ImmutableRunOutcome.copyOf(proof)
                    .withKind(end.kind())
                    .withMessage(end.message())
                    .withPlaces(end.places()))
        .orElse(end);
  }

  private boolean mustHalt() {
    if (!stop.getAsBoolean()) {
      return false;
    }
    long now = System.nanoTime();
    stopSeen = stopSeen == 0 ? now : stopSeen;
    return limits.checkpoint().isEmpty() || now - stopSeen > PATIENCE_NANOS;
  }

  private RunOutcome answerOrCause(Shared shared, Checkpoint checkpoint, Runnable betweenRounds)
      throws IOException {
    try {
      try {
        return answer(shared, checkpoint, betweenRounds);
      } finally {
        shared.end();
      }
    } catch (UnsupportedSpecException
        | StackOverflowError
        | HaltException
        | EvaluationException
        | OutOfRoomException e) {
      return Failures.ofAbort(e);
    }
  }

  private static RunOutcome stopped(@Nullable String message) {
    return RunOutcome.of(RunOutcome.Kind.STOPPED).message(String.valueOf(message)).build();
  }

  private RunOutcome answer(Shared shared, Checkpoint checkpoint, Runnable betweenRounds)
      throws IOException {
    Obligation first = plan.spec().orElseGet(() -> plan.runs().get(0));
    Behaviour start = new Behaviour(shared, first);
    Optional<RunOutcome> answer = start.begin();
    if (answer.isPresent()) {
      return answer.get();
    }
    shared.useOrbits(checkpoint.orbits);
    Rounds rounds;
    Portfolio portfolio = null;
    try {
      if (plan.isReplay()) {
        rounds = Replays.ofGivenTrace(shared)::advance;
      } else if (!plan.audited().isEmpty()) {
        rounds = new Audit(shared, List.of(), plan.proofSteps() * Work.STEP)::advance;
      } else {
        portfolio = new Portfolio(shared, SearchPlanner.strategies(shared));
        resumed = checkpoint.restore(portfolio);
        counts = portfolio::counts;
        proved = portfolio::proved;
        proofSoFar = portfolio::proofSoFar;
        if (!resumed) {
          answer = portfolio.start();
        }
        rounds = portfolio::advance;
      }
    } catch (EvaluationException e) {
      return shared.values.symmetry.unwatched(() -> start.failureAtStart(e));
    }
    long round = FIRST_ROUND;
    while (answer.isEmpty() && !stop.getAsBoolean()) {
      shared.pages.makeRoom(shared.workers::all);
      checkpoint.saveIfDue(portfolio, false);
      answer = rounds.advance(work() + round);
      round =
          Math.min(
              Math.min(2 * round, LONGEST_ROUND),
              Math.max(USUAL_ROUND, work() / ROUNDS_IN_ITS_AGE));
      outgrown = mostStates < Long.MAX_VALUE && Counts.sum(counts().values()).states() > mostStates;
      betweenRounds.run();
    }
    if (answer.isEmpty()) {
      checkpoint.saveIfDue(portfolio, true);
    }
    return answer
        .map(end -> Confirmation.of(shared, end))
        .orElseGet(() -> stopped("The search was stopped."));
  }

  /** Work that is done a round at a time. */
  private interface Rounds {
    Optional<RunOutcome> advance(long deadline);
  }
}
