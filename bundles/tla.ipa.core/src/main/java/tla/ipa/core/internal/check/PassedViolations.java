package tla.ipa.core.internal.check;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.SearchListener;
import tla.ipa.core.internal.search.simulate.TlcSteps;

/** Puts the violations that a search goes on after into the user's terms. */
final class PassedViolations implements SearchListener {
  private static final int MOST_KEPT = 1 << 13;

  private final Session session;
  private final Spec spec;
  private final Obligation run;
  private final List<TlcSteps.Action> actions;
  private final Continuation continuation;
  private final Map<RunOutcome.TraceState, Step> steps = new IdentityHashMap<>();

  PassedViolations(
      Session session,
      Spec spec,
      Obligation run,
      List<TlcSteps.Action> actions,
      Continuation continuation) {
    this.session = session;
    this.spec = spec;
    this.run = run;
    this.actions = actions;
    this.continuation = continuation;
  }

  @Override
  public void violated(int property, List<RunOutcome.TraceState> trace) {
    if (steps.size() > MOST_KEPT) {
      steps.clear();
    }
    Condition broken = run.properties().get(property);
    Failure failure =
        ImmutableFailure.builder()
            .message(broken.name())
            .property(broken.name())
            .kind(Verdicts.kindOf(broken))
            .trace(Exprs.map(trace, state -> steps.computeIfAbsent(state, this::stepOf)))
            .build();
    continuation.violated(TraceDetails.withAlias(failure, spec, session));
  }

  private Step stepOf(RunOutcome.TraceState state) {
    ImmutableStep.Builder step =
        ImmutableStep.builder().action("Init").arguments(state.arguments());
    if (state.step() >= 0) {
      TlcSteps.Action action = actions.get(state.step());
      step.action(action.leaf.name()).position(action.place);
    }
    // An alias is evaluated on the trees of the values.
    state
        .values()
        .forEach(
            (name, value) ->
                step.putState(
                    name, spec.alias().isPresent() ? TlaValues.parse(value.text()) : value));
    return step.build();
  }

  @Override
  public void print(String line) {
    continuation.print(line);
  }
}
