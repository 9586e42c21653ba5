package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/** Our own search of the whole spec, as TLC would do it. */
final class WholeCheck {
  static final String HOW = "by a search of the whole spec.";

  private WholeCheck() {}

  /** Empty if it reached the plan's bound. */
  static Optional<CheckResult> run(Session session, Mode mode, SearchPlan plan, Spec spec) {
    RunOutcome outcome = new Searches(session, session::mustStop).run(plan);
    return Optional.of(outcome)
        .filter(end -> end.kind() != RunOutcome.Kind.BOUNDED)
        .map(end -> new Verdicts(session, mode).of(end, plan.runs().get(0), spec.variables(), HOW));
  }

  /** The project, if there is one, gives the modules of the actions. */
  static ImmutableObligation obligation(Spec spec, @Nullable Project project) {
    return ImmutableObligation.copyOf(
        WholeRun.exact(
            spec,
            Programs.actionsAsWritten(spec),
            action -> project == null ? Optional.empty() : project.moduleOf(action)));
  }

  /** Symmetry can hide a fair cycle, so a run that checks liveness has none. */
  static ImmutableObligation withLiveness(
      ImmutableObligation run, Spec spec, List<Condition> liveness) {
    return liveness.isEmpty()
        ? run
        : run.withLiveness(liveness).withFairness(spec.fairness()).withSymmetry(Optional.empty());
  }
}
