package tla.ipa.core.internal.search.modules;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Learning;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Reduction;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.scout.Scout;
import tla.ipa.core.internal.search.scout.Scouting;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.step.TransitionSystem;
import tla.ipa.core.internal.search.wire.AnswerText;

/**
 * Makes the attempts of a search, and refines each one after a spurious counterexample. With no
 * composition, a {@link Scout} says which to make.
 */
public final class Learner implements Strategy {
  /** A spec with fewer states than this is not worth splitting. */
  private static final long SMALL_SPEC = 20_000;

  private static final long REPLAY_STATES = 100_000;
  private static final long BRIEF_REPLAY_STATES = 3_000;

  /** An attempt, and how its split came about. */
  private static final class Entry {
    final Attempt attempt;
    final Refinement refinement;

    Entry(Attempt attempt, Refinement refinement) {
      this.attempt = attempt;
      this.refinement = refinement;
    }
  }

  private final Shared shared;
  private final List<Entry> entries = new ArrayList<>();
  private final @Nullable Program program;
  private volatile @Nullable Attempt leader;
  private @Nullable TransitionSystem spec;
  private List<String> notes = List.of();

  /** Null if the split is given. */
  private @Nullable Scouting scouting;

  public Learner(Shared shared) {
    this.shared = shared;
    program = shared.plan.learning().map(Learning::program).orElse(null);
    scouting = scoutingAt(Scout.Stage.SPLITS);
    if (shared.plan.runs().size() > 1) {
      leader = new Attempt(shared, shared.plan, 0, this::spec);
    }
  }

  private @Nullable Scouting scoutingAt(Scout.Stage stage) {
    return choosesItself()
        ? new Scouting(shared, Objects.requireNonNull(program), stage, isEager())
        : null;
  }

  private boolean choosesItself() {
    return shared.plan.learning().filter(learning -> learning.given().isEmpty()).isPresent();
  }

  private boolean isEager() {
    return !choosesItself() || shared.plan.learning().orElseThrow().eager();
  }

  @Override
  public boolean serves(Set<Goal> open) {
    return open.contains(Goal.SAFETY)
        || (open.contains(Goal.DEADLOCK) && !shared.plan.goals().contains(Goal.SAFETY));
  }

  @Override
  public void start() {
    leader().ifPresent(fixed -> fixed.spaces.forEach(Space::addInitialStates));
    shared
        .plan
        .learning()
        .flatMap(Learning::given)
        .ifPresent(split -> enter(Refinement.of(split), 0));
  }

  /** The attempt that had the last turn. Any thread may ask. */
  private Optional<Attempt> leader() {
    return Optional.ofNullable(leader);
  }

  @Override
  public Map<String, Counts> counts() {
    return leader().map(Attempt::counts).orElse(Map.of());
  }

  @Override
  public List<ReducedRun> toAudit() {
    return Exprs.map(
        leader().orElseThrow().spaces, space -> space.asReduced(Reduction.ABSTRACTION));
  }

  /** Makes an attempt of each split that the scout has come back with. */
  @Override
  public long takeBackgroundNanos() {
    long start = System.nanoTime();
    long errand = scouting == null ? 0 : scouting.collect(split -> enter(Refinement.of(split), 0));
    return errand + System.nanoTime() - start;
  }

  @Override
  public double weight(Counts whole, long ownNanos) {
    if (!hasWork(whole.states())) {
      return 0;
    } else if (whole.depth() > ModuleShare.ENDLESS_DEPTH
        && entries.stream().anyMatch(entry -> entry.refinement.split().gap() > 0)) {
      return 1;
    }
    Counts own = leader().map(Attempt::total).orElse(whole);
    boolean inDoubt = notes.size() > 1 || leader().filter(Attempt::isReplaying).isPresent();
    return isEager()
        ? ModuleShare.ofGiven(own, whole, ownNanos, inDoubt)
        : ModuleShare.ofChosen(own, whole);
  }

  private boolean hasWork(long statesOfWhole) {
    if (program == null) {
      return leader != null;
    }
    return !entries.isEmpty()
        || (scouting != null && scouting.isReady() && (isEager() || statesOfWhole > SMALL_SPEC));
  }

  /** Adds the refinements of a given split to the answer of another strategy. */
  public RunOutcome withNotes(RunOutcome outcome) {
    return choosesItself() || outcome.split().isPresent()
        ? outcome
        : ImmutableRunOutcome.copyOf(outcome).withNotes(notes);
  }

  /** Only a plan whose runs are fixed can end in SPURIOUS. */
  @Override
  public Optional<RunOutcome> advance(long deadline) {
    if (program == null) {
      return leader().orElseThrow().advance(deadline, REPLAY_STATES);
    }
    Optional<Entry> next =
        entries.stream()
            .min(
                Comparator.comparingDouble(
                    entry -> entry.attempt.nanos * entry.attempt.total().outlook()));
    if (scouting == null
        || !scouting.isReady()
        || (next.isPresent() && next.get().attempt.nanos < scouting.hidingNanos())) {
      return advance(next.orElseThrow(), deadline);
    }
    scouting.startRound(deadline);
    return Optional.empty();
  }

  private Optional<RunOutcome> advance(Entry entry, long deadline) {
    Attempt attempt = entry.attempt;
    if (leader == null || attempt.total().outlook() <= leader.total().outlook()) {
      leader = attempt;
    }
    long start = System.nanoTime();
    Optional<RunOutcome> answer;
    try {
      answer = attempt.advance(deadline, choosesItself() ? BRIEF_REPLAY_STATES : REPLAY_STATES);
    } catch (HaltException | StackOverflowError e) {
      if (shared.halt.getAsBoolean()) {
        throw e;
      }
      // A recursion may be endless only in states that the spec never reaches.
      remove(entry);
      return Optional.empty();
    }
    if (answer.filter(end -> end.kind() == RunOutcome.Kind.SPURIOUS).isPresent()) {
      remove(entry);
      Refinement next =
          entry.refinement.after(attempt.parting(), Objects.requireNonNull(program), spec());
      notes = next.changes();
      enter(next, attempt.nanos + System.nanoTime() - start);
      return Optional.empty();
    }
    attempt.nanos += System.nanoTime() - start;
    leader = answer.isPresent() ? attempt : leader;
    return answer.map(
        end ->
            ImmutableRunOutcome.copyOf(end)
                .withSplit(entry.refinement.split())
                .withNotes(entry.refinement.changes()));
  }

  private void remove(Entry entry) {
    entries.remove(entry);
    leader = entry.attempt == leader ? null : leader;
  }

  private void enter(Refinement refinement, long nanos) {
    Split split = refinement.split();
    boolean repeats =
        entries.stream()
            .map(entry -> entry.refinement.split())
            .anyMatch(
                other ->
                    other.equals(split)
                        || (other.modules().size() + split.modules().size() == 2
                            && other.gap() == split.gap()));
    if (split.reduces() && !repeats) {
      add(refinement, nanos).spaces.forEach(Space::addInitialStates);
    }
  }

  private Attempt add(Refinement refinement, long nanos) {
    Tracking tracking = refinement.split().trackingOf(Objects.requireNonNull(program));
    SearchPlan plan =
        tracking.modules().size() > 1
            ? ModuleRun.together(tracking).build()
            : SearchPlan.of(
                ImmutableObligation.copyOf(WholeRun.reduced(tracking))
                    .withName(tracking.modules().get(0).name()));
    Attempt attempt = new Attempt(shared, plan, refinement.split().gap(), this::spec);
    attempt.nanos = nanos;
    entries.add(new Entry(attempt, refinement));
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
    out.writeInt((scouting == null ? Scout.Stage.DONE : scouting.stage()).ordinal());
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      out.writeText(AnswerText.write(entry.refinement.split(), entry.refinement.changes()));
      out.writeLong(entry.attempt.nanos);
    }
    for (Space space : spaces()) {
      space.save(out);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    scouting = scoutingAt(Scout.Stage.values()[in.readInt()]);
    for (int left = in.readInt(); left > 0; left--) {
      add(AnswerText.read(in.readText(), Refinement::new), in.readLong());
    }
    for (Space space : spaces()) {
      space.load(in);
    }
  }

  private List<Space> spaces() {
    return (program == null ? leader().stream() : entries.stream().map(entry -> entry.attempt))
        .flatMap(attempt -> attempt.spaces.stream())
        .collect(Collectors.toList());
  }
}
