package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.assist.explain.Explainer;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.WrittenWords;

/** Replays a counterexample of C_i or A on the spec. */
final class TraceReplay {
  private final Session session;
  private final List<Step> trace;
  private final List<Integer> stageStarts = new ArrayList<>();
  private final SearchPlan plan;
  private final RunOutcome outcome;

  TraceReplay(Session session, Tracking tracking, SearchPlans plans, List<Step> trace) {
    this.session = session;
    this.trace = trace;
    List<List<TlaValue>> stages = new ArrayList<>();
    for (int i = 0; i < trace.size(); i++) {
      List<TlaValue> stage = Exprs.map(tracking.kept(), trace.get(i).state()::get);
      // TLC shows a step that it could not finish with some variables missing.
      if (!stage.contains(null)
          && (stages.isEmpty() || !stages.get(stages.size() - 1).equals(stage))) {
        stages.add(stage);
        stageStarts.add(i);
      }
    }
    plan =
        plans.rewritten(Set.of(Goal.SAFETY), tracking).kept(tracking.kept()).stages(stages).build();
    session.say("Replaying a counterexample on the spec");
    outcome = new Searches(session, session::mustStop).run(plan, any -> {});
  }

  boolean isSpurious() {
    return outcome.kind() == RunOutcome.Kind.SPURIOUS;
  }

  /** The end of the check, unless the trace is spurious. */
  CheckResult failure() {
    return new Verdicts(session, Mode.WRITTEN).failure(outcome, plan);
  }

  /**
   * Of a spurious trace, the index of the first step that the spec cannot take, if there is one.
   */
  OptionalInt firstImpossibleStep() {
    int followed = outcome.followed();
    return followed < stageStarts.size()
        ? OptionalInt.of(stageStarts.get(followed))
        : OptionalInt.empty();
  }

  /** Says where the spec parts from a spurious trace, and why. */
  Failure describe(Explainer explainer, String opening) {
    List<RunOutcome.TraceState> behaviour = outcome.trace();
    return behaviour.isEmpty()
        ? describe(opening)
        : explainer.spurious(
            describe(opening), firstImpossibleStep(), behaviour.get(behaviour.size() - 1).values());
  }

  private Failure describe(String opening) {
    OptionalInt impossible = firstImpossibleStep();
    ImmutableFailure.Builder failure =
        ImmutableFailure.builder()
            .trace(trace)
            .message(WrittenWords.withParting(opening, trace, impossible));
    impossible.stream()
        .mapToObj(trace::get)
        .forEach(
            step ->
                failure
                    .action(step.action())
                    .module(step.module())
                    .position(step.position())
                    .variables(step.changed()));
    return failure.build();
  }
}
