package tla.ipa.core.internal.check;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.CompositionChanges;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/** Learns the abstractions, and refines the composition until the answer is real. */
final class LearnedCheck {
  /** From the third round on, small specs are ended by the whole search and not by more rounds. */
  private static final Duration BESIDE_PER_ROUND = Duration.ofMillis(500);

  private final Session session;
  private final Project project;

  /** A module's run applies no VIEW, nor a symmetry that may be broken, so it might not end. */
  private final boolean needsModelsReductions;

  private Refinement refinement;
  private SearchPlan plan;

  LearnedCheck(Session session, Project project) {
    this.session = session;
    this.project = project;
    needsModelsReductions =
        project.spec().view().isPresent()
            || project.spec().symmetry().isPresent() != project.program().symmetry().isPresent();
    refinement = new Refinement(project.tracking(), project.keep(), List.of());
    plan = planOf(refinement.tracking());
  }

  CheckResult run() {
    RunOutcome outcome = search(0);
    while (outcome.kind() == RunOutcome.Kind.SPURIOUS) {
      refinement = refinement.after(outcome, plan);
      List<String> changes = refinement.changes();
      session.add(Problems.note(null, changes.get(changes.size() - 1)));
      session.say("Trying again: " + changes.get(changes.size() - 1));
      plan = planOf(refinement.tracking());
      outcome = search(changes.size() - 1);
    }
    ImmutableCheckResult result =
        ImmutableCheckResult.copyOf(
            outcome.kind() == RunOutcome.Kind.PASSED ? proof(outcome) : failure(outcome));
    List<ActionModule> modules = refinement.tracking().tagged();
    boolean suggested = project.sources().composition().isEmpty();
    if ((suggested && modules.size() > 1) || (!suggested && !refinement.changes().isEmpty())) {
      String title = suggested ? "Save the suggested modules" : "Save the refined composition";
      return result.withCompositionChange(
          CompositionChanges.of(title, project, modules, refinement.keep()));
    }
    return result;
  }

  private SearchPlan planOf(Tracking tracking) {
    Obligation whole =
        needsModelsReductions
            ? WholeCheck.obligation(project.spec(), project)
            : WholeRun.reduced(tracking);
    return tracking.modules().size() > 1
        ? ModuleRun.together(tracking).beside(whole).build()
        : SearchPlan.of(whole);
  }

  private RunOutcome search(int earlierRounds) {
    return new Searches(session, BESIDE_PER_ROUND.multipliedBy(earlierRounds), session::mustStop)
        .run(plan);
  }

  private Obligation whole() {
    return plan.beside().orElse(plan.runs().get(0));
  }

  private boolean isOfWhole(RunOutcome outcome) {
    return outcome.run().equals(OptionalInt.of(plan.searched().size() - 1));
  }

  private CheckResult failure(RunOutcome outcome) {
    Obligation run = isOfWhole(outcome) ? whole() : plan.spec().orElse(whole());
    return new Verdicts(session, Mode.LEARNED)
        .failure(
            outcome,
            run,
            run.form() == Obligation.Form.AS_WRITTEN
                ? project.spec().variables()
                : project.program().variables());
  }

  private CheckResult proof(RunOutcome outcome) {
    List<Set<Integer>> fired = outcome.fired();
    Set<String> idle =
        isOfWhole(outcome) || fired.size() > plan.runs().size()
            ? Verdicts.neverFired(List.of(whole()), List.of(fired.get(fired.size() - 1)))
            : Verdicts.neverFired(plan.runs(), fired);
    String how =
        isOfWhole(outcome)
            ? "by a search of the whole spec."
            : "under learned abstractions of "
                + Results.listed(Exprs.map(plan.runs(), Obligation::name))
                + ".";
    List<String> actions = Exprs.map(project.program().actions().leaves(), Leaf::name);
    return Results.proof(Mode.LEARNED, how).neverFired(Sets.intersection(actions, idle)).build();
  }
}
