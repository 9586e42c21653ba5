package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;

/**
 * Advances the runs of a plan until none finds a new state or edge, or one has a counterexample.
 * The run beside them gets a share of the time, and the first answer counts.
 */
final class Fixpoint {
  /** The run beside starts only if the modules do not settle within this many states. */
  private static final int HEAD_START = 4_096;

  private static final long HEAD_START_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final int SMALL_SPEC = 10_000;
  private static final double LEAST_SHARE = 0.08;
  private static final double GREATEST_SHARE = 0.75;

  private final Shared shared;
  private final List<ModuleSpace> modules = new ArrayList<>();

  /** The only run, or the one beside the modules. */
  private final @Nullable LoneSpace lone;

  private @Nullable Replays replays;
  private @Nullable RunOutcome spurious;
  private long moduleNanos;
  private volatile long loneNanos;

  Fixpoint(Shared shared) {
    this.shared = shared;
    SearchPlan plan = shared.plan;
    boolean several = plan.runs().size() > 1;
    for (int index = 0; several && index < plan.runs().size(); index++) {
      modules.add(new ModuleSpace(shared, index));
    }
    modules.forEach(space -> space.others.addAll(Sets.difference(modules, Set.of(space))));
    Obligation alone = several ? plan.beside().orElse(null) : plan.runs().get(0);
    lone = alone == null ? null : new LoneSpace(shared, alone);
  }

  List<Space> spaces() {
    List<Space> all = new ArrayList<>(modules);
    Optional.ofNullable(lone).ifPresent(all::add);
    return all;
  }

  /** The run beside the modules shows none until it has had a turn or an answer. */
  List<Counts> counts() {
    List<Counts> all = Exprs.map(modules, Space::counts);
    if (lone != null) {
      boolean shown = modules.isEmpty() || loneNanos > 0 || lone.anyViolation;
      all.add(shown ? lone.counts() : ImmutableCounts.of(0, 0, 0));
    }
    return all;
  }

  /** Does one round, and gives the answer if there is one then. */
  Optional<RunOutcome> advance(long deadline) {
    // An initial state may have settled the matter already.
    Optional<RunOutcome> answer = lone == null ? Optional.empty() : judge(lone);
    if (answer.isPresent()) {
      return answer;
    }
    long start = System.nanoTime();
    if (lone != null && (modules.isEmpty() || spurious != null || isLonesTurn(lone))) {
      lone.advance(deadline);
      loneNanos += Math.max(1, System.nanoTime() - start);
    } else {
      answer = replays != null ? replays.advance(deadline) : advanceModules(deadline);
      moduleNanos += System.nanoTime() - start;
    }
    if (answer.filter(end -> end.kind() == RunOutcome.Kind.SPURIOUS).isPresent()) {
      spurious = answer.get();
    }
    if (spurious == null) {
      return answer;
    }
    boolean waits = lone != null && loneNanos < shared.limits.besideTime().toNanos();
    return waits ? Optional.empty() : Optional.of(spurious);
  }

  private boolean isLonesTurn(LoneSpace beside) {
    long states = modules.stream().mapToLong(space -> space.counts().states()).sum();
    if (states < HEAD_START
        && moduleNanos < (replays == null ? HEAD_START_NANOS : HEAD_START_NANOS / 8)) {
      return false;
    }
    // Whichever has the smaller part of its states still queued is likely nearer its end.
    double backlog =
        modules.stream().mapToLong(space -> space.counts().queued()).sum() / (double) states;
    Counts own = beside.counts();
    boolean nearer =
        own.queued() / (double) own.states() < Math.max(backlog, 0.01) && own.states() < 2 * states;
    return loneNanos < (nearer ? GREATEST_SHARE : LEAST_SHARE) * (loneNanos + moduleNanos);
  }

  private Optional<RunOutcome> advanceModules(long deadline) {
    long slice = deadline - System.nanoTime();
    modules.forEach(space -> space.advance(System.nanoTime() + slice));
    Map<ModuleSpace, Counterexample> counterexamples = counterexamples();
    if (!counterexamples.isEmpty()) {
      replays = new Replays(shared, counterexamples);
      return Optional.empty();
    }
    return modules.stream().allMatch(Space::isSettled) ? Optional.of(proof()) : Optional.empty();
  }

  /** A property holds if it holds in any one run that checks it, so all of those must fail. */
  private Map<ModuleSpace, Counterexample> counterexamples() {
    Map<ModuleSpace, Counterexample> ways = new LinkedHashMap<>();
    if (modules.stream().noneMatch(space -> space.anyViolation)) {
      return ways;
    }
    Set<Condition> properties = new LinkedHashSet<>();
    modules.forEach(space -> properties.addAll(space.run.obligation.properties()));
    for (Condition property : properties) {
      boolean holdsSomewhere = false;
      for (ModuleSpace space : modules) {
        int index = space.run.obligation.properties().indexOf(property);
        Counterexample way = index < 0 ? null : space.violationOf(index);
        holdsSomewhere |= index >= 0 && way == null;
        Optional.ofNullable(way).ifPresent(known -> ways.put(space, known));
      }
      if (!holdsSomewhere) {
        return ways;
      }
      ways.clear();
    }
    modules.forEach(
        space -> Optional.ofNullable(space.failure()).ifPresent(way -> ways.put(space, way)));
    return ways;
  }

  private RunOutcome proof() {
    List<Condition> checked = new ArrayList<>();
    modules.forEach(space -> checked.addAll(space.run.obligation.properties()));
    if (!checked.containsAll(shared.plan.spec().orElseThrow().properties())) {
      throw new IllegalStateException("no run checks one of the properties");
    }
    ImmutableRunOutcome.Builder proof = RunOutcome.of(RunOutcome.Kind.PASSED);
    modules.forEach(space -> proof.addFired(space.firedSteps()).addObserved(space.observations()));
    if (lone != null) {
      // Edges can let an action fire that never does in the spec. In a small spec, that is found.
      while (!lone.isSettled() && !lone.anyViolation && isWorthConfirming(lone)) {
        lone.advance(System.nanoTime());
      }
      Optional<RunOutcome> direct = judge(lone);
      if (direct.filter(end -> end.kind() == RunOutcome.Kind.VIOLATED).isPresent()) {
        throw new IllegalStateException("the search of the whole spec contradicts the proof");
      }
      direct.ifPresent(end -> end.fired().forEach(proof::addFired));
    }
    return proof.build();
  }

  private static boolean isWorthConfirming(LoneSpace space) {
    return space.counts().states() < SMALL_SPEC && space.firedSteps().size() < space.fired.length;
  }

  /** The answer that the space gives, if it has one. */
  private Optional<RunOutcome> judge(LoneSpace space) {
    if (!space.anyViolation && !space.isSettled()) {
      return Optional.empty();
    }
    RunOutcome outcome =
        space.anyViolation
            ? confirmed(space)
            : space.counts().states() == 0
                ? RunOutcome.of(RunOutcome.Kind.NO_INITIAL_STATE).build()
                : RunOutcome.of(RunOutcome.Kind.PASSED)
                    .addFired(space.firedSteps())
                    .addObserved(space.observations())
                    .build();
    return Optional.of(ImmutableRunOutcome.copyOf(outcome).withRun(modules.size()));
  }

  /** Of the counterexamples that one round gave, a shortest. */
  private RunOutcome confirmed(LoneSpace space) {
    Counterexample end =
        IntStream.rangeClosed(0, space.run.obligation.properties().size())
            .mapToObj(space::violationOf)
            .filter(Objects::nonNull)
            .min(Comparator.comparingLong(way -> way.parent))
            .orElseThrow();
    List<int[]> way = space.wayTo(end);
    Behaviour behaviour = new Behaviour(shared, space.run.obligation);
    return behaviour
        .follow(way, Exprs.map(way, space::stepIn))
        .orElseGet(end.record.length == 0 ? behaviour::failingStep : behaviour::failingTest);
  }
}
