package tla.ipa.core.internal.search.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.TraceBuilder;
import tla.ipa.core.internal.search.trace.Shortener;

/** Takes a failure of the rewritten spec again, on the spec as written. */
public final class Confirmation {
  private static final Set<RunOutcome.Kind> WITH_A_BEHAVIOUR =
      Set.of(
          RunOutcome.Kind.VIOLATED,
          RunOutcome.Kind.DEADLOCK,
          RunOutcome.Kind.ASSERT,
          RunOutcome.Kind.EVALUATION);

  private Confirmation() {}

  /**
   * The outcome if it stands, with the slices of its states joined; another failure that is met on
   * its way, or else VOID.
   */
  public static RunOutcome of(Shared shared, RunOutcome outcome) {
    SearchPlan plan = shared.plan;
    if (outcome.asWritten()
        || plan.slices().isEmpty()
        || outcome.trace().isEmpty()
        || !WITH_A_BEHAVIOUR.contains(outcome.kind())) {
      return outcome;
    }
    Obligation written =
        ImmutableObligation.copyOf(plan.written().orElseThrow()).withView(Optional.empty());
    SliceJoin join = new SliceJoin(shared.values, plan.slices(), written.variables());
    List<int[]> way = Exprs.map(outcome.trace(), state -> join.of(slicesOf(shared, state)));
    RunOutcome again =
        new Behaviour(shared, written)
            .follow(
                way,
                Collections.nCopies(way.size(), Behaviour.ANY_STEP),
                Shortener.endingOf(outcome));
    if (again.kind() == outcome.kind() && again.trace().size() == way.size()) {
      List<RunOutcome.TraceState> trace = new ArrayList<>();
      for (int i = 0; i < way.size(); i++) {
        trace.add(TraceBuilder.withStepOf(outcome.trace().get(i), again.trace().get(i)));
      }
      return ImmutableRunOutcome.copyOf(outcome).withTrace(trace);
    }
    return WITH_A_BEHAVIOUR.contains(again.kind())
        ? ImmutableRunOutcome.copyOf(again).withAsWritten(true).withRun(outcome.run())
        : RunOutcome.of(RunOutcome.Kind.VOID).culprit(ReductionKind.REWRITING).build();
  }

  private static int[] slicesOf(Shared shared, RunOutcome.TraceState state) {
    return shared.plan.slices().stream()
        .mapToInt(slice -> TraceBuilder.idOf(shared.values, state, slice.name()))
        .toArray();
  }
}
