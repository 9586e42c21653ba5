package tla.ipa.core.internal.search.audit;

import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;

/**
 * Searches the spec as written briefly after a proof by a reduction, breadth first and by deep
 * walks in turn. A failure there wins, and a state that the proof does not cover voids it.
 */
public final class Audit {
  /** Its part of the work that the proof took, and the least that it gets. */
  private static final double SHARE = 0.05;

  private static final long LEAST_WORK = 10 * Work.MILLISECOND;

  /** A slow spec may take more to expand so many states, but not over the patience. */
  private static final int LEAST_EXPANDED = 100;

  private static final long PATIENCE = 100 * Work.MILLISECOND;

  /** For following a state in the runs of the proof. */
  private static final int WORK_FOR_A_STEP = 100;

  private static final int MOST_STATES = 500_000;
  private static final int HEAP_BYTES_FOR_A_STATE = 8_000;
  private static final int LONGEST_WALK = 512;
  private static final int WALK_STEPS_A_TURN = 3;
  private static final double GREATEST_WEIGHT = 100;

  /** A state of the spec, with the way to it. */
  private static final class Node {
    final int[] state;
    final @Nullable Node parent;
    final int action;
    final int length;
    List<@Nullable List<int[]>> followed = List.of();

    /**
     * By the action of the step, which need not be the one that first reached them. Null until it
     * is expanded.
     */
    @Nullable Map<Integer, List<Node>> successors;

    boolean queued;

    Node(int[] state, @Nullable Node parent, int action) {
      this.state = state;
      this.parent = parent;
      this.action = action;
      length = parent == null ? 1 : parent.length + 1;
    }
  }

  private final Shared shared;
  private final Obligation written;
  private final List<ReducedRun> runs;
  private final long allowance;
  private final Map<IntBuffer, Node> nodes = new HashMap<>();
  private final List<Node> starts = new ArrayList<>();
  private final Deque<Node> queue = new ArrayDeque<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable Stepper stepper;
  private @Nullable Claims claims;
  private @Nullable Node walker;
  private @Nullable RunOutcome failure;
  private double[] weights = {};
  private int stepsLeft;
  private long start;
  private int expanded;

  /** Audits the runs, and those that the plan names, after a proof that took so much work. */
  public Audit(Shared shared, List<ReducedRun> runs, long proofWork) {
    this.shared = shared;
    this.runs = runs;
    written = shared.plan.written().orElseThrow();
    allowance = Math.max(LEAST_WORK, (long) (SHARE * proofWork));
  }

  /** Does one round. It ends in PASSED if it has found nothing. */
  public Optional<RunOutcome> advance(long deadline) {
    try {
      return shared.values.symmetry.unwatched(() -> search(deadline));
    } catch (Claims.UncoveredException e) {
      return Optional.of(RunOutcome.of(RunOutcome.Kind.VOID).culprit(e.reduction).build());
    } catch (HaltException
        | UnsupportedSpecException
        | EvaluationException
        | StackOverflowError
        | OutOfRoomException e) {
      // What the proof had no need to evaluate may be beyond our engine, or take too long.
      return shared.mustStop() ? Optional.empty() : Optional.of(report());
    }
  }

  private Optional<RunOutcome> search(long deadline) {
    if (written.isImpure()) {
      return Optional.of(report());
    } else if (stepper == null) {
      begin();
    }
    while (failure == null && !queue.isEmpty() && !isDone()) {
      successorsOf(queue.remove()).values().forEach(next -> next.forEach(this::enqueue));
      for (int step = 0; step < WALK_STEPS_A_TURN; step++) {
        walk();
      }
      if (shared.work.isPast(deadline)) {
        return Optional.empty();
      }
    }
    return Optional.of(failure != null ? failure : report());
  }

  private RunOutcome report() {
    return RunOutcome.of(RunOutcome.Kind.PASSED).auditedStates(nodes.size()).build();
  }

  private boolean isDone() {
    long room = Math.min(MOST_STATES, shared.limits.steadyHeapBytes() / HEAP_BYTES_FOR_A_STATE);
    return nodes.size() > room
        || (shared.work.done() - start > allowance && expanded >= LEAST_EXPANDED)
        || isOverdue();
  }

  /** Even a slow spec gets a look at its first steps. */
  private boolean isOverdue() {
    return shared.work.done() - start > allowance + PATIENCE * (expanded < 10 ? 20 : 1);
  }

  private void begin() {
    start = shared.work.done();
    Surroundings silent =
        Surroundings.metered(shared::spend, () -> shared.mustStop() || isOverdue());
    Function<Obligation, Stepper> steppers =
        run -> new Stepper(run, shared.values, silent, shared.limits.steadyHeapBytes() / 100);
    stepper = steppers.apply(written);
    claims = new Claims(shared, runs, steppers);
    List<int[]> states = new ArrayList<>();
    Starts.forSome(stepper, states::add);
    List<Follower.Reach> reach = claims.atStart();
    for (int[] state : states) {
      admit(new Node(state, null, -1), stepper.testStart(state), reach).ifPresent(starts::add);
    }
    starts.forEach(this::enqueue);
  }

  private void enqueue(Node node) {
    if (!node.queued) {
      node.queued = true;
      queue.add(node);
    }
  }

  /** Goes on until it has expanded a state. */
  private void walk() {
    for (int steps = 0, before = expanded; steps < LONGEST_WALK && expanded == before; steps++) {
      Node from = walker == null || stepsLeft-- == 0 ? startWalk() : walker;
      Map<Integer, List<Node>> next = successorsOf(from);
      walker = next.isEmpty() ? null : anyOf(next);
    }
  }

  /** Each walk favours other actions, so that some walk takes one of them many times in a row. */
  private Node startWalk() {
    stepsLeft = LONGEST_WALK >> random.nextInt(5);
    weights =
        random.doubles(written.steps().size()).map(x -> Math.pow(GREATEST_WEIGHT, x)).toArray();
    return starts.get(random.nextInt(starts.size()));
  }

  /** An action is drawn by its weight, however many steps it has. */
  private Node anyOf(Map<Integer, List<Node>> next) {
    int[] actions = next.keySet().stream().mapToInt(action -> action).toArray();
    double left =
        random.nextDouble() * IntStream.of(actions).mapToDouble(each -> weights[each]).sum();
    int index = 0;
    while (index < actions.length - 1 && left > weights[actions[index]]) {
      left -= weights[actions[index++]];
    }
    List<Node> alike = Objects.requireNonNull(next.get(actions[index]));
    return alike.get(random.nextInt(alike.size()));
  }

  private Map<Integer, List<Node>> successorsOf(Node node) {
    Map<Integer, List<Node>> found = node.successors;
    if (found == null) {
      found = new TreeMap<>();
      node.successors = found;
      expanded++;
      try {
        expand(node, Objects.requireNonNull(stepper), found);
      } catch (EvaluationException e) {
        // What is left to TLC ends only this way.
      }
    }
    return found;
  }

  private void expand(Node node, Stepper spec, Map<Integer, List<Node>> found) {
    List<Follower.Reach> reach = Objects.requireNonNull(claims).after(node.followed, node.length);
    spec.moveTo(node.state, node.length);
    StepResult result =
        spec.expand(
            (action, state) -> {
              admit(new Node(state, node, action), spec.testStep(state), reach)
                  .filter(next -> next != node)
                  .ifPresent(
                      next -> found.computeIfAbsent(action, any -> new ArrayList<>()).add(next));
              return failure == null;
            });
    if (result.isFailure()) {
      fail(node, result.ending());
    } else if (result == StepResult.DISABLED && shared.plan.seeksDeadlock()) {
      fail(node, Behaviour::deadlock);
    }
  }

  /** The node that stands for the state, if that is inside the constraints. */
  private Optional<Node> admit(Node node, StepResult test, List<Follower.Reach> reach) {
    shared.spend(WORK_FOR_A_STEP);
    if (test.isFailure()) {
      fail(node, test.ending());
    }
    if (test != StepResult.TAKEN || failure != null) {
      return Optional.empty();
    }
    node.followed = Objects.requireNonNull(claims).check(node.state, reach);
    return Optional.of(nodes.computeIfAbsent(IntBuffer.wrap(node.state), any -> node));
  }

  private void fail(Node last, Function<Behaviour, RunOutcome> ending) {
    List<int[]> way = new ArrayList<>();
    List<Integer> steps = new ArrayList<>();
    for (Node node = last; node != null; node = node.parent) {
      way.add(0, node.state);
      steps.add(0, node.action);
    }
    if (failure == null) {
      failure =
          ImmutableRunOutcome.copyOf(new Behaviour(shared, written).follow(way, steps, ending))
              .withAsWritten(true)
              .withAuditedStates(Math.max(1, nodes.size()));
    }
  }
}
