package tla.ipa.core.internal.check;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.assist.explain.RefusedLog;
import tla.ipa.core.internal.assist.stepping.TraceStart;
import tla.ipa.core.internal.check.plan.Approach;
import tla.ipa.core.internal.check.plan.Decision;
import tla.ipa.core.internal.check.plan.Situation;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.language.spec.ImmutableSpec;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.Phrases;
import tla.ipa.core.internal.report.words.VerdictWords;

/** Carries out the planner's choices, and notes in the ledger what each has proved. */
final class Approaches {

  private final Session session;
  private final Ledger ledger;
  private final Sources sources;
  private final @Nullable Spec spec;
  private final @Nullable Project project;
  private final Consumer<List<TlaSource>> modulesRead;
  private @Nullable Run lastOnTlc;

  /** The spec is null if it cannot be translated, and the project if it was not analysed. */
  Approaches(
      Session session,
      Ledger ledger,
      Sources sources,
      @Nullable Spec spec,
      @Nullable Project project,
      Consumer<List<TlaSource>> modulesRead) {
    this.session = session;
    this.ledger = ledger;
    this.sources = sources;
    this.spec = spec;
    this.project = project;
    this.modulesRead = modulesRead;
  }

  /**
   * Empty if the approach has no answer, though another may.
   *
   * @throws LeftToTlcException if our own engine cannot tell
   * @throws VoidResultException if a reduction has turned out wrong
   */
  Optional<CheckResult> run(Decision decision, Situation now) {
    if (decision.goals().contains(Goal.SAFETY) && decision.approach().rewrites()) {
      SettingNotes.of(project()).forEach(session::add);
    }
    Optional<CheckResult> result = resultOf(decision, now).map(this::withRefusal);
    Verdict verdict = result.map(CheckResult::verdict).orElse(Verdict.INCONCLUSIVE);
    if (verdict == Verdict.PROVED) {
      ledger.prove(decision.goals());
    } else if (verdict == Verdict.ERROR
        && decision.approach().rewrites()
        && project().program().isImpure()) {
      // A trace evaluates the unread writes too, and outside a whole search TLCGet has no answer.
      throw new VoidResultException(
          ReductionKind.REWRITING,
          Problems.note(
              null,
              "the spec is checked directly, because its trace needs the state of the search"));
    }
    return result;
  }

  private Optional<CheckResult> resultOf(Decision decision, Situation now) {
    Set<Goal> goals = decision.goals();
    switch (decision.approach()) {
      case PLAIN_TLC:
      case TLC:
        return onTlc(decision);
      case AFTER_TLC:
        return spec == null || lastOnTlc == null
            ? Optional.empty()
            : new Postconditions(session, lastOnTlc).check(spec, Mode.DIRECT);
      case WHOLE:
        return Optional.of(whole(plans(now).whole(goals, nameOf(goals)), now, ledger::prove));
      case STEPWISE:
        return Optional.of(stepwise(goals, now));
      case HISTORY:
        return Optional.of(history(now));
      case HUNT:
        return Optional.of(hunt(goals, now));
      case LEARNED:
        return Optional.of(learned(goals, now));
      case MIXED:
        return MixedCheck.run(session, project(), plans(now), goals);
      default:
        return Optional.of(new WrittenCheck(session, project(), plans(now)).run());
    }
  }

  private Project project() {
    return Objects.requireNonNull(project);
  }

  private SearchPlans plans(Situation now) {
    return new SearchPlans(
        session, Objects.requireNonNull(spec), project, now.barred(), ledger.liveness());
  }

  private static String nameOf(Set<Goal> goals) {
    if (goals.contains(Goal.SAFETY) || goals.contains(Goal.HISTORY)) {
      return Run.DIRECT;
    }
    return goals.contains(Goal.LIVENESS) ? Run.LIVENESS : Run.DEADLOCK;
  }

  private CheckResult whole(SearchPlan plan, Situation now, Consumer<Set<Goal>> proved) {
    Verdicts verdicts = new Verdicts(session, now.mode() == Mode.WHOLE ? Mode.WHOLE : Mode.DIRECT);
    String how =
        sources.model().hasBehaviour() ? VerdictWords.BY_WHOLE_SPEC : VerdictWords.BY_EVALUATION;
    return Verdicts.judged(
        new Searches(session, session::mustStop).run(plan, proved),
        outcome -> verdicts.of(outcome, plan, how));
  }

  private CheckResult learned(Set<Goal> goals, Situation now) {
    if (goals.contains(Goal.SAFETY)) {
      return new LearnedCheck(session, project()).run(plans(now).learned(goals), ledger::prove);
    }
    Spec bare = ImmutableSpec.copyOf(project().spec()).withAbstractions(Map.of()).withProperties();
    Project unwritten = Project.of(sources, bare);
    SearchPlan plan = plans(now).of(bare, unwritten).learned(goals).withPurpose(Run.DEADLOCK);
    return ImmutableCheckResult.copyOf(
            new LearnedCheck(session, unwritten).run(plan, ledger::prove))
        .withCompositionChange(Optional.empty());
  }

  /** Every action writes the history, so the whole spec is searched. */
  private CheckResult history(Situation now) {
    History history = Objects.requireNonNull(spec).history().orElseThrow();
    session.add(
        Problems.note(
            history.invariants().get(0).formula().position(),
            "the whole spec is searched for "
                + Phrases.listed(
                    new LinkedHashSet<>(Exprs.map(history.invariants(), Condition::name)))
                + ", because no single state or step decides it"));
    SearchPlan plan =
        plans(now).of(history.addedTo(spec), null).whole(Set.of(Goal.SAFETY), Run.HISTORY);
    return without(history, whole(plan, now, goals -> {}));
  }

  /** TLC has no hunt, so what our engine cannot evaluate ends the check. */
  private CheckResult hunt(Set<Goal> goals, Situation now) {
    if (spec == null || now.is(Situation.Fact.NO_VARIABLES)) {
      return Results.failed(Verdict.INCONCLUSIVE, Mode.HUNT, VerdictWords.noHunt(Optional.empty()));
    }
    List<Step> way = session.settings().huntStart();
    TraceStart start = way.isEmpty() ? null : new TraceStart(spec, way, session::mustStop);
    Spec known = start == null ? spec : start.spec();
    Spec recorded = known.history().map(history -> history.joinedWith(known)).orElse(known);
    SearchPlan plan =
        plans(now)
            .of(recorded, project)
            .whole(Sets.difference(goals, Set.of(Goal.HISTORY)), Run.HUNT);
    RunOutcome found = new Searches(session, session::mustStop).run(plan, any -> {});
    RunOutcome outcome = start == null ? found : start.completed(found);
    CheckResult result =
        outcome.kind() == RunOutcome.Kind.UNSUPPORTED
            ? Results.failed(
                Verdict.INCONCLUSIVE,
                Mode.HUNT,
                VerdictWords.noHunt(Optional.of(outcome.message())))
            : new Verdicts(session, Mode.HUNT).failure(outcome, plan);
    return known.history().map(history -> without(history, result)).orElse(result);
  }

  /** One search answers all but liveness, since a second would not find the same queue. */
  private CheckResult stepwise(Set<Goal> goals, Situation now) {
    Spec read = Objects.requireNonNull(spec);
    Spec searched = read.history().map(history -> history.joinedWith(read)).orElse(read);
    SearchPlan plan =
        plans(now)
            .of(searched, null)
            .stepwise(goals, SearchOrder.of(read, session.settings().depthFirst()));
    CheckResult result = whole(plan, now, proved -> {});
    return read.history().map(history -> without(history, result)).orElse(result);
  }

  /** If the failure is that a trace spec cannot follow its log, it says where and why. */
  private CheckResult withRefusal(CheckResult result) {
    if (spec == null || result.verdict() != Verdict.VIOLATED || result.failure().isEmpty()) {
      return result;
    }
    Path folder = sources.spec().resolveSibling(".");
    Failure failure =
        RefusedLog.addTo(
            result.failure().get(),
            spec,
            List.of(session.settings().workingFolder().orElse(folder), folder),
            session::mustStop);
    return failure.equals(result.failure().get())
        ? result
        : ImmutableCheckResult.copyOf(result).withFailure(failure).withSummary(failure.message());
  }

  private static CheckResult without(History history, CheckResult result) {
    List<String> added = Exprs.map(history.variables(), StateVariable::name);
    return ImmutableCheckResult.copyOf(result)
        .withFailure(result.failure().map(failure -> Traces.without(added, failure)));
  }

  private Optional<CheckResult> onTlc(Decision decision) {
    Set<Goal> goals = decision.goals();
    String name = nameOf(goals);
    boolean deadlock = goals.contains(Goal.DEADLOCK);
    DirectCheck check =
        name.equals(Run.DIRECT)
            ? DirectCheck.of(
                session,
                sources,
                spec,
                project,
                decision.approach() == Approach.PLAIN_TLC,
                deadlock)
            : DirectCheck.ofRemainder(
                session,
                sources,
                Objects.requireNonNull(spec),
                project,
                name,
                Exprs.map(ledger.liveness(), Condition::name),
                deadlock);
    CheckResult result = check.run();
    modulesRead.accept(check.modules());
    lastOnTlc = result.runs().get(0);
    if (result.verdict() == Verdict.PROVED) {
      ledger.proveOnTlc(goals, result.checked());
    } else if (result.verdict() == Verdict.ERROR && !name.equals(Run.DIRECT)) {
      // TLC refuses some temporal formulas.
      session.add(
          Problems.warning(
              result.failure().flatMap(Failure::position).orElse(null),
              name + " is left open. " + result.summary()));
      return Optional.empty();
    }
    return Optional.of(result);
  }
}
