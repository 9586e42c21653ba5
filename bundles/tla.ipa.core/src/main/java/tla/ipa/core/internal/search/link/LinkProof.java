package tla.ipa.core.internal.search.link;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import tla.ipa.core.Run;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.Work;

/**
 * Seeks a proof with each link as a module. A search has two of these, which share their attempts.
 * One ends once safety is proved, and the other goes on if deadlock is still open then.
 */
public final class LinkProof implements Strategy {
  /**
   * Links that nobody asked for wait for this much work of the others, as a small spec needs none.
   */
  private static final long WAIT = 150 * Work.MILLISECOND;

  /** Of the work that the whole spec seems to need. */
  private static final double ALLOWANCE = 0.5;

  private static final double GREATEST_WEIGHT = 6;

  /** Links that the user asked for go first for so long, and then have this weight. */
  private static final long HEAD_START = Work.SECOND;

  private static final double WEIGHT_IF_ASKED_FOR = 12;

  private final Shared shared;
  private final LinkAttempts attempts;

  /** The one that must be open, with none before it. */
  private final Goal goal;

  /** As of its last turn. */
  private volatile Map<String, Counts> counts = Map.of();

  private LinkProof(Shared shared, LinkAttempts attempts, Goal goal) {
    this.shared = shared;
    this.attempts = attempts;
    this.goal = goal;
  }

  /** The supplier gives the internal variables of each of the best modules of actions so far. */
  public static List<Strategy> of(
      Shared shared, Linking linking, Supplier<List<List<String>>> internals) {
    LinkAttempts attempts = new LinkAttempts(shared, linking, internals);
    return List.of(
        new LinkProof(shared, attempts, Goal.SAFETY),
        new LinkProof(shared, attempts, Goal.DEADLOCK));
  }

  @Override
  public boolean serves(Set<Goal> open) {
    return open.contains(goal) && (goal == Goal.SAFETY || !open.contains(Goal.SAFETY));
  }

  @Override
  public void start() {}

  @Override
  public Role role() {
    return attempts.isAskedFor() ? Role.REQUIRED : Role.OPTIONAL_REDUCTION;
  }

  /** Each alarm makes it likelier that the spec has a fault, which only the others can show. */
  @Override
  public double weight(Standing standing) {
    if (!attempts.hasWork() || (!attempts.isAskedFor() && standing.workOfOthers() < WAIT)) {
      return 0;
    }
    double doubt = Math.max(1, attempts.alarms());
    if (!attempts.isAskedFor()) {
      return Math.min(GREATEST_WEIGHT, ALLOWANCE * standing.whole().outlook()) / doubt;
    }
    return standing.ownWork() < HEAD_START / doubt
        ? Double.POSITIVE_INFINITY
        : WEIGHT_IF_ASKED_FOR / (doubt * doubt);
  }

  @Override
  public Optional<RunOutcome> advance(long deadline) {
    Set<Goal> goals = goal == Goal.SAFETY ? Set.of(Goal.SAFETY, Goal.DEADLOCK) : Set.of(goal);
    Optional<RunOutcome> proof =
        attempts.advance(deadline, Sets.intersection(shared.plan.goals(), goals));
    counts = attempts.shown().map(search -> Map.of(name(), search.counts())).orElse(Map.of());
    return proof.map(passed -> ImmutableRunOutcome.copyOf(passed).withRun(name()));
  }

  private String name() {
    return goal == Goal.SAFETY || !shared.plan.goals().contains(Goal.SAFETY)
        ? Run.LINKS
        : Run.LINKS + " (" + Run.DEADLOCK + ")";
  }

  @Override
  public Map<String, Counts> counts() {
    return counts;
  }

  @Override
  public List<ReducedRun> toAudit() {
    return List.of(attempts.finishedRun());
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    attempts.save(out);
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    attempts.load(in);
  }
}
