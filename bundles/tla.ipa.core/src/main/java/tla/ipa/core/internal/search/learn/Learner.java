package tla.ipa.core.internal.search.learn;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Learning;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.reduce.ReducedSpec;
import tla.ipa.core.internal.search.reduce.Reduction;
import tla.ipa.core.internal.search.reduce.Reductions;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.scout.Scout;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * Makes attempts under reductions, and refines each after a false alarm. With no composition, a
 * {@link Scout} says which to make.
 */
public final class Learner implements Strategy {
  /** A spec with fewer states than this is not worth reducing. */
  private static final long SMALL_SPEC = 20_000;

  private static final long BRIEF_REPLAY_STATES = 3_000;

  /** An attempt, its reductions, and the work that went into it and those that it refines. */
  private static final class Entry {
    final Attempt attempt;
    final Reductions reductions;
    long work;

    Entry(Attempt attempt, Reductions reductions, long work) {
      this.attempt = attempt;
      this.reductions = reductions;
      this.work = work;
    }
  }

  private final Shared shared;
  private final Program program;
  private final List<Reduction> given;
  private final List<List<Reduction.Proposer>> chains;

  /** Whether the user asked for reductions. */
  private final boolean eager;

  private final List<Entry> entries = new ArrayList<>();

  /** What the scout has come back with. Each takes a turn to become an attempt. */
  private final Deque<Reductions> proposed = new ArrayDeque<>();

  private volatile @Nullable Attempt leader;
  private @Nullable TransitionSystem spec;
  private List<ReductionChange> changes = List.of();
  private Scout scout;

  /** What the scout has done while some attempt waited. */
  private long scouted;

  /** With no reductions given, it has a {@link Scout} go through the chains of proposers. */
  public Learner(
      Shared shared,
      Learning learning,
      List<Reduction> given,
      List<List<Reduction.Proposer>> chains) {
    this.shared = shared;
    this.given = given;
    this.chains = chains;
    program = learning.program();
    eager = !given.isEmpty() || learning.eager();
    scout = new Scout(shared, program, chains, given.isEmpty() ? 0 : chains.size(), eager);
  }

  @Override
  public boolean serves(Set<Goal> open) {
    return Attempt.serves(shared.plan, open);
  }

  @Override
  public void start() {
    enter(new Reductions(given), 0);
  }

  @Override
  public Role role() {
    return eager ? Role.REQUIRED : Role.OPTIONAL_REDUCTION;
  }

  @Override
  public boolean isListedFirst() {
    return true;
  }

  /** The attempt that is nearest to its end. Any thread may ask. */
  private Optional<Attempt> leader() {
    return Optional.ofNullable(leader);
  }

  @Override
  public Map<String, Counts> counts() {
    return leader().map(Attempt::counts).orElse(Map.of());
  }

  /**
   * For each module of the attempt that is nearest to its end, the variables that only it tracks.
   */
  public List<List<String>> internals() {
    return leader().map(attempt -> attempt.plan.internals(program.variables())).orElse(List.of());
  }

  @Override
  public List<ReducedRun> toAudit() {
    return leader().orElseThrow().toAudit();
  }

  @Override
  public long takeOwnWork() {
    boolean waited = !entries.isEmpty();
    long work = scout.collect(proposed::add);
    scouted += waited ? work : 0;
    return work;
  }

  @Override
  public double weight(Standing standing) {
    Counts whole = standing.whole();
    if (entries.isEmpty()
        && proposed.isEmpty()
        && !(scout.isReady() && (eager || whole.states() > SMALL_SPEC))) {
      return 0;
    } else if (whole.depth() > LearnerShare.ENDLESS_DEPTH
        && entries.stream().anyMatch(entry -> entry.reductions.makeFinite())) {
      return 1;
    }
    Counts own = leader().map(Attempt::total).orElse(whole);
    boolean inDoubt = changes.size() > 1 || leader().filter(Attempt::isReplaying).isPresent();
    return eager
        ? LearnerShare.ofGiven(own, whole, standing.ownWork(), inDoubt)
        : LearnerShare.ofChosen(own, whole);
  }

  /** The changes to a composition are of use though another strategy has answered. */
  @Override
  public RunOutcome annotate(RunOutcome answer) {
    return given.isEmpty() || !answer.reductions().isEmpty()
        ? answer
        : ImmutableRunOutcome.copyOf(answer).withChanges(changes);
  }

  @Override
  public Optional<RunOutcome> advance(long deadline) {
    if (!proposed.isEmpty()) {
      enter(proposed.remove(), 0);
      return Optional.empty();
    }
    Optional<Entry> next =
        entries.stream()
            .min(Comparator.comparingDouble(entry -> entry.work * entry.attempt.total().outlook()));
    if (!scout.isReady() || next.filter(entry -> entry.work < scouted).isPresent()) {
      return advance(next.orElseThrow(), deadline);
    }
    scout.startRound(deadline);
    return Optional.empty();
  }

  private Optional<RunOutcome> advance(Entry entry, long deadline) {
    Attempt attempt = entry.attempt;
    if (leader == null || attempt.total().outlook() <= leader.total().outlook()) {
      leader = attempt;
    }
    long start = shared.work.done();
    Optional<RunOutcome> answer;
    try {
      answer =
          attempt.advance(deadline, given.isEmpty() ? BRIEF_REPLAY_STATES : Attempt.REPLAY_STATES);
    } catch (HaltException | StackOverflowError e) {
      if (shared.halt.getAsBoolean()) {
        throw e;
      }
      // A recursion may be endless only in states that the spec never reaches.
      remove(entry);
      return Optional.empty();
    }
    entry.work += Math.max(1, shared.work.done() - start);
    if (answer.filter(end -> end.kind() == RunOutcome.Kind.SPURIOUS).isPresent()) {
      remove(entry);
      Reductions next = entry.reductions.refined(attempt.parting(), program);
      changes = next.changes();
      enter(next, entry.work);
      return Optional.empty();
    }
    leader = answer.isPresent() ? attempt : leader;
    return answer.map(
        end ->
            ImmutableRunOutcome.copyOf(end)
                .withReductions(entry.reductions.subjects())
                .withSplit(entry.reductions.asComposition(program))
                .withChanges(entry.reductions.changes()));
  }

  private void remove(Entry entry) {
    entries.remove(entry);
    leader = entry.attempt == leader ? null : leader;
  }

  private void enter(Reductions reductions, long work) {
    if (!reductions.subjects().isEmpty()
        && Attempt.serves(shared.plan, reductions.preserved(shared.plan.goals()))
        && entries.stream().noneMatch(entry -> repeats(reductions, entry))) {
      add(reductions, work).start();
    }
  }

  /** Two lone runs under the same sorts of reduction are too alike to be worth both. */
  private static boolean repeats(Reductions reductions, Entry entry) {
    return reductions.isSameAs(entry.reductions)
        || (entry.attempt.plan.runs().size() == 1
            && reductions.subjects().keySet().equals(entry.reductions.subjects().keySet()));
  }

  private Attempt add(Reductions reductions, long work) {
    ReducedSpec reduced = reductions.rewrite(program);
    Attempt attempt =
        new Attempt(
            shared,
            reduced.plan(),
            reduced::newSpace,
            reductions.preserved(shared.plan.goals()),
            this::spec);
    entries.add(new Entry(attempt, reductions, work));
    leader = leader == null ? attempt : leader;
    return attempt;
  }

  /** One for all replays, which so share its caches. */
  private TransitionSystem spec() {
    if (spec == null) {
      spec = Replays.compiledSpec(shared);
    }
    return spec;
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    out.writeInt(scout.chainsDone());
    out.writeInt(proposed.size());
    for (Reductions reductions : proposed) {
      reductions.save(out);
    }
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      entry.reductions.save(out);
      out.writeLong(entry.work);
      entry.attempt.save(out);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    Map<String, Reduction.Proposer> proposers = new HashMap<>();
    chains.forEach(chain -> chain.forEach(proposer -> proposers.put(proposer.name(), proposer)));
    scout = new Scout(shared, program, chains, in.readInt(), eager);
    for (int left = in.readInt(); left > 0; left--) {
      proposed.add(Reductions.load(in, proposers));
    }
    for (int left = in.readInt(); left > 0; left--) {
      add(Reductions.load(in, proposers), in.readLong()).load(in);
    }
  }
}
