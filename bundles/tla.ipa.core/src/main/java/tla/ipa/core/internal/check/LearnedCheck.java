package tla.ipa.core.internal.check;

import java.util.Optional;
import java.util.TreeSet;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.project.CompositionChanges;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.obligation.ImmutableLearning;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/**
 * Has a search learn the abstractions, beside the whole spec, and refine them until its answer is
 * real.
 */
final class LearnedCheck {
  private final Session session;
  private final Project project;
  private final boolean bare;

  LearnedCheck(Session session, Project project) {
    this.session = session;
    this.project = project;
    bare = project.sources().composition().isEmpty();
  }

  ImmutableSearchPlan plan() {
    Obligation reduced = WholeRun.reduced(project.tracking());
    // A module's run applies no VIEW, nor a symmetry that may be broken, so it might not end.
    boolean asWritten =
        project.spec().view().isPresent()
            || project.symmetry().obstacle().isPresent()
            || Hazards.ofOrder(project.tracking()).isPresent();
    return ImmutableSearchPlan.builder()
        .learning(
            ImmutableLearning.of(
                project.program(),
                Optional.of(project.split()).filter(any -> !bare),
                session.settings().mode().isPresent()))
        .spec(reduced)
        .beside(asWritten ? WholeCheck.obligation(project.spec(), project) : reduced)
        .orbits(session.symmetries().orbitsOf(project))
        .deadlock(Remainder.deadlockOf(session, project.sources().model()))
        .bound(Remainder.boundOf(session))
        .build();
  }

  CheckResult run(SearchPlan plan) {
    RunOutcome outcome = new Searches(session, session::mustStop).run(plan);
    outcome.notes().forEach(note -> session.add(Problems.note(null, note)));
    Obligation traced = (outcome.ofBeside() ? plan.beside() : plan.spec()).orElseThrow();
    Mode mode =
        bare && outcome.split().isEmpty() && session.settings().mode().isEmpty()
            ? Mode.DIRECT
            : Mode.LEARNED;
    ImmutableCheckResult result =
        ImmutableCheckResult.copyOf(
            new Verdicts(session, mode)
                .of(
                    outcome,
                    traced,
                    traced.form() == Obligation.Form.AS_WRITTEN
                        ? project.spec().variables()
                        : project.program().variables(),
                    outcome.split().map(LearnedCheck::how).orElse(WholeCheck.HOW)));
    Optional<Split> split =
        outcome.split().filter(any -> outcome.kind() == RunOutcome.Kind.PASSED || !bare);
    return result
        .withHidden(split.map(Split::hidden).map(TreeSet::new).orElseGet(TreeSet::new))
        .withCompositionChange(
            split
                .filter(known -> bare ? known.counters().isEmpty() : !outcome.notes().isEmpty())
                .map(
                    known ->
                        CompositionChanges.of(
                            bare ? "Save the suggested modules" : "Save the refined composition",
                            project,
                            known)));
  }

  private static String how(Split split) {
    if (!split.counters().isEmpty()) {
      return "for counters of any size in " + Results.listed(split.counters()) + ".";
    }
    String hidden =
        split.hidden().isEmpty() ? "" : "with " + Results.listed(split.hidden()) + " hidden";
    return split.modules().size() == 1
        ? "by a search " + hidden + "."
        : "under learned abstractions of "
            + Results.listed(split.modules().keySet())
            + (hidden.isEmpty() ? "" : ", " + hidden)
            + ".";
  }
}
