package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Turns the outcome of a run that is about the spec itself, into a verdict. */
final class Verdicts {
  private final Session session;
  private final Mode mode;

  Verdicts(Session session, Mode mode) {
    this.session = session;
    this.mode = mode;
  }

  /**
   * As {@link #failure}, for any outcome. A proof says how it was shown, as the end of a sentence.
   */
  CheckResult of(RunOutcome outcome, Obligation run, List<StateVariable> variables, String how) {
    if (outcome.kind() != RunOutcome.Kind.PASSED && outcome.kind() != RunOutcome.Kind.BOUNDED) {
      return failure(outcome, run, variables);
    }
    // A split proves no liveness, even if its deadlock comes from a run that has some to check.
    List<Condition> liveness = outcome.split().isPresent() ? List.of() : run.liveness();
    return withDeadlock(
        Results.proof(mode, how)
            .neverFired(outcome.neverFired())
            .checked(Exprs.map(liveness, Condition::name))
            .addAllChecked(Exprs.map(run.postconditions(), Condition::name))
            .build(),
        outcome,
        run,
        variables);
  }

  /** The proof, with what the outcome knows of deadlock. */
  CheckResult withDeadlock(
      CheckResult proof, RunOutcome outcome, Obligation run, List<StateVariable> variables) {
    ImmutableCheckResult.Builder result = ImmutableCheckResult.builder().from(proof);
    if (outcome.deadlocks().equals(Optional.of(true))) {
      Failure found =
          failure(
                  ImmutableRunOutcome.copyOf(outcome).withKind(RunOutcome.Kind.DEADLOCK),
                  run,
                  variables)
              .failure()
              .orElseThrow();
      session.add(
          Problems.warning(
              null,
              "the spec deadlocks "
                  + Results.steps(found.trace())
                  + "; say CHECK_DEADLOCK TRUE in the model to make that a violation, or FALSE if it is meant"));
      result.deadlock(found);
    } else if (outcome.deadlocks().isPresent()) {
      result.addChecked(Coverage.DEADLOCK);
    }
    return result.build();
  }

  /**
   * The end of the check.
   *
   * @param variables those of the run, whose slices a trace joins again
   * @throws LeftToTlcException if our own engine cannot tell
   */
  CheckResult failure(RunOutcome outcome, Obligation run, List<StateVariable> variables) {
    List<Step> trace = Traces.ofSpec(outcome, run, variables);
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
    String subject =
        origin
            .map(known -> known.action().name())
            .or(() -> property.map(Condition::name))
            .orElse(
                outcome.loop().isPresent()
                    ? "a temporal formula"
                    : trace.isEmpty() ? "Init" : "a constraint");
    String steps = Results.steps(trace);
    switch (outcome.kind()) {
      case VIOLATED:
        Condition.Kind kind = property.orElseThrow().kind();
        failure
            .variables(new TreeSet<>(property.orElseThrow().variables()))
            .kind(
                kind == Condition.Kind.STATE
                    ? Failure.Kind.INVARIANT
                    : Failure.Kind.valueOf(kind.name()));
        return ending(
            Verdict.VIOLATED, failure, "The spec violates " + subject + " " + steps + ".");
      case LASSO:
        return ending(
            Verdict.VIOLATED,
            failure.loop(outcome.loop()).kind(Failure.Kind.TEMPORAL),
            "The spec violates "
                + subject
                + " "
                + Results.lasso(trace, outcome.loop().orElseThrow())
                + ".");
      case DEADLOCK:
        return ending(
            Verdict.VIOLATED,
            failure.property(Coverage.DEADLOCK).kind(Failure.Kind.DEADLOCK),
            "The spec deadlocks " + steps + ".");
      case POSTCONDITION:
        return outcome.message().isEmpty()
            ? ending(
                Verdict.VIOLATED,
                failure.kind(Failure.Kind.POSTCONDITION),
                "The postcondition " + subject + " is false.")
            : ending(
                Verdict.ERROR,
                failure.kind(Failure.Kind.EVALUATION),
                "Cannot evaluate " + subject + ": " + outcome.message());
      case ASSERT:
        return ending(
            Verdict.VIOLATED,
            failure.kind(Failure.Kind.ASSERT),
            "An Assert in " + subject + " fails " + steps + ": " + outcome.message());
      case EVALUATION:
        return ending(
            Verdict.ERROR,
            failure.kind(Failure.Kind.EVALUATION),
            "Cannot evaluate " + subject + ": " + outcome.message());
      case ASSUMPTION:
        return ending(
            Verdict.ERROR,
            failure.kind(Failure.Kind.ASSUMPTION),
            "The model does not meet an ASSUME: " + outcome.message());
      case NO_INITIAL_STATE:
        return Results.noInitialState(mode, run.init().position());
      case STOPPED:
        return Results.failed(Verdict.INCONCLUSIVE, mode, session.whyStopped(outcome.message()));
      case UNSUPPORTED:
        throw new LeftToTlcException(outcome);
      default:
        return Results.failed(
            Verdict.ERROR, mode, "The search failed: " + Results.cause(outcome.message()));
    }
  }

  private CheckResult ending(Verdict verdict, ImmutableFailure.Builder failure, String message) {
    return Results.failed(verdict, mode, failure.message(message).build());
  }
}
