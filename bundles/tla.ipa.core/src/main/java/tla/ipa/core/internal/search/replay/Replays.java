package tla.ipa.core.internal.search.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.modules.ModuleSpace;
import tla.ipa.core.internal.search.space.Space;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;
import tla.ipa.core.internal.search.symmetry.Representatives;

/** Replays the counterexamples of an attempt on the spec, one after another. */
public final class Replays {
  /** Where the spec could not follow a counterexample. */
  public static final class Parting {
    /** The name of the run that found it. */
    public final String finder;

    public final Optional<Origin> culprit;
    public final Replay replay;

    private Parting(String finder, Optional<Origin> culprit, Replay replay) {
      this.finder = finder;
      this.culprit = culprit;
      this.replay = replay;
    }
  }

  private final Shared shared;
  private final TransitionSystem spec;
  private final SearchPlan plan;
  private final Deque<Map.Entry<Space, Counterexample>> waiting;
  private final long budget;
  private final boolean seeksDeadlock;

  /** Of the current counterexample, the step into each stage, and then its last step. */
  private final List<Integer> steps = new ArrayList<>();

  private @Nullable Replay current;
  private @Nullable Parting parting;
  private @Nullable RunOutcome spurious;

  /** The counterexamples are of the runs of the plan. Each replay may visit so many states. */
  public Replays(
      Shared shared,
      TransitionSystem spec,
      SearchPlan plan,
      List<Map.Entry<Space, Counterexample>> counterexamples,
      long budget,
      boolean seeksDeadlock) {
    this.shared = shared;
    this.spec = spec;
    this.plan = plan;
    this.budget = budget;
    this.seeksDeadlock = seeksDeadlock;
    waiting = new ArrayDeque<>(counterexamples);
  }

  /** The replay of the trace that the plan gives. */
  public static Replay ofGivenTrace(Shared shared) {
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
        shared,
        compiledSpec(shared),
        shared.plan.kept(),
        stages.length == 0 ? new int[1] : stages,
        kept -> kept,
        Long.MAX_VALUE,
        false);
  }

  public static TransitionSystem compiledSpec(Shared shared) {
    Obligation spec = shared.plan.spec().orElseThrow();
    return new TransitionSystem(spec, shared.values, shared, shared.cacheBytes());
  }

  public Parting parting() {
    return Objects.requireNonNull(parting);
  }

  /** It is guided by all that the run tracks of the spec, and not by the kept variables alone. */
  private Replay replayOf(Space space, Counterexample end) {
    Set<String> variables =
        Sets.intersection(spec.obligation.tracked(), space.run.obligation.tracked());
    // A module's run stores some image of each state, and a lone run the state itself.
    Representatives images =
        space instanceof ModuleSpace ? space.symmetry.newRepresentatives(14) : null;
    IntUnaryOperator stageKey = tuple -> images == null ? tuple : images.of(tuple);
    int[] places = space.run.indicesOf(variables);
    List<Integer> keys = new ArrayList<>();
    steps.clear();
    for (int[] record : space.store.pathTo(end)) {
      int[] state = space.stateOf(record);
      int key =
          stageKey.applyAsInt(
              shared.values.tuple(IntStream.of(places).map(place -> state[place]).toArray()));
      if (keys.isEmpty() || keys.get(keys.size() - 1) != key) {
        keys.add(key);
        steps.add(space.store.stepIn(record));
      }
    }
    steps.add(space.lastStepOf(end));
    return new Replay(
        shared,
        spec,
        variables,
        keys.stream().mapToInt(Integer::intValue).toArray(),
        stageKey,
        budget,
        seeksDeadlock);
  }

  /** A real failure if any gives one; failing that, one that broke at another module's edge. */
  public Optional<RunOutcome> advance(long deadline) {
    Space space = waiting.getFirst().getKey();
    Replay replay = current == null ? replayOf(space, waiting.getFirst().getValue()) : current;
    current = replay;
    String finder = space.run.obligation.name();
    Optional<RunOutcome> answer =
        replay.advance(deadline).map(end -> ImmutableRunOutcome.copyOf(end).withRun(finder));
    if (answer.isEmpty() || answer.get().kind() != RunOutcome.Kind.SPURIOUS) {
      return answer;
    }
    int step = steps.get(answer.get().followed());
    Optional<Origin> culprit =
        step < 0 ? Optional.empty() : Optional.of(space.originOf(step, plan));
    if (parting == null
        || culprit.flatMap(Origin::module).filter(module -> !module.equals(finder)).isPresent()) {
      parting = new Parting(finder, culprit, replay);
      spurious = answer.get();
    }
    waiting.remove();
    current = null;
    return waiting.isEmpty() ? Optional.ofNullable(spurious) : Optional.empty();
  }
}
