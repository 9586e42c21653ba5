package tla.ipa.core.internal.search.simulate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tla.ipa.core.Position;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.WholeRun;

/** A spec as written, with Next taken apart into the actions of TLC. */
final class SplitSpec {
  /** Where the actions have their values, and where the assumptions and Init are evaluated. */
  final WalkSpace origin;

  final TlcActions actions;

  /** The run whose steps and properties an outcome names. */
  final Obligation written;

  /** The one to evaluate, whose formulas print each time. */
  final Obligation run;

  private final List<Expr> bodies;
  private final ImmutableStep first;

  /** The bytes are those of the {@link WalkSpace}. */
  SplitSpec(Spec spec, Surroundings surroundings, long bytes) {
    Position place = spec.variables().get(0).declaration();
    Obligation asked = runOf(spec, List.of(ImmutableLeaf.of("Next", place, spec.next())));
    EveryPrint prints = new EveryPrint();
    UnaryOperator<List<Condition>> printing =
        all ->
            Exprs.map(
                all, one -> ImmutableCondition.copyOf(one).withFormula(prints.in(one.formula())));
    run =
        ImmutableObligation.copyOf(asked)
            .withProperties(printing.apply(asked.properties()))
            .withConstraints(printing.apply(asked.constraints()));
    origin = new WalkSpace(run, surroundings, bytes);
    actions = new TlcActions(spec, origin.evaluator, origin.values);
    bodies = Exprs.map(actions.parts, part -> prints.in(part.expr));
    written = runOf(spec, actions.leaves);
    Expr init = spec.init();
    first =
        ImmutableStep.builder()
            .action(init.is(Op.CALL) ? init.text() : "Action")
            .position(
                Optional.ofNullable(
                    init.is(Op.CALL) ? init.definition().body().position() : init.position()))
            .build();
  }

  /** It has no VIEW or SYMMETRY. */
  private static Obligation runOf(Spec spec, List<Leaf> steps) {
    return ImmutableObligation.copyOf(WholeRun.exact(spec, steps, action -> Optional.empty()))
        .withLiveness(spec.liveness())
        .withFairness(spec.fairness())
        .withView(Optional.empty())
        .withSymmetry(Optional.empty());
  }

  Step stepOf(int action, Map<String, TlaValue> state) {
    if (action == WalkPath.NONE) {
      return first.withState(state);
    }
    TlcActions.Instance instance = actions.instances.get(action);
    return first
        .withState(state)
        .withAction(nameOf(action))
        .withPosition(actions.leaves.get(instance.part).position())
        .withArguments(actions.argumentsOf(instance));
  }

  Expr bodyOf(int part) {
    return bodies.get(part);
  }

  String nameOf(int action) {
    return actions.leaves.get(actions.instances.get(action).part).name();
  }

  RunOutcome.TraceState traceState(int action, Map<String, TlaValue> state) {
    return ImmutableTraceState.builder()
        .step(action == WalkPath.NONE ? -1 : actions.instances.get(action).part)
        .arguments(stepOf(action, state).arguments())
        .values(state)
        .build();
  }
}
