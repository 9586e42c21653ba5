package tla.ipa.core.internal.check;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.RunOutcome;

/** Turns the outcome of a run that is about the spec itself, and is no proof, into a verdict. */
final class Verdicts {
  private final Session session;
  private final Mode mode;

  Verdicts(Session session, Mode mode) {
    this.session = session;
    this.mode = mode;
  }

  /**
   * The end of the check.
   *
   * @param variables those of the run, whose slices a trace joins again
   * @throws LeftToTlcException if our own engine cannot tell
   */
  CheckResult failure(RunOutcome outcome, Obligation run, List<StateVariable> variables) {
    List<Step> trace = Traces.ofSpec(outcome, run, variables);
    Optional<Condition> property =
        outcome.property().stream().mapToObj(run.properties()::get).findFirst();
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
            .orElse(trace.isEmpty() ? "Init" : "a constraint");
    String steps = Results.steps(trace);
    switch (outcome.kind()) {
      case VIOLATED:
        failure.variables(new TreeSet<>(property.orElseThrow().variables()));
        return ending(
            Verdict.VIOLATED, failure, "The spec violates " + subject + " " + steps + ".");
      case ASSERT:
        return ending(
            Verdict.VIOLATED,
            failure,
            "An Assert in " + subject + " fails " + steps + ": " + outcome.message());
      case EVALUATION:
        return ending(
            Verdict.ERROR, failure, "Cannot evaluate " + subject + ": " + outcome.message());
      case ASSUMPTION:
        return ending(
            Verdict.ERROR, failure, "The model does not meet an ASSUME: " + outcome.message());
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

  /** The actions of the spec of which none of the runs took a step. */
  static Set<String> neverFired(List<Obligation> runs, List<Set<Integer>> fired) {
    Set<String> idle = new LinkedHashSet<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < runs.size(); i++) {
      List<Origin> origins = runs.get(i).origins();
      origins.forEach(origin -> idle.add(origin.action().name()));
      fired.get(i).forEach(step -> taken.add(origins.get(step).action().name()));
    }
    return Sets.difference(idle, taken);
  }
}
