package tla.ipa.core.internal.search.liveness;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.Counterexample;

/** Seeks, among the states that a space has expanded, a fair behaviour that breaks a property. */
public final class LivenessSearch {
  private final LoneSpace space;
  private final Shared shared;
  private final Obligation run;
  private final Scenarios scenarios;
  private final GraphBuilder builder;

  public LivenessSearch(LoneSpace space) {
    this.space = space;
    shared = space.shared;
    run = space.run.obligation;
    if (run.isSequential()
        && run.steps().stream().anyMatch(e -> Exprs.anyMatch(e, Builtins::isUnrepeatable))) {
      throw new UnsupportedSpecException(
          null, "liveness in a spec whose steps use registers or counts of the search");
    }
    scenarios = new Scenarios(run, space.run.evaluator, shared.values);
    builder = new GraphBuilder(space, scenarios.predicates);
    if (!scenarios.isEmpty() || !run.constraints().isEmpty()) {
      space.listenWith(builder::newListener);
    }
  }

  public Optional<RunOutcome> violation() {
    if (scenarios.isEmpty()) {
      return Optional.empty();
    }
    StateGraph graph = builder.graph();
    long failing = builder.firstFailure();
    if (failing != Counterexample.NONE) {
      List<int[]> way = space.store.pathTo(new Counterexample(failing, new int[0]));
      return Optional.of(
          new Behaviour(shared, run)
              .follow(
                  way,
                  Exprs.map(way, space.store::stepIn),
                  end -> end.failingIn(scenarios.predicates.formulas())));
    }
    return scenarios
        .shortestViolation(graph, shared.halt, shared.workers::all)
        .map(violation -> outcomeOf(violation, graph));
  }

  /** With none, any property holds. All states must have been expanded. */
  public boolean hasFairBehaviour() {
    return scenarios.hasFairBehaviour(builder.graph(), shared.halt, shared.workers::all);
  }

  private RunOutcome outcomeOf(Scenarios.Violation violation, StateGraph graph) {
    RunOutcome found = scenarios.outcomeOf(violation).build();
    if (found.kind() != RunOutcome.Kind.LASSO) {
      return found;
    }
    List<int[]> way =
        Exprs.map(violation.lasso.states(), state -> space.store.record(graph.originOf(state)));
    return new Behaviour(shared, run)
        .follow(
            way,
            Collections.nCopies(way.size(), Behaviour.ANY_STEP),
            end -> end.ending(RunOutcome.Kind.LASSO).from(found).build());
  }

  public void save(SnapshotWriter out) throws IOException {
    builder.save(out);
  }

  public void load(SnapshotReader in) throws IOException {
    builder.load(in);
  }
}
