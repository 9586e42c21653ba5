package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.liveness.FairCycles;
import tla.ipa.core.internal.search.liveness.Lasso;
import tla.ipa.core.internal.search.liveness.Ltl;
import tla.ipa.core.internal.search.liveness.LtlReader;
import tla.ipa.core.internal.search.liveness.Predicates;
import tla.ipa.core.internal.search.liveness.Scenario;
import tla.ipa.core.internal.search.liveness.StateGraph;

/** Seeks, among the states that a space has expanded, a fair behaviour that breaks a property. */
final class LivenessSearch {
  private final LoneSpace space;
  private final Shared shared;
  private final Obligation run;
  private final Predicates predicates;
  private final List<Scenario> scenarios = new ArrayList<>();

  /** For each scenario, the index of its property. */
  private final List<Integer> properties = new ArrayList<>();

  private final Ltl assumed;
  private final GraphBuilder builder;

  LivenessSearch(LoneSpace space) {
    this.space = space;
    shared = space.shared;
    run = space.run.obligation;
    if (Shared.setsRegisters(run.steps())) {
      throw new UnsupportedSpecException(null, "liveness in a spec whose steps use TLCSet");
    }
    predicates = new Predicates(space.run.evaluator, shared.values, run.variables());
    LtlReader reader = new LtlReader(predicates);
    assumed = reader.read(Exprs.and(run.fairness()), true);
    for (int index = 0; index < run.liveness().size(); index++) {
      for (Scenario scenario :
          Scenario.of(
              Ltl.and(List.of(assumed, reader.read(run.liveness().get(index).formula(), false))))) {
        scenarios.add(scenario);
        properties.add(index);
      }
    }
    builder = new GraphBuilder(space, predicates);
  }

  Optional<RunOutcome> violation() {
    if (scenarios.isEmpty()) {
      return Optional.empty();
    }
    StateGraph graph = builder.extend();
    long failing = builder.firstFailure();
    if (failing != Counterexample.NONE) {
      List<int[]> way = space.wayTo(new Counterexample(failing, new int[0]));
      return Optional.of(
          new Behaviour(shared, run)
              .follow(
                  way, Exprs.map(way, space::stepIn), end -> end.failingIn(predicates.formulas())));
    }
    AtomicInteger next = new AtomicInteger();
    Map<Integer, Lasso> found = new ConcurrentSkipListMap<>();
    shared.workers.all(
        worker -> {
          for (int index = next.getAndIncrement();
              index < scenarios.size() && found.isEmpty();
              index = next.getAndIncrement()) {
            int own = index;
            new FairCycles(graph, scenarios.get(index), shared.halt)
                .lasso()
                .ifPresent(lasso -> found.put(own, lasso));
          }
        });
    return found.entrySet().stream()
        .findFirst()
        .map(first -> outcomeOf(properties.get(first.getKey()), first.getValue()));
  }

  /** With none, any property holds. All states must have been expanded. */
  boolean hasFairBehaviour() {
    StateGraph graph = builder.extend();
    return Scenario.of(assumed).stream()
        .anyMatch(scenario -> new FairCycles(graph, scenario, shared.halt).lasso().isPresent());
  }

  private RunOutcome outcomeOf(int property, Lasso lasso) {
    if (lasso.labelsOnCycle().stream().anyMatch(predicates::isInDoubt)) {
      return RunOutcome.of(RunOutcome.Kind.UNSUPPORTED)
          .message("the ENABLED in a fairness condition whose action sets no variable by name")
          .build();
    }
    List<int[]> way = Exprs.map(lasso.states(), number -> space.log.record(number));
    return new Behaviour(shared, run)
        .follow(
            way,
            Collections.nCopies(way.size(), Behaviour.ANY_STEP),
            end -> end.ending(RunOutcome.Kind.LASSO).property(property).loop(lasso.loop()).build());
  }
}
