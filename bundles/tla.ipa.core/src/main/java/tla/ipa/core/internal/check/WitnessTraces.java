package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tla.ipa.core.Failure;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.ImmutableSpec;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.Phrases;

/** Finds a shortest behaviour to each predicate under _POSSIBLE, once all are known to have one. */
final class WitnessTraces {
  private WitnessTraces() {}

  /** There are none for a spec that cannot be searched twice. */
  static List<Failure> of(Session session, Spec spec) {
    List<Condition> witnesses = new ArrayList<>();
    List<Condition> bounds = new ArrayList<>();
    spec.constraints()
        .forEach(
            each -> (each.formula().isBuiltin(Builtins.WITNESS) ? witnesses : bounds).add(each));
    List<Failure> traces = new ArrayList<>();
    for (Condition witness : witnesses) {
      Spec denied =
          ImmutableSpec.copyOf(spec)
              .withConstraints(bounds)
              .withProperties(denials(witness, bounds));
      Session quiet = session.quiet();
      SearchPlan plan =
          new SearchPlans(quiet, denied, null, Set.of(), List.of())
              .whole(Set.of(Goal.SAFETY), Run.DIRECT);
      if (!plan.runs().get(0).isSequential()) {
        RunOutcome outcome = new Searches(quiet, quiet::mustStop).run(plan, any -> {});
        if (outcome.kind() == RunOutcome.Kind.VIOLATED) {
          traces.add(traceTo(witness, Traces.of(outcome, plan.subjectOf(outcome)), spec, session));
        }
      }
    }
    return traces;
  }

  /** Properties that are false just where a behaviour inside the constraints comes to it. */
  private static List<Condition> denials(Condition witness, List<Condition> bounds) {
    Expr noted = witness.formula().last();
    List<Condition> all = new ArrayList<>(bounds);
    all.add(witness.with(any -> noted.isBuiltin(Builtins.COUNTED) ? noted.last() : noted));
    List<Expr> atStart = new ArrayList<>();
    List<Expr> onStep = new ArrayList<>();
    for (Condition condition : all) {
      boolean ofStep = condition.kind() == Condition.Kind.STEP;
      onStep.add(ofStep ? condition.formula() : Expr.of(Op.PRIME, condition.formula()));
      atStart.add(ofStep ? Expr.TRUE : condition.formula());
    }
    atStart.add(witness.kind() == Condition.Kind.STEP ? Expr.FALSE : Expr.TRUE);
    return List.of(
        ImmutableCondition.of(
            witness.name(), Condition.Kind.INITIAL, Exprs.not(Exprs.and(atStart))),
        ImmutableCondition.of(witness.name(), Condition.Kind.STEP, Exprs.not(Exprs.and(onStep))));
  }

  private static Failure traceTo(Condition witness, List<Step> trace, Spec spec, Session session) {
    return TraceDetails.withAlias(
        ImmutableFailure.builder()
            .message(witness.name() + " holds " + Phrases.steps(trace) + ".")
            .property(witness.name())
            .trace(trace)
            .build(),
        spec,
        session);
  }
}
