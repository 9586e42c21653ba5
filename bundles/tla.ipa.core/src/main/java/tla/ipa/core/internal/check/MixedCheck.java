package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.WrittenWords;

/**
 * Learns the modules that have no abstraction, beside those that have one. It can end in a proof or
 * a real violation. Anything else may be due to what was learned, and is left to a written check.
 */
final class MixedCheck {
  private static final Set<RunOutcome.Kind> ENDINGS =
      Set.of(
          RunOutcome.Kind.VIOLATED,
          RunOutcome.Kind.ASSERT,
          RunOutcome.Kind.DEADLOCK,
          RunOutcome.Kind.VOID);

  private MixedCheck() {}

  static Optional<CheckResult> run(
      Session session, Project project, SearchPlans plans, Set<Goal> goals) {
    Tracking tracking = project.learningTheRest();
    // The whole spec cannot show a step match. But once it is searched, learning has not paid.
    SearchPlan start = plans.rewritten(goals, tracking).orbits(plans.orbits()).build();
    SearchPlan modules = ModuleRun.together(tracking).build();
    SearchPlan plan =
        ImmutableSearchPlan.copyOf(start)
            .withRuns(modules.runs())
            .withHunting(SearchPlans.hunting(session.settings()))
            .withKept(modules.kept())
            .withWrites(modules.writes())
            .withBeside(start.spec().orElseThrow());
    RunOutcome outcome = new Searches(session, session::mustStop).run(plan, any -> {});
    if (outcome.kind() == RunOutcome.Kind.PASSED && outcome.run().isEmpty()) {
      return Optional.of(
          ImmutableCheckResult.copyOf(proof(tracking, plan, outcome))
              .withAuditedStates(outcome.auditedStates()));
    }
    if (ENDINGS.contains(outcome.kind())
        || (outcome.kind() == RunOutcome.Kind.STOPPED && session.mustStop())) {
      return Optional.of(new Verdicts(session, Mode.WRITTEN).failure(outcome, plan));
    }
    session.forget(Exprs.map(plan.searched(), Obligation::name));
    session.say("Trying again, with each module that has no abstraction as it is");
    return Optional.empty();
  }

  private static CheckResult proof(Tracking tracking, SearchPlan plan, RunOutcome outcome) {
    Observations observations = new Observations(tracking);
    for (int i = 0; i < plan.runs().size(); i++) {
      observations.add(plan.runs().get(i), outcome.observed().get(i));
    }
    List<String> learned = Exprs.map(plan.runs(), Obligation::name);
    learned.removeIf(module -> !tracking.isLearned(module));
    return observations.proof(WrittenWords.how(learned));
  }
}
