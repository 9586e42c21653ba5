package tla.ipa.core.internal.search.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.step.Stepper;

/**
 * The states and steps around a trace, evaluated when they are first asked for. It counts that
 * work. A way through it starts at the root, whose steps lead to the initial states.
 */
final class StepGraph {
  /** The action of the root's steps. */
  static final int INIT = -1;

  private static final int MOST_STARTS = 1_000;
  private static final int MOST_NODES = 60_000;
  private static final long CACHE_BYTES = 48L << 20;
  private static final Transition[] NONE = {};

  /** Evaluating costs so much more than looking up. */
  private static final int EVALUATION = 8;

  /** A state. Equal states are as a rule one node. */
  static final class Node {
    final int[] state;

    /** Its place in the behaviour on which it was first met, for {@code TLCGet("level")}. */
    private final int level;

    private final int hash;
    private Transition @Nullable [][] steps;

    private Node(int[] state, int level) {
      this.state = state;
      this.level = level;
      hash = Arrays.hashCode(state);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node
          && (((Node) other).level == 0) == (level == 0)
          && Arrays.equals(((Node) other).state, state);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  final Node root;
  private final int actions;
  private final Stepper stepper;
  private final SoughtFailure failure;
  private final Footprints footprints;
  private final Surroundings search;
  private final Map<Node, Node> nodes = new HashMap<>();
  private final Transition[] starts;
  private long work;

  /**
   * The first of the root's steps leads to the given state, in which the failure's trace starts.
   */
  StepGraph(Obligation run, Values values, RunOutcome found, int[] start, Surroundings search) {
    this.search = search;
    actions = run.steps().size();
    stepper =
        new Stepper(
            run, values, Surroundings.metered(search::spend, search::mustStop), CACHE_BYTES);
    failure = new SoughtFailure(run, stepper, found);
    footprints = new Footprints(values);
    root = new Node(start, 0);
    Set<Node> initial = new LinkedHashSet<>(List.of(nodeOf(start, 1)));
    stepper.forEachStart(
        state -> {
          if (initial.size() < MOST_STARTS) {
            initial.add(nodeOf(state, 1));
          }
        });
    starts = initial.stream().map(to -> new Transition(root, INIT, to)).toArray(Transition[]::new);
  }

  long work() {
    return work;
  }

  /** Whether the work has come to that count, or the check is stopped. */
  boolean hasSpent(long limit) {
    return work >= limit || search.mustStop();
  }

  /** Those that change the state. */
  Transition[] steps(Node from, int action) {
    work++;
    if (from == root || action == INIT) {
      return from == root && action == INIT ? starts : NONE;
    }
    Transition[][] known = from.steps == null ? new Transition[actions][] : from.steps;
    from.steps = known;
    if (known[action] == null) {
      known[action] = evaluate(from, action);
    }
    return known[action];
  }

  /** Of all actions, and without those that are barred. */
  List<Transition> steps(Node from) {
    List<Transition> all = new ArrayList<>();
    for (int action = INIT; action < actions; action++) {
      for (Transition step : steps(from, action)) {
        if (useOf(step) != Transition.Use.BARRED) {
          all.add(step);
        }
      }
    }
    return all;
  }

  private Transition[] evaluate(Node from, int action) {
    stepper.moveTo(from.state, from.level);
    List<Transition> steps = new ArrayList<>();
    try {
      for (int[] state : stepper.successors(action)) {
        work += EVALUATION;
        if (!Arrays.equals(state, from.state)) {
          steps.add(new Transition(from, action, nodeOf(state, from.level + 1)));
        }
      }
    } catch (EvaluationException e) {
      steps.clear();
    }
    work += EVALUATION;
    return steps.toArray(NONE);
  }

  private Node nodeOf(int[] state, int level) {
    if (nodes.size() == MOST_NODES) {
      nodes.keySet().forEach(node -> node.steps = null);
      nodes.clear();
    }
    return nodes.computeIfAbsent(new Node(state, level), node -> node);
  }

  boolean ends(Transition step) {
    return useOf(step) == Transition.Use.ENDS;
  }

  Transition.Use useOf(Transition step) {
    if (step.use == null) {
      work += EVALUATION;
      step.use = failure.useOf(step.from.state, step.to.state, step.from.level);
    }
    return step.use;
  }

  /** Tests a way anew, with each state at its true level. */
  boolean leadsToFailure(List<Transition> way) {
    for (int i = 0; i < way.size(); i++) {
      Transition.Use wanted = i == way.size() - 1 ? Transition.Use.ENDS : Transition.Use.PASSES;
      if (failure.useOf(way.get(i).from.state, way.get(i).to.state, i) != wanted) {
        return false;
      }
    }
    return true;
  }

  /** The step from the state that is most like the model, if it is at least so like it. */
  @Nullable Transition mostLike(Transition model, Node from, double least) {
    Transition best = null;
    double bar = least;
    for (Transition step : steps(from, model.action)) {
      double likeness = step == model ? 2 : Footprints.likeness(footprint(model), footprint(step));
      if (likeness > bar && useOf(step) != Transition.Use.BARRED) {
        best = step;
        bar = likeness;
      }
    }
    return best;
  }

  int[] footprint(Transition step) {
    work++;
    if (step.footprint == null) {
      work += EVALUATION / 2;
      step.footprint = footprints.of(step.from.state, step.to.state);
    }
    return step.footprint;
  }
}
