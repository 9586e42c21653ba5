package tla.ipa.core.internal.search.hunt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableHuntProgress;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Hunting;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Standing;
import tla.ipa.core.internal.search.Strategy;
import tla.ipa.core.internal.search.trace.Shortener;

/**
 * Looks for failures by guided random walks, on a {@link Hunter} for each worker. It proves
 * nothing.
 */
public final class Hunt implements Strategy {
  private static final long LEAST_BYTES = 8L << 20;
  private static final long MOST_BYTES = 1L << 30;

  private final Shared shared;
  private final Obligation run;
  private final Hunting settings;

  private final String name;
  private final List<Hunter> hunters;

  private boolean givenUp;
  private volatile Run.HuntProgress progress = ImmutableHuntProgress.of(0, 0, 0);

  public Hunt(Shared shared, Hunting settings) {
    this.shared = shared;
    this.settings = settings;
    run = shared.plan.written().orElseGet(() -> shared.plan.runs().get(0));
    name = shared.plan.written().isPresent() ? Run.HUNT : run.name() + " (" + Run.HUNT + ")";
    hunters = newHunters();
    givenUp = !settings.alone() && !dependsOnStatesAlone(run);
  }

  private List<Hunter> newHunters() {
    long bytes = shared.limits.steadyHeapBytes() / (settings.alone() ? 2 : 8);
    long count = Math.max(1, Math.min(shared.workers.count(), bytes / LEAST_BYTES));
    long each = Math.max(LEAST_BYTES, Math.min(MOST_BYTES, bytes / count));
    return new SplittableRandom(shared.seed() + HashIndex.mix(shared.limits.huntNumber()))
        .longs(count)
        .mapToObj(own -> new Hunter(shared, run, own, each))
        .collect(Collectors.toList());
  }

  /**
   * If not, a walk may fail where TLC does not, as it reaches a state at a higher level. A bound on
   * the level in a constraint only cuts it shorter.
   */
  private static boolean dependsOnStatesAlone(Obligation run) {
    List<Expr> formulas = new ArrayList<>(run.steps());
    formulas.add(run.init());
    run.properties().forEach(property -> formulas.add(property.formula()));
    return !followSearch(formulas, false)
        && !followSearch(Exprs.map(run.constraints(), Condition::formula), true);
  }

  private static boolean followSearch(List<Expr> formulas, boolean mayAskLevel) {
    List<Expr> parts = new ArrayList<>();
    Exprs.walk(formulas, parts::add);
    return parts.stream()
        .anyMatch(
            e ->
                Builtins.followsSearch(e)
                    || e.isBuiltin(Builtins.TRACE)
                    || (e.isBuiltin("TLCGet")
                        && (!e.last().is(Op.STRING)
                            || (!mayAskLevel && e.last().is(Op.STRING, "level")))));
  }

  @Override
  public boolean serves(Set<Goal> open) {
    return !givenUp && (open.contains(Goal.SAFETY) || open.contains(Goal.DEADLOCK));
  }

  /** Alone, it is the first to meet an error in Init. */
  @Override
  public void start() {
    if (settings.alone()) {
      hunters.get(0).open();
    }
  }

  /** Its share is of all the others together, so it waits whenever it is ahead of that. */
  @Override
  public double weight(Standing standing) {
    if (settings.alone()) {
      return 1;
    }
    return HuntShare.isBehind(standing, progress.findsNew()) ? HuntShare.WEIGHT : 0;
  }

  @Override
  public Role role() {
    return settings.alone() ? Role.REQUIRED : Role.OPTIONAL_HUNT;
  }

  @Override
  public Optional<RunOutcome> advance(long deadline) {
    try {
      Hunter first = firstFinder();
      long limit = first == null ? Long.MAX_VALUE : first.work();
      shared.workers.all(worker -> work(worker, deadline, limit));
      return answer().map(end -> ImmutableRunOutcome.copyOf(end).withRun(name));
    } catch (EvaluationException | UnsupportedSpecException | OutOfRoomException e) {
      // The spec cannot be compiled or started. The other strategies will say why, if it matters.
      if (settings.alone()) {
        throw e;
      }
      givenUp = true;
      return Optional.empty();
    } finally {
      progress = sumOfProgress();
    }
  }

  private void work(int worker, long deadline, long limit) {
    if (worker < hunters.size()) {
      Hunter hunter = hunters.get(worker);
      while (isAtWork(hunter, limit) && !shared.workers.hasFailed()) {
        hunter.advance();
        if (shared.work.isPast(deadline)) {
          return;
        }
      }
    }
  }

  private static boolean isAtWork(Hunter hunter, long limit) {
    return hunter.finding() == null && !hunter.hasNoStart() && hunter.work() <= limit;
  }

  private @Nullable Hunter firstFinder() {
    return hunters.stream()
        .filter(hunter -> hunter.finding() != null)
        .min(Comparator.comparingLong(Hunter::work))
        .orElse(null);
  }

  /** Under a seed, a finding counts once the others have done as much work without one. */
  private Optional<RunOutcome> answer() {
    Hunter first = firstFinder();
    if (first == null) {
      givenUp = hunters.stream().allMatch(Hunter::hasNoStart);
      return Optional.of(RunOutcome.of(RunOutcome.Kind.NO_INITIAL_STATE).build())
          .map(RunOutcome.class::cast)
          .filter(any -> givenUp && settings.alone());
    } else if (settings.repeats()
        && hunters.stream().anyMatch(other -> isAtWork(other, first.work()))) {
      return Optional.empty();
    }
    Optional<RunOutcome> outcome = Objects.requireNonNull(first.finding()).confirm(shared, run);
    if (outcome.isEmpty()) {
      first.dropFinding();
      shared.warn("the hunt passes over a failure that a second evaluation does not repeat");
    }
    return outcome.map(
        end ->
            ImmutableRunOutcome.copyOf(Shortener.shorten(shared, run, end))
                .withAsWritten(shared.plan.written().isPresent()));
  }

  private Run.HuntProgress sumOfProgress() {
    return sumOf(Exprs.map(hunters, Hunter::progress));
  }

  /** Of hunters that work side by side. */
  public static Run.HuntProgress sumOf(Collection<Run.HuntProgress> all) {
    return ImmutableHuntProgress.of(
        all.stream().mapToLong(Run.HuntProgress::steps).sum(),
        all.stream().mapToInt(Run.HuntProgress::deepestWalk).max().orElse(0),
        all.size() * all.stream().mapToLong(Run.HuntProgress::stepsSinceNew).min().orElse(0));
  }

  @Override
  public Map<String, Counts> counts() {
    return Map.of(name, countsOf(progress));
  }

  public static Counts countsOf(Run.HuntProgress hunt) {
    return ImmutableCounts.of(0, 0, 0).withGenerated(hunt.steps()).withHunt(hunt);
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    out.writeInt(hunters.size());
    for (Hunter hunter : hunters) {
      hunter.save(out);
    }
  }

  /** A worker that the saved hunt lacks starts anew. */
  @Override
  public void load(SnapshotReader in) throws IOException {
    for (int index = 0, count = in.readInt(); index < count; index++) {
      boolean goesOn = index < hunters.size();
      (goesOn ? hunters.get(index) : new Hunter(shared, run, 0, LEAST_BYTES)).load(in);
    }
    progress = sumOfProgress();
  }
}
