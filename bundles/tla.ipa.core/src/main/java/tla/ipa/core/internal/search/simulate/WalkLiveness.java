package tla.ipa.core.internal.search.simulate;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.liveness.Labeller;
import tla.ipa.core.internal.search.liveness.Scenarios;
import tla.ipa.core.internal.search.liveness.StateGraph;

/**
 * Seeks a fair behaviour that breaks a property among the steps of one walk, as TLC does: it may
 * stay in any of the walk's states, or go round where the walk has met a state again.
 */
final class WalkLiveness {
  private final Scenarios scenarios;
  private final Evaluation evaluation;
  private final StateGraph graph = new StateGraph(new Memory(Long.MAX_VALUE, null));

  /** The evaluation is the one that finds the walk's steps. */
  WalkLiveness(Obligation run, WalkSpace space, Evaluation evaluation) {
    this.evaluation = evaluation;
    scenarios = new Scenarios(run, space.evaluator, space.values);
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
    graph.resize(visits.size(), 1);
    Labeller labeller = new Labeller(scenarios.predicates, evaluation, graph);
    for (List<Integer> at : visits) {
      link(path, at, numberAt, labeller);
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
  private void link(WalkPath path, List<Integer> visits, int[] numberAt, Labeller labeller) {
    int[] state = path.state(visits.get(0));
    int number = numberAt[visits.get(0)];
    Map<Integer, Effect> steps = new LinkedHashMap<>();
    for (int at : visits) {
      if (at + 1 < path.size() && numberAt[at + 1] != number) {
        steps.putIfAbsent(numberAt[at + 1], path.effect(at + 1));
      }
    }
    evaluation.setCurrent(state);
    evaluation.setLevel(visits.get(0) + 1);
    int[] edges = new int[2 + 2 * steps.size()];
    edges[0] = number;
    edges[1] = labeller.enter(state, steps.values().toArray(new Effect[0]), steps.size());
    int length = 2;
    for (Map.Entry<Integer, Effect> step : steps.entrySet()) {
      edges[length++] = step.getKey();
      edges[length++] =
          labeller.labelOf(step.getValue(), Labeller.changeOf(step.getValue(), state, evaluation));
    }
    graph.setEdges(number, edges, length);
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
