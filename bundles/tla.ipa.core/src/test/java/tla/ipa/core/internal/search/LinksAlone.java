package tla.ipa.core.internal.search;

import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import tla.ipa.core.internal.analysis.Orbits;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableLinking;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.link.LinkProof;
import tla.ipa.core.internal.search.link.LinkSample;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;

/** What links prove of a spec with nothing beside them. Each proof is held against every state. */
public final class LinksAlone {
  private static final long MOST_WORK = 3 * Work.SECOND;
  private static final int MOST_AUDITED = 200_000;

  public final Set<Goal> goals;
  public final Set<Goal> proved = EnumSet.noneOf(Goal.class);
  public final List<ReductionChange> changes = new ArrayList<>();

  /** What a proof does not cover, or the spec fails on. */
  public final List<String> faults = new ArrayList<>();

  public boolean isEndless;

  private final Shared shared;

  private LinksAlone(
      Path file, Linking linking, List<List<String>> internals, boolean deadlock, int workers) {
    Spec spec = read(file);
    Obligation run = runOf(spec);
    goals = deadlock ? Set.of(Goal.SAFETY, Goal.DEADLOCK) : Set.of(Goal.SAFETY);
    List<List<ModelValue>> orbits = Orbits.of(Programs.of(spec, any -> false), List.of());
    SearchPlan plan =
        ImmutableSearchPlan.builder().addRuns(run).written(run).goals(goals).orbits(orbits).build();
    shared =
        new Shared(
            plan,
            ImmutableLimits.builder().workers(workers).heapBytes(1L << 30).build(),
            () -> false);
    shared.useOrbits(-1);
    try (Workers threads = shared.workers) {
      LinkProof.of(shared, linking, () -> internals).forEach(strategy -> finish(strategy, run));
    }
    shared.warnings().stream().filter(text -> text.contains("internal error")).forEach(faults::add);
  }

  /** With all in links that fits there, or else with the chosen variable in a link of its own. */
  public static LinksAlone ofAnySpec(Path file, int choice, boolean deadlock) {
    Linking linking = Threads.await(Threads.start(() -> linkingOf(runOf(read(file)), choice)));
    return of(file, linking, List.of(), deadlock, 1);
  }

  private static Linking linkingOf(Obligation run, int choice) {
    Set<String> parts =
        new LinkedHashSet<>(
            LinkSample.of(run, Surroundings.NONE).map(LinkSample::parts).orElse(Set.of()));
    if (parts.isEmpty() && !run.variables().isEmpty()) {
      parts.add(run.variables().get(Math.floorMod(choice, run.variables().size())));
    }
    return ImmutableLinking.of(parts, List.of(), Set.of());
  }

  private static Spec read(Path file) {
    return Project.read(Sources.of(file, ImmutableSettings.builder().build()), Map.of());
  }

  private static Obligation runOf(Spec spec) {
    return WholeRun.exact(spec, Programs.actionsAsWritten(spec), any -> Optional.empty());
  }

  public static LinksAlone of(
      Path file, Linking linking, List<List<String>> internals, boolean deadlock, int workers) {
    return Threads.await(
        Threads.start(() -> new LinksAlone(file, linking, internals, deadlock, workers)));
  }

  /** Whether they ended for another reason than alarms. */
  public boolean givesUp() {
    return !proved.containsAll(goals)
        && shared.warnings().stream().anyMatch(warning -> !warning.contains("a link of its own"));
  }

  private void finish(Strategy strategy, Obligation run) {
    while (strategy.serves(Sets.difference(goals, proved)) && strategy.weight(new Alone()) > 0) {
      if (shared.work.done() > MOST_WORK) {
        isEndless = true;
        return;
      }
      strategy
          .advance(shared.work.done() + Work.MILLISECOND)
          .ifPresent(
              proof -> {
                proved.addAll(proof.proved());
                changes.addAll(proof.changes());
                shared.values.symmetry.unwatched(() -> audit(strategy.toAudit().get(0), run));
              });
    }
  }

  private boolean audit(ReducedRun proof, Obligation run) {
    Stepper stepper = new Stepper(run, shared.values, Surroundings.NONE, 1 << 24);
    Set<IntBuffer> seen = new HashSet<>();
    Deque<int[]> queue = new ArrayDeque<>();
    BiPredicate<int[], StepResult> meet =
        (state, test) -> {
          boolean isNew = test == StepResult.TAKEN && seen.add(IntBuffer.wrap(state));
          if (test.isFailure() || (isNew && proof.lacks(state))) {
            faults.add(
                (isNew ? "lacks " : "misses a failure in ")
                    + shared.values.brief(shared.values.tuple(state)));
          } else if (isNew) {
            queue.add(state);
          }
          return faults.isEmpty();
        };
    List<int[]> starts = new ArrayList<>();
    stepper.forEachStart(starts::add);
    starts.forEach(state -> meet.test(state, stepper.testStart(state)));
    while (!queue.isEmpty() && faults.isEmpty() && seen.size() < MOST_AUDITED) {
      stepper.moveTo(queue.remove(), 1);
      StepResult result =
          stepper.expand((action, state) -> meet.test(state, stepper.testStep(state)));
      if (result.isFailure() || (result == StepResult.DISABLED && proved.contains(Goal.DEADLOCK))) {
        faults.add("misses " + result);
      }
    }
    return faults.isEmpty();
  }

  @Override
  public String toString() {
    return (isEndless ? "endless " : "")
        + proved
        + " after "
        + changes
        + " "
        + faults
        + " "
        + shared.warnings();
  }

  /** As a strategy stands that has no other beside it. */
  private static final class Alone implements Standing {
    @Override
    public Counts whole() {
      return ImmutableCounts.of(1, 1, 1);
    }

    @Override
    public long ownWork() {
      return 0;
    }

    @Override
    public long workOfOthers() {
      return Long.MAX_VALUE;
    }

    @Override
    public List<Counts> otherSearches() {
      return List.of();
    }
  }
}
