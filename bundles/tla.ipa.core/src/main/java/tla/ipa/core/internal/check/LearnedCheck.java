package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import tla.ipa.core.CheckResult;
import tla.ipa.core.FileChange;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.project.CompositionChanges;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Linking;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.ReductionWords;
import tla.ipa.core.internal.report.words.VerdictWords;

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

  CheckResult run(SearchPlan plan, Consumer<Set<Goal>> proved) {
    return Verdicts.judged(
        new Searches(session, session::mustStop).run(plan, proved),
        outcome -> resultOf(outcome, plan));
  }

  private CheckResult resultOf(RunOutcome outcome, SearchPlan plan) {
    outcome
        .changes()
        .forEach(change -> session.add(Problems.note(null, ReductionWords.of(change))));
    Mode mode =
        bare && outcome.reductions().isEmpty() && session.settings().mode().isEmpty()
            ? Mode.DIRECT
            : Mode.LEARNED;
    ImmutableCheckResult result =
        ImmutableCheckResult.copyOf(
            new Verdicts(session, mode)
                .of(
                    outcome,
                    plan,
                    outcome.reductions().isEmpty()
                        ? VerdictWords.BY_WHOLE_SPEC
                        : ReductionWords.how(outcome.reductions())));
    List<String> linked = outcome.reductions().get(Linking.NAME);
    if (linked != null) {
      List<String> remembered = outcome.reductions().getOrDefault(Linking.REMEMBERED, List.of());
      FileChange change =
          CompositionChanges.ofBoth(
              bare ? "Save the links" : "Save the refined links",
              project,
              Optional.empty(),
              linked,
              remembered);
      return result.withCompositionChange(
          Optional.of(change).filter(any -> !change.after().equals(change.before())));
    }
    Optional<Split> split =
        outcome.split().filter(any -> outcome.kind() == RunOutcome.Kind.PASSED || !bare);
    return result
        .withHidden(split.map(Split::hidden).map(TreeSet::new).orElseGet(TreeSet::new))
        .withCompositionChange(
            split
                .filter(known -> bare || !outcome.changes().isEmpty())
                .map(
                    known ->
                        CompositionChanges.of(
                            bare ? "Save the suggested modules" : "Save the refined composition",
                            project,
                            known)));
  }
}
