package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Optional;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/**
 * Learns the modules that have no abstraction, beside those that have one. It can end in a proof or
 * a real violation. Anything else may be due to what was learned, and is left to a written check.
 */
final class MixedCheck {
  private MixedCheck() {}

  static Optional<CheckResult> run(Session session, Project project) {
    Tracking tracking = project.learningTheRest();
    // The whole spec cannot show a step match. But once it is searched, learning has not paid.
    Obligation whole = WholeRun.reduced(tracking);
    SearchPlan plan =
        ModuleRun.together(tracking)
            .spec(whole)
            .beside(whole)
            .orbits(session.symmetries().orbitsOf(project))
            .deadlock(Remainder.deadlockOf(session, project.sources().model()))
            .bound(Remainder.boundOf(session))
            .build();
    Verdicts verdicts = new Verdicts(session, Mode.WRITTEN);
    RunOutcome outcome = new Searches(session, session::mustStop).run(plan);
    if (outcome.kind() == RunOutcome.Kind.PASSED && outcome.run().isEmpty()) {
      return Optional.of(
          verdicts.withDeadlock(
              proof(tracking, plan, outcome), outcome, whole, project.program().variables()));
    }
    if (outcome.kind() == RunOutcome.Kind.VIOLATED
        || outcome.kind() == RunOutcome.Kind.ASSERT
        || outcome.kind() == RunOutcome.Kind.DEADLOCK
        || (outcome.kind() == RunOutcome.Kind.STOPPED && session.mustStop())) {
      return Optional.of(verdicts.failure(outcome, whole, project.program().variables()));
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
    return observations.proof(
        "with " + Results.listed(learned) + " learned, and every abstraction matches its module.");
  }
}
