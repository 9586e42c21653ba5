package tla.ipa.core.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Replays the counterexamples of module runs on the spec, one after another. */
final class Replays {
  /** A counterexample as the stages that a replay must pass through. */
  private static final class Stages {
    final ModuleSpace space;
    final List<Integer> keys = new ArrayList<>();

    /** The step by which it entered each stage, and then its last step. */
    final List<Integer> steps = new ArrayList<>();

    Stages(ModuleSpace space) {
      this.space = space;
    }
  }

  private final Shared shared;
  private final CompiledRun spec;
  private final Deque<Stages> waiting = new ArrayDeque<>();
  private final IntUnaryOperator stageKey;
  private @Nullable Replay current;
  private @Nullable RunOutcome spurious;

  Replays(Shared shared, Map<ModuleSpace, Counterexample> counterexamples) {
    this.shared = shared;
    spec = compiledSpec(shared);
    Permutations group = counterexamples.keySet().iterator().next().permutations;
    Representatives images = group == null ? null : new Representatives(shared.values, group, 14);
    stageKey =
        kept -> {
          if (images == null) {
            return kept;
          }
          images.start();
          return images.next(kept);
        };
    counterexamples.forEach((space, end) -> waiting.add(stagesOf(space, end)));
  }

  /** The replay of the trace that the plan gives. */
  static Replay ofGivenTrace(Shared shared) {
    Values values = shared.values;
    int[] stages =
        shared.plan.stages().stream()
            .mapToInt(
                stage ->
                    values.tuple(
                        stage.stream().mapToInt(v -> ValueTrees.idOf(values, v)).toArray()))
            .toArray();
    // A failure in Init has no trace, and shows before any stage is looked at.
    return new Replay(
        shared, compiledSpec(shared), stages.length == 0 ? new int[1] : stages, kept -> kept);
  }

  private static CompiledRun compiledSpec(Shared shared) {
    Obligation spec = shared.plan.spec().orElseThrow();
    return new CompiledRun(spec, shared.values, new Behaviour(shared, spec), shared.cacheBytes());
  }

  private Stages stagesOf(ModuleSpace space, Counterexample end) {
    Stages stages = new Stages(space);
    // The variables that abstractions declare come last, and the spec does not have them.
    int own = Sets.intersection(shared.plan.kept(), spec.obligation.variables()).size();
    for (int[] record : space.wayTo(end)) {
      int key = stageKey.applyAsInt(shared.values.tuple(shared.values.children(record[0]), own));
      if (stages.keys.isEmpty() || stages.keys.get(stages.keys.size() - 1) != key) {
        stages.keys.add(key);
        stages.steps.add(space.stepIn(record));
      }
    }
    stages.steps.add(end.record.length > 0 ? space.stepIn(end.record) : end.step);
    return stages;
  }

  /** A real failure if any gives one; failing that, one that broke at another module's edge. */
  Optional<RunOutcome> advance(long deadline) {
    Stages stages = waiting.getFirst();
    if (current == null) {
      int[] keys = stages.keys.stream().mapToInt(Integer::intValue).toArray();
      current = new Replay(shared, spec, keys, stageKey);
    }
    Optional<RunOutcome> answer =
        current
            .advance(deadline)
            .map(end -> ImmutableRunOutcome.copyOf(end).withRun(stages.space.index));
    if (answer.isEmpty() || answer.get().kind() != RunOutcome.Kind.SPURIOUS) {
      return answer;
    }
    int step = stages.steps.get(answer.get().followed());
    int[] source = stages.space.sourceOf(step);
    if (step < 0) {
      spurious = spurious == null ? answer.get() : spurious;
    } else if (spurious == null || source[0] != stages.space.index) {
      spurious =
          ImmutableRunOutcome.copyOf(answer.get()).withStep(source[1]).withStepRun(source[0]);
    }
    waiting.remove();
    current = null;
    return waiting.isEmpty() ? Optional.ofNullable(spurious) : Optional.empty();
  }
}
