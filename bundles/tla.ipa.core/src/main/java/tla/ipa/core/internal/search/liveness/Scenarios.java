package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;

/** All the ways in which a fair behaviour can break one of a run's liveness properties. */
public final class Scenarios {
  /** A lasso, and the index of the property that it breaks. */
  public static final class Violation {
    public final int property;
    public final Lasso lasso;

    private Violation(int property, Lasso lasso) {
      this.property = property;
      this.lasso = lasso;
    }
  }

  public final Predicates predicates;

  private final Ltl assumed;
  private final List<Scenario> all = new ArrayList<>();

  /** For each scenario, the index of its property. */
  private final List<Integer> properties = new ArrayList<>();

  public Scenarios(Obligation run, Evaluator evaluator, Values values) {
    predicates = new Predicates(evaluator, values, run.variables());
    LtlReader reader = new LtlReader(predicates);
    assumed = reader.read(Exprs.and(run.fairness()), true);
    for (int index = 0; index < run.liveness().size(); index++) {
      Ltl broken = reader.read(run.liveness().get(index).formula(), false);
      for (Scenario scenario : Scenario.of(Ltl.and(List.of(assumed, broken)))) {
        all.add(scenario);
        properties.add(index);
      }
    }
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /**
   * The shortest lasso of the first property that has one.
   *
   * @param onAllThreads has each of its threads do the work, given the thread's number
   */
  public Optional<Violation> shortestViolation(
      StateGraph graph, BooleanSupplier stop, Consumer<IntConsumer> onAllThreads) {
    Violation best = null;
    for (int index = 0;
        index < all.size() && (best == null || properties.get(index) == best.property);
        index++) {
      Lasso lasso = new FairCycles(graph, all.get(index), stop, onAllThreads).lasso().orElse(null);
      if (lasso != null && (best == null || lasso.states().size() < best.lasso.states().size())) {
        best = new Violation(properties.get(index), lasso);
      }
      // A stop must not lose what has been found.
      if (best != null && stop.getAsBoolean()) {
        break;
      }
    }
    return Optional.ofNullable(best);
  }

  /** With none, any property holds. */
  boolean hasFairBehaviour(
      StateGraph graph, BooleanSupplier stop, Consumer<IntConsumer> onAllThreads) {
    return Scenario.of(assumed).stream()
        .anyMatch(scenario -> new FairCycles(graph, scenario, stop, onAllThreads).exist());
  }

  /** It lacks the trace. It is left to TLC if the lasso may be unfair after all. */
  public ImmutableRunOutcome.Builder outcomeOf(Violation violation) {
    return violation.lasso.labelsOnCycle().stream().anyMatch(predicates::isInDoubt)
        ? RunOutcome.of(RunOutcome.Kind.UNSUPPORTED)
            .message("the ENABLED in a fairness condition whose action sets no variable by name")
        : RunOutcome.of(RunOutcome.Kind.LASSO)
            .property(violation.property)
            .loop(violation.lasso.loop());
  }
}
