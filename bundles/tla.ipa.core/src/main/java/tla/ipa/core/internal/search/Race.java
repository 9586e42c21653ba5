package tla.ipa.core.internal.search;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.obligation.Deadlock;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;

/**
 * Shares the time of a search between the whole spec and the attempts to prove it in smaller runs.
 * The first answer counts.
 */
final class Race implements Checkpoint.Content {
  /** The whole spec waits while the modules of a composition are within these limits. */
  private static final int HEAD_START = 4_096;

  private static final long HEAD_START_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int SMALL_SPEC = 10_000;
  private static final int LARGE_ATTEMPT = 250_000;
  private static final double LEAST_SHARE = 0.08;
  private static final double GREATEST_SHARE = 0.75;
  private static final double SHARE_BESIDE_A_LEADER = 0.15;

  /** Attempts that nobody asked for get this part of the time that the whole spec seems to need. */
  private static final double ALLOWANCE = 0.3;

  /**
   * A search that is this deep while counters climb may have no end, however short its queue is.
   */
  private static final int ENDLESS_DEPTH = 200;

  private static final double ENDLESS_SHARE = 0.5;

  private final SearchPlan plan;
  private final @Nullable WholeSearch whole;
  private final Learner learner;
  private @Nullable RunOutcome proof;
  private long attemptNanos;
  private long wholeNanos;

  /** Whether the whole spec has been searched for more than the actions that never fire. */
  private volatile boolean wholeCounts;

  Race(Shared shared) {
    plan = shared.plan;
    Obligation alone = plan.runs().size() == 1 ? plan.runs().get(0) : plan.beside().orElse(null);
    whole = alone == null ? null : new WholeSearch(shared, alone);
    learner = new Learner(shared);
  }

  void start() {
    if (whole != null) {
      whole.space.addInitialStates();
    }
    learner.start();
  }

  /** By the name of the run. The whole spec shows none until it has had a turn or an answer. */
  Map<String, Counts> counts() {
    Map<String, Counts> all = learner.leader().map(Attempt::counts).orElseGet(LinkedHashMap::new);
    if (whole != null && (all.isEmpty() || wholeCounts || whole.space.anyViolation)) {
      all.put(whole.name(), whole.space.countsByAction());
    }
    return all;
  }

  /** Does one round, and gives the answer if there is one then. */
  Optional<RunOutcome> advance(long deadline) {
    if (proof != null) {
      return complete(proof, deadline);
    }
    // An initial state may have settled the matter already.
    Optional<RunOutcome> answer = whole == null ? Optional.empty() : whole.answer();
    if (answer.isPresent()) {
      return answer.map(learner::withNotes);
    }
    long start = System.nanoTime();
    long errandNanos = learner.hearScout();
    attemptNanos += errandNanos + System.nanoTime() - start;
    if (whole != null && isTurnOf(whole)) {
      wholeCounts = true;
      advance(whole, deadline);
      return Optional.empty();
    }
    start = System.nanoTime();
    answer = learner.advance(deadline);
    attemptNanos += System.nanoTime() - start;
    proof = answer.filter(end -> end.kind() == RunOutcome.Kind.PASSED).orElse(null);
    return proof == null ? answer : Optional.empty();
  }

  private void advance(WholeSearch search, long deadline) {
    long start = System.nanoTime();
    search.space.advance(deadline);
    wholeNanos += Math.max(1, System.nanoTime() - start);
  }

  private boolean isTurnOf(WholeSearch search) {
    Counts own = search.space.counts();
    if (own.states() <= search.statesForLiveness() || !learner.hasWork(own.states())) {
      return true;
    }
    Counts other = learner.leader().map(Attempt::total).orElse(own);
    double share = wholeNanos / (1.0 + wholeNanos + attemptNanos);
    if (own.depth() > ENDLESS_DEPTH && learner.narrowsCounters()) {
      return share < ENDLESS_SHARE;
    } else if (!learner.isEager()) {
      return attemptNanos > ALLOWANCE * wholeNanos * own.outlook()
          || share < shareBeside(other, own);
    } else if (other.states() < HEAD_START
        && attemptNanos < HEAD_START_NANOS / (learner.isInDoubt() ? 8 : 1)) {
      return false;
    }
    boolean nearer =
        own.backlog() < Math.max(other.backlog(), 0.01) && own.states() < 2 * other.states();
    return share < (nearer ? GREATEST_SHARE : LEAST_SHARE);
  }

  /**
   * A large attempt gets more than half only as far as it seems nearer to its end. The whole spec
   * may have a violation long before that.
   */
  private static double shareBeside(Counts attempt, Counts whole) {
    double lead = whole.outlook() / attempt.outlook();
    if (attempt.states() < LARGE_ATTEMPT) {
      return lead >= 1 ? SHARE_BESIDE_A_LEADER : 0.5;
    }
    double odds = lead * lead * lead;
    return lead >= 1 ? Math.max(SHARE_BESIDE_A_LEADER, 0.5 / odds) : 1 - 0.5 * odds;
  }

  /** The whole spec may yet show a deadlock, or that an action fired only on learned edges. */
  private Optional<RunOutcome> complete(RunOutcome safety, long deadline) {
    if (whole == null) {
      return Optional.of(safety);
    }
    boolean open = plan.deadlock() != Deadlock.IGNORED && safety.deadlocks().isEmpty();
    long states = whole.space.counts().states();
    long limit =
        plan.deadlock() == Deadlock.FAILS
            ? plan.bound().orElse(Long.MAX_VALUE)
            : Math.max(SMALL_SPEC, learner.leader().orElseThrow().total().states() / 5);
    boolean seeks =
        (open && states <= limit && !whole.hasDeadlock())
            || (states < SMALL_SPEC && !whole.neverFired().isEmpty());
    if (seeks && !whole.space.isSettled() && !whole.space.anyViolation) {
      wholeCounts |= open;
      advance(whole, deadline);
      return Optional.empty();
    }
    Optional<RunOutcome> direct = whole.answer();
    RunOutcome.Kind kind = direct.map(RunOutcome::kind).orElse(RunOutcome.Kind.STOPPED);
    if (kind == RunOutcome.Kind.VIOLATED
        || (whole.hasDeadlock() && safety.deadlocks().equals(Optional.of(false)))) {
      throw new IllegalStateException("the search of the whole spec contradicts the proof");
    } else if (kind == RunOutcome.Kind.DEADLOCK || (direct.isPresent() && whole.checksLiveness())) {
      return direct;
    }
    RunOutcome result = open ? whole.withDeadlock(safety) : safety;
    return Optional.of(
        kind == RunOutcome.Kind.PASSED
            ? ImmutableRunOutcome.copyOf(result).withNeverFired(whole.neverFired())
            : result);
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    out.writeLong(wholeNanos);
    out.writeLong(attemptNanos);
    if (whole != null) {
      whole.space.save(out);
    }
    learner.save(out);
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    wholeNanos = in.readLong();
    attemptNanos = in.readLong();
    if (whole != null) {
      whole.space.load(in);
    }
    learner.load(in);
  }
}
