package tla.ipa.core.internal.check;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/** Our own search of the whole spec, as TLC would do it. */
final class WholeCheck {
  private WholeCheck() {}

  /** The project, if there is one, gives the modules of the actions. */
  static CheckResult run(
      Session session, Mode mode, Model model, Spec spec, @Nullable Project project, String name) {
    Obligation run = ImmutableObligation.copyOf(obligation(spec, project)).withName(name);
    SearchPlan plan =
        ImmutableSearchPlan.copyOf(SearchPlan.of(run)).withChecksDeadlock(model.checkDeadlock());
    RunOutcome outcome = new Searches(session, Duration.ZERO, session::mustStop).run(plan);
    return outcome.kind() == RunOutcome.Kind.PASSED
        ? Results.proof(mode, "by a search of the whole spec.")
            .neverFired(Verdicts.neverFired(List.of(run), outcome.fired()))
            .build()
        : new Verdicts(session, mode).failure(outcome, run, spec.variables());
  }

  static Obligation obligation(Spec spec, @Nullable Project project) {
    return WholeRun.exact(
        spec,
        Programs.actionsAsWritten(spec),
        action -> project == null ? Optional.empty() : project.moduleOf(action));
  }
}
