package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.report.words.Phrases;
import tla.ipa.core.internal.report.words.VerdictWords;

/** Turns the outcome of a run that is about the spec itself, into a verdict. */
final class Verdicts {

  /** Where TLC finds no error, though nothing is proved. */
  private static final Map<RunOutcome.Kind, String> SUCCESS_FOR_TLC =
      Map.of(
          RunOutcome.Kind.NO_FAIR_BEHAVIOUR, VerdictWords.NO_FAIR_BEHAVIOUR,
          RunOutcome.Kind.EXITED, VerdictWords.EXITED,
          RunOutcome.Kind.NO_INITIAL_STATE, VerdictWords.HOLDS_WITH_NO_STATE);

  private final Session session;
  private final Mode mode;

  Verdicts(Session session, Mode mode) {
    this.session = session;
    this.mode = mode;
  }

  /**
   * As {@link #failure}, for any outcome. A proof says how it was shown, as the end of a sentence.
   */
  CheckResult of(RunOutcome outcome, SearchPlan plan, String how) {
    String doubt = session.settings().asTlc() ? SUCCESS_FOR_TLC.get(outcome.kind()) : null;
    boolean refused =
        outcome.kind() == RunOutcome.Kind.NO_INITIAL_STATE
            && mayBeTrivial(plan.written().orElseGet(() -> plan.subjectOf(outcome)).init());
    if (doubt != null && !refused) {
      session.add(Problems.warning(null, doubt));
    } else if (outcome.kind() != RunOutcome.Kind.PASSED) {
      return failure(outcome, plan);
    }
    return Results.proof(mode, how)
        .neverFired(outcome.neverFired())
        .auditedStates(outcome.auditedStates())
        .build();
  }

  /** TLC refuses a spec that has a false conjunct about constants alone. */
  private static boolean mayBeTrivial(Expr init) {
    Expr e = Substitution.head(init);
    return e.facts().variables().isEmpty()
        || (e.is(Op.AND) && e.args().stream().anyMatch(Verdicts::mayBeTrivial));
  }

  /**
   * Lets the judge make a result of the outcome. If the search proved safety before it met
   * something in the liveness that only TLC can do, the exception that says so carries that proof.
   */
  static CheckResult judged(RunOutcome outcome, Function<RunOutcome, CheckResult> judge) {
    if (outcome.kind() == RunOutcome.Kind.UNSUPPORTED && outcome.proved().contains(Goal.SAFETY)) {
      throw new LeftToTlcException(
          outcome,
          judge.apply(ImmutableRunOutcome.copyOf(outcome).withKind(RunOutcome.Kind.PASSED)));
    }
    return judge.apply(outcome);
  }

  /**
   * The end of the check.
   *
   * @throws LeftToTlcException if our own engine cannot tell
   * @throws VoidResultException if a reduction has turned out wrong
   */
  CheckResult failure(RunOutcome outcome, SearchPlan plan) {
    Obligation run = plan.subjectOf(outcome);
    List<Step> trace =
        run.form() == Obligation.Form.AS_WRITTEN
            ? Traces.of(outcome, run)
            : Traces.ofSpec(outcome, run);
    if (outcome.auditedStates() > 0 && !trace.isEmpty()) {
      session.add(
          Problems.warning(
              null,
              "the audit found this failure, which a reduction had missed"
                  + Phrases.PLEASE_REPORT));
    }
    List<Condition> conditions =
        outcome.kind() == RunOutcome.Kind.LASSO
            ? run.liveness()
            : outcome.kind() == RunOutcome.Kind.POSTCONDITION
                ? run.postconditions()
                : run.properties();
    Optional<Condition> property =
        outcome.property().stream().mapToObj(conditions::get).findFirst();
    Optional<Origin> origin = outcome.step().stream().mapToObj(run.origins()::get).findFirst();
    Optional<Step> last = trace.stream().skip(1).reduce((first, second) -> second);
    ImmutableFailure.Builder failure =
        ImmutableFailure.builder()
            .trace(trace)
            .property(property.map(Condition::name))
            .module(origin.isPresent() ? origin.get().module() : last.flatMap(Step::module))
            .action(origin.map(known -> known.action().name()).or(() -> last.map(Step::action)))
            .position(
                outcome.places().stream()
                    .findFirst()
                    .or(() -> property.map(known -> known.formula().position()))
                    .or(() -> origin.map(known -> known.action().position())));
    Optional<String> culprit =
        origin.map(known -> known.action().name()).or(() -> property.map(Condition::name));
    failure.message(VerdictWords.of(outcome, culprit, trace));
    switch (outcome.kind()) {
      case VIOLATED:
        failure
            .variables(new TreeSet<>(property.orElseThrow().variables()))
            .kind(kindOf(property.orElseThrow()));
        return ending(Verdict.VIOLATED, failure);
      case LASSO:
        return ending(Verdict.VIOLATED, failure.loop(outcome.loop()).kind(Failure.Kind.TEMPORAL));
      case DEADLOCK:
        return ending(
            Verdict.VIOLATED, failure.property(Coverage.DEADLOCK).kind(Failure.Kind.DEADLOCK));
      case POSTCONDITION:
        return outcome.message().isEmpty()
            ? withTrace(Results.falsePostcondition(mode, property.orElseThrow()), trace)
            : ending(Verdict.ERROR, failure.kind(undefined(property)));
      case ASSERT:
        return ending(Verdict.VIOLATED, failure.kind(Failure.Kind.ASSERT));
      case EVALUATION:
        return ending(Verdict.ERROR, failure.kind(undefined(property)));
      case ASSUMPTION:
        return ending(Verdict.ERROR, failure.kind(Failure.Kind.ASSUMPTION));
      case UNDEFINED_ASSUMPTION:
        return ending(Verdict.ERROR, failure.kind(Failure.Kind.UNDEFINED_ASSUMPTION));
      case NO_INITIAL_STATE:
        return Results.noInitialState(mode, run.init().position());
      case STOPPED:
        return Results.failed(Verdict.INCONCLUSIVE, mode, session.whyStopped(outcome.message()));
      case EXITED:
        return Results.failed(Verdict.INCONCLUSIVE, mode, VerdictWords.EXITED);
      case NO_FAIR_BEHAVIOUR:
        return Results.failed(Verdict.INCONCLUSIVE, mode, VerdictWords.NO_FAIR_BEHAVIOUR);
      case VOID:
        throw VoidResultException.ofAudit(outcome.culprit().orElseThrow());
      case UNSUPPORTED:
        throw new LeftToTlcException(outcome);
      default:
        return Results.failed(Verdict.ERROR, mode, VerdictWords.of(outcome, culprit, trace));
    }
  }

  static Failure.Kind kindOf(Condition violated) {
    return violated.kind() == Condition.Kind.STATE
        ? Failure.Kind.INVARIANT
        : Failure.Kind.valueOf(violated.kind().name());
  }

  private static CheckResult withTrace(CheckResult result, List<Step> trace) {
    return ImmutableCheckResult.copyOf(result)
        .withFailure(
            result.failure().map(failure -> ImmutableFailure.copyOf(failure).withTrace(trace)));
  }

  /** TLC's exit code depends on what it could not evaluate. */
  private Failure.Kind undefined(Optional<Condition> property) {
    Condition.Kind kind =
        property.filter(any -> session.settings().asTlc()).map(Condition::kind).orElse(null);
    return kind == Condition.Kind.FINAL
        ? Failure.Kind.UNDEFINED_POSTCONDITION
        : kind == Condition.Kind.STEP ? Failure.Kind.UNDEFINED_STEP : Failure.Kind.EVALUATION;
  }

  private CheckResult ending(Verdict verdict, ImmutableFailure.Builder failure) {
    return Results.failed(verdict, mode, failure.build());
  }
}
