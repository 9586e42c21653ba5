package tla.ipa.core.internal.search.learn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Checkpoint;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.modules.ModuleSpace;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * The runs under some reductions, which advance until none finds a new state or edge, or a
 * counterexample has been replayed on the spec.
 */
final class Attempt implements Checkpoint.Content {
  static final long REPLAY_STATES = 100_000;

  private static final int DEADLOCKS_TRIED = 4;

  final SearchPlan plan;
  private final Set<Goal> goals;
  private final List<Space> spaces;

  private final Shared shared;
  private final Supplier<TransitionSystem> spec;
  private final List<ModuleSpace> modules;
  private @Nullable Replays replays;
  private boolean safe;

  /**
   * Takes the runs, the kept variables and the writes from the plan.
   *
   * @param lone makes the space if there is only one run
   * @param goals those that it may prove
   */
  Attempt(
      Shared shared,
      SearchPlan plan,
      BiFunction<Shared, Obligation, LoneSpace> lone,
      Set<Goal> goals,
      Supplier<TransitionSystem> spec) {
    this.shared = shared;
    this.plan = plan;
    this.goals = goals;
    this.spec = spec;
    modules = plan.runs().size() > 1 ? ModuleSpace.allOf(shared, plan) : List.of();
    spaces =
        modules.isEmpty() ? List.of(lone.apply(shared, plan.runs().get(0))) : List.copyOf(modules);
  }

  /** An attempt may leave deadlock open. It is not made again for that alone. */
  static boolean serves(SearchPlan asked, Set<Goal> open) {
    return open.contains(Goal.SAFETY)
        || (open.contains(Goal.DEADLOCK) && !asked.goals().contains(Goal.SAFETY));
  }

  void start() {
    spaces.forEach(Space::addInitialStates);
  }

  List<ReducedRun> toAudit() {
    return Exprs.map(spaces, space -> space.asReduced(ReductionKind.ABSTRACTION));
  }

  Map<String, Counts> counts() {
    Map<String, Counts> all = new LinkedHashMap<>();
    spaces.forEach(space -> all.put(space.run.obligation.name(), space.countsByAction()));
    return all;
  }

  Counts total() {
    return Counts.sum(Exprs.map(spaces, Space::counts));
  }

  boolean isReplaying() {
    return replays != null;
  }

  /** After the answer SPURIOUS, where the spec parted from the counterexample. */
  Replays.Parting parting() {
    return Objects.requireNonNull(replays).parting();
  }

  /** Does one round. A replay may visit so many states. */
  Optional<RunOutcome> advance(long deadline, long replayBudget) {
    if (replays != null) {
      return replays
          .advance(deadline)
          .map(end -> safe && end.kind() == RunOutcome.Kind.SPURIOUS ? proof(Goal.SAFETY) : end);
    }
    long slice =
        (deadline - shared.work.done()) / (shared.plan.learning().isPresent() ? spaces.size() : 1);
    spaces.forEach(space -> space.advance(shared.work.done() + slice));
    List<Map.Entry<Space, Counterexample>> ways = counterexamples();
    if (ways.isEmpty() && spaces.stream().allMatch(Space::isSettled)) {
      safe = true;
      ways = goals.contains(Goal.DEADLOCK) ? possibleDeadlocks() : List.of();
      if (ways.isEmpty()) {
        return Optional.of(
            goals.contains(Goal.DEADLOCK) ? proof(Goal.SAFETY, Goal.DEADLOCK) : proof(Goal.SAFETY));
      }
    }
    if (!ways.isEmpty()) {
      long budget =
          safe
              ? Math.min(replayBudget, 500 + total().states() / 20 / DEADLOCKS_TRIED)
              : replayBudget;
      replays = new Replays(shared, spec.get(), plan, ways, budget, shared.plan.seeksDeadlock());
    }
    return Optional.empty();
  }

  /** A property holds if it holds in any one run that checks it, so all of those must fail. */
  private List<Map.Entry<Space, Counterexample>> counterexamples() {
    List<Map.Entry<Space, Counterexample>> ways = new ArrayList<>();
    if (spaces.stream().noneMatch(space -> space.anyViolation)) {
      return ways;
    }
    for (Condition property : properties()) {
      boolean holdsSomewhere = false;
      for (Space space : spaces) {
        int index = space.run.obligation.properties().indexOf(property);
        Counterexample way = index < 0 ? null : space.violationOf(index);
        holdsSomewhere |= index >= 0 && way == null;
        Optional.ofNullable(way).ifPresent(known -> ways.add(Map.entry(space, known)));
      }
      if (!holdsSomewhere) {
        return ways;
      }
      ways.clear();
    }
    spaces.forEach(
        space ->
            Optional.ofNullable(space.failure()).ifPresent(way -> ways.add(Map.entry(space, way))));
    return ways;
  }

  private Set<Condition> properties() {
    Set<Condition> all = new LinkedHashSet<>();
    spaces.forEach(space -> all.addAll(space.run.obligation.properties()));
    return all;
  }

  private List<Map.Entry<Space, Counterexample>> possibleDeadlocks() {
    if (modules.isEmpty()) {
      return Stream.ofNullable(spaces.get(0).firstIdle())
          .map(way -> Map.entry(spaces.get(0), way))
          .collect(Collectors.toList());
    }
    return ModuleSpace.possibleDeadlocks(modules, DEADLOCKS_TRIED);
  }

  private RunOutcome proof(Goal... proved) {
    if (!properties().containsAll(shared.plan.spec().orElseThrow().properties())) {
      throw new IllegalStateException("no run checks one of the properties");
    }
    return RunOutcome.of(RunOutcome.Kind.PASSED)
        .addProved(proved)
        .neverFired(Space.neverFired(spaces))
        .observed(Exprs.map(spaces, Space::observations))
        .build();
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    for (Space space : spaces) {
      space.save(out);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    for (Space space : spaces) {
      space.load(in);
    }
  }
}
