package tla.ipa.core.internal.search.modules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.counter.CounterSpace;
import tla.ipa.core.internal.search.replay.Replays;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;

/**
 * The runs of one split, which advance until none finds a new state or edge, or a counterexample
 * has been replayed on the spec.
 */
public final class Attempt {
  private static final int DEADLOCKS_TRIED = 4;

  public final SearchPlan plan;
  final List<Space> spaces = new ArrayList<>();

  /** The time that it has had. */
  volatile long nanos;

  private final Shared shared;
  private final Supplier<TransitionSystem> spec;
  private final List<ModuleSpace> modules = new ArrayList<>();
  private @Nullable Replays replays;
  private boolean safe;

  /**
   * Takes the runs, the kept variables and the writes from the plan.
   *
   * @param gap the width to which a lone run narrows the gaps between counters, or 0
   */
  Attempt(Shared shared, SearchPlan plan, int gap, Supplier<TransitionSystem> spec) {
    this.shared = shared;
    this.plan = plan;
    this.spec = spec;
    for (int index = 0; plan.runs().size() > 1 && index < plan.runs().size(); index++) {
      modules.add(new ModuleSpace(shared, plan, index));
    }
    modules.forEach(space -> space.others.addAll(Sets.difference(modules, Set.of(space))));
    spaces.addAll(modules);
    if (modules.isEmpty()) {
      Obligation run = plan.runs().get(0);
      spaces.add(gap == 0 ? new LoneSpace(shared, run) : new CounterSpace(shared, run, gap));
    }
  }

  Map<String, Counts> counts() {
    Map<String, Counts> all = new LinkedHashMap<>();
    spaces.forEach(space -> all.put(space.run.obligation.name(), space.countsByAction()));
    return all;
  }

  Counts total() {
    List<Counts> all = Exprs.map(spaces, Space::counts);
    return ImmutableCounts.of(
        all.stream().mapToLong(Counts::states).sum(),
        all.stream().mapToLong(Counts::queued).sum(),
        0);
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
        (deadline - System.nanoTime()) / (shared.plan.learning().isPresent() ? spaces.size() : 1);
    spaces.forEach(space -> space.advance(System.nanoTime() + slice));
    List<Map.Entry<Space, Counterexample>> ways = counterexamples();
    if (ways.isEmpty() && spaces.stream().allMatch(Space::isSettled)) {
      safe = true;
      ways = shared.plan.seeksDeadlock() ? possibleDeadlocks() : List.of();
      if (ways.isEmpty()) {
        return Optional.of(
            shared.plan.seeksDeadlock() ? proof(Goal.SAFETY, Goal.DEADLOCK) : proof(Goal.SAFETY));
      }
    }
    if (!ways.isEmpty()) {
      long budget =
          safe
              ? Math.min(replayBudget, 500 + total().states() / 20 / DEADLOCKS_TRIED)
              : replayBudget;
      replays = new Replays(shared, spec.get(), this, ways, budget, shared.plan.seeksDeadlock());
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

  /** A deadlock of the spec is, in each run, a state in which that run's module has no step. */
  private List<Map.Entry<Space, Counterexample>> possibleDeadlocks() {
    if (modules.isEmpty()) {
      return Stream.ofNullable(spaces.get(0).firstIdle())
          .map(way -> Map.entry(spaces.get(0), way))
          .collect(Collectors.toList());
    }
    ModuleSpace largest =
        Collections.max(modules, Comparator.comparingLong(space -> space.counts().states()));
    return largest
        .lists
        .idleValues()
        .filter(kept -> modules.stream().allMatch(space -> space.lists.idleStateAt(kept) >= 0))
        .filter(kept -> modules.stream().anyMatch(space -> space.stuckStateAt(kept) >= 0))
        .limit(DEADLOCKS_TRIED)
        .mapToObj(kept -> wayToStuckState(kept, largest))
        .collect(Collectors.toList());
  }

  private Map.Entry<Space, Counterexample> wayToStuckState(int kept, ModuleSpace preferred) {
    ModuleSpace stuck =
        Stream.concat(Stream.of(preferred), modules.stream())
            .filter(space -> space.stuckStateAt(kept) >= 0)
            .findFirst()
            .orElseThrow();
    return Map.entry(stuck, new Counterexample(stuck.stuckStateAt(kept), new int[0]));
  }

  private RunOutcome proof(Goal... goals) {
    if (!properties().containsAll(shared.plan.spec().orElseThrow().properties())) {
      throw new IllegalStateException("no run checks one of the properties");
    }
    return RunOutcome.of(RunOutcome.Kind.PASSED)
        .addProved(goals)
        .neverFired(Space.neverFired(spaces))
        .observed(Exprs.map(spaces, Space::observations))
        .build();
  }
}
