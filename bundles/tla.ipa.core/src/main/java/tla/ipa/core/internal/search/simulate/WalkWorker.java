package tla.ipa.core.internal.search.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.ActionFamily;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Rotation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;

/**
 * One thread's walks. A step goes round TLC's actions from a random one, up to the first that has a
 * successor inside the constraints, tests all the successors of those, and takes one at random.
 */
final class WalkWorker implements ActionFamily.Chooser {
  final WalkPath path;

  private final Simulation simulation;
  private final WalkSettings settings;
  private final WalkSurroundings surroundings;
  private final Rotation rotation;
  private final int number;
  private final Map<Integer, int[]> starts = new HashMap<>();
  private final List<int[]> successors = new ArrayList<>();
  private final List<Effect> effects = new ArrayList<>();

  private volatile WalkSpace space;
  private Evaluation evaluation;
  private WalkActions actions;
  private @Nullable WalkLiveness liveness;
  private int action;
  private long tested;

  /** Of the walk that it is on: among its own, and among those of all workers. */
  long ownWalk;

  long walkNumber;

  WalkWorker(Simulation simulation, int number, long seed) {
    this.simulation = simulation;
    this.number = number;
    settings = simulation.settings;
    rotation = new Rotation(seed);
    path =
        new WalkPath(
            settings.depth() != WalkSettings.UNLIMITED
                || settings.tellsWalks()
                || !simulation.spec.run.liveness().isEmpty());
    surroundings = new WalkSurroundings(simulation, this, number, seed);
    space = simulation.spec.origin;
    evaluation = space.tests;
    actions =
        new WalkActions(
            simulation.spec, space, evaluation, this, settings.generates() ? rotation : null);
  }

  boolean isWalking() {
    return path.size() > 0;
  }

  WalkSpace space() {
    return space;
  }

  /** Moves to an empty table of values, and takes the registers along. */
  private void renew() {
    Map<TlaValue, TlaValue> registers = space.evaluator.registers();
    WalkSpace fresh = new WalkSpace(simulation.spec.run, surroundings, simulation.spaceBytes());
    fresh.evaluator.setRegisters(registers);
    space = fresh;
    evaluation = space.evaluator.newEvaluation(16);
    actions =
        new WalkActions(
            simulation.spec, space, evaluation, this, settings.generates() ? rotation : null);
    starts.clear();
    liveness =
        simulation.spec.run.liveness().isEmpty()
            ? null
            : new WalkLiveness(simulation.spec.run, space, evaluation);
  }

  /** Walks until it has done its share or must stop, or something fails. */
  Optional<RunOutcome> run() {
    renew();
    try {
      while (ownWalk < settings.walks() && !simulation.mustStop()) {
        ownWalk++;
        walkNumber = simulation.counts.startWalk();
        walkPastViolation();
      }
      return Optional.empty();
    } catch (WalkSpace.Failed e) {
      return Optional.of(ImmutableRunOutcome.copyOf(e.outcome).withTrace(trace()));
    } finally {
      publishCount();
    }
  }

  private void walkPastViolation() {
    try {
      walk();
    } catch (WalkSpace.Failed e) {
      RunOutcome.Kind kind = e.outcome.kind();
      if (!settings.continues()
          || (kind != RunOutcome.Kind.VIOLATED && kind != RunOutcome.Kind.DEADLOCK)) {
        throw e;
      }
      simulation.listener.failed(
          ImmutableRunOutcome.copyOf(e.outcome).withTrace(trace()), simulation.written());
    }
  }

  void publishCount() {
    simulation.counts.addStates(tested);
    tested = 0;
  }

  private void walk() {
    if (space.isFull() || starts.size() > 1 << 16) {
      renew();
    }
    path.start(
        starts.computeIfAbsent(
            rotation.index(simulation.starts.size()),
            index -> space.copyOf(simulation.starts.get(index), simulation.spec.origin.values)),
        1);
    for (long left = settings.depth(); left > 0 && step(); left--) {
      if (simulation.mustStop()) {
        return;
      } else if (!path.isWhole()) {
        left = 2;
        keepBounded();
      }
    }
    publishCount();
    checkLiveness();
    simulation.counts.endWalk(Math.min(settings.depth(), path.level()));
    if (settings.tellsWalks()) {
      simulation.listener.walked(number, ownWalk - 1, steps());
    }
  }

  /** For a walk with no end, of which only the last state is kept. */
  private void keepBounded() {
    publishCount();
    Values old = space.values;
    if (space.isFull()) {
      renew();
    }
    int[] state = old == space.values ? path.last() : space.copyOf(path.last(), old);
    path.start(state, Math.min(path.level(), Integer.MAX_VALUE - 2));
  }

  /** False if no action has a step inside the constraints. */
  private boolean step() {
    int[] state = path.last();
    if (space.evaluator.isFull() && (liveness == null || path.size() == 1)) {
      space.evaluator.dropCaches();
    }
    evaluation.setCurrent(state);
    evaluation.setLevel(path.level());
    space.tests.setCurrent(state);
    space.tests.setLevel(path.level());
    successors.clear();
    effects.clear();
    int count = actions.enterState();
    action = rotation.index(count);
    int stride = rotation.stride(count);
    for (int left = count; left > 0; left--) {
      tryAction();
      if (!successors.isEmpty()) {
        int chosen = rotation.index(successors.size());
        path.push(successors.get(chosen), action, effects.get(chosen));
        return true;
      }
      action += stride - (action + stride >= count ? count : 0);
    }
    if (settings.deadlock()) {
      throw new WalkSpace.Failed(RunOutcome.of(RunOutcome.Kind.DEADLOCK));
    }
    return false;
  }

  private void tryAction() {
    try {
      actions.forEachStep(action);
    } catch (EvaluationException e) {
      int part = simulation.spec.actions.instances.get(action).part;
      throw new WalkSpace.Failed(Failures.of(e).step(part));
    }
  }

  /** The successor is on the path while it is tested, and stays there if that fails. */
  @Override
  public boolean accepts(Effect step) {
    int[] state = path.last();
    int[] next = evaluation.successor(step);
    tested++;
    path.push(next, action, step);
    boolean inside = space.admits(state, next);
    path.pop();
    if (inside) {
      successors.add(next);
      effects.add(step);
    }
    return inside;
  }

  private void checkLiveness() {
    try {
      Optional.ofNullable(liveness)
          .flatMap(check -> check.violation(path, simulation::mustStop))
          .ifPresent(
              lasso -> {
                throw new WalkSpace.Failed(lasso);
              });
    } catch (EvaluationException e) {
      throw new WalkSpace.Failed(Failures.of(e).loop(0));
    }
  }

  private List<Step> steps() {
    return path.withoutStutters()
        .mapToObj(i -> simulation.spec.stepOf(path.action(i), space.treesOf(path.state(i))))
        .collect(Collectors.toList());
  }

  private List<RunOutcome.TraceState> trace() {
    return path.withoutStutters()
        .mapToObj(i -> simulation.spec.traceState(path.action(i), space.treesOf(path.state(i))))
        .collect(Collectors.toList());
  }
}
