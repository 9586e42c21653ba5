package tla.ipa.core.internal.search.simulate;

import java.io.Writer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.liveness.Labeller;
import tla.ipa.core.internal.search.liveness.Scenarios;
import tla.ipa.core.internal.search.liveness.StateGraph;
import tla.ipa.core.internal.search.liveness.StepList;

/**
 * Seeks a fair behaviour that breaks a property among the steps of one walk, as TLC does: it may
 * stay in any of the walk's states, or go round where the walk has met a state again.
 */
final class WalkLiveness {
  private static final long MOST_BYTES = 4L << 30;

  private final Scenarios scenarios;
  private final Evaluation evaluation;
  private final StateGraph graph;
  private final StepList steps;

  /** The evaluation is the one that finds the walk's steps. */
  WalkLiveness(Obligation run, WalkSpace space, Evaluation evaluation) {
    this.evaluation = evaluation;
    scenarios = new Scenarios(run, space.evaluator, space.values);
    Memory memory = new Memory(MOST_BYTES, null);
    graph = new StateGraph(memory, new HashPages(memory));
    steps = new StepList(run.variables().size());
  }

  /** Leaves the lasso in the path, if it finds one. */
  Optional<ImmutableRunOutcome.Builder> violation(WalkPath path, BooleanSupplier stop) {
    Map<IntBuffer, Integer> numbers = new HashMap<>();
    int[] numberAt = new int[path.size()];
    List<List<Integer>> visits = new ArrayList<>();
    for (int i = 0; i < path.size(); i++) {
      numberAt[i] = numbers.computeIfAbsent(IntBuffer.wrap(path.state(i)), same -> visits.size());
      if (numberAt[i] == visits.size()) {
        visits.add(new ArrayList<>());
      }
      visits.get(numberAt[i]).add(i);
    }
    graph.clear();
    graph.resize(visits.size());
    Labeller labeller = new Labeller(scenarios.predicates, evaluation, graph, steps, false, false);
    StateGraph.Writer writer = graph.new Writer();
    for (List<Integer> at : visits) {
      link(path, at, numberAt, labeller, writer);
    }
    return scenarios
        .shortestViolation(graph, stop, work -> work.accept(0))
        .map(
            found -> {
              follow(found.lasso.states(), path, visits, numberAt);
              return scenarios.outcomeOf(found);
            });
  }

  /** Adds the steps that the walk has taken from a state, which it has visited at these indices. */
  private void link(
      WalkPath path,
      List<Integer> visits,
      int[] numberAt,
      Labeller labeller,
      StateGraph.Writer writer) {
    int number = numberAt[visits.get(0)];
    Set<Integer> targets = new LinkedHashSet<>(List.of(number));
    steps.clear();
    steps.enter(path.state(visits.get(0)));
    for (int at : visits) {
      if (at + 1 < path.size() && targets.add(numberAt[at + 1])) {
        steps.add(path.action(at + 1), path.state(at + 1), true);
      }
    }
    evaluation.setLevel(visits.get(0) + 1);
    labeller.label();
    int[] edges = new int[2 * targets.size()];
    int step = 0;
    for (int target : targets) {
      edges[2 * step] = target;
      edges[2 * step + 1] = steps.labelOf(step);
      step++;
    }
    writer.add(number, number, number == 0, edges, edges.length);
  }

  private static void follow(
      List<Integer> lasso, WalkPath path, List<List<Integer>> visits, int[] numberAt) {
    List<Runnable> steps = new ArrayList<>();
    for (int i = 1; i < lasso.size(); i++) {
      int before = lasso.get(i - 1);
      int at =
          visits.get(lasso.get(i)).stream()
              .filter(visit -> visit > 0 && numberAt[visit - 1] == before)
              .findFirst()
              .orElseThrow();
      int[] state = path.state(at);
      int action = path.action(at);
      Effect effect = path.effect(at);
      steps.add(() -> path.push(state, action, effect));
    }
    path.start(path.state(0), 1);
    steps.forEach(Runnable::run);
  }
}
