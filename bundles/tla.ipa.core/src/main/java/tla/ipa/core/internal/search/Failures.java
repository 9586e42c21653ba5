package tla.ipa.core.internal.search;

import java.util.List;
import java.util.Optional;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.RunOutcome;

/** The outcomes for what goes wrong in an evaluation. */
public final class Failures {
  private Failures() {}

  /** It lacks the trace. */
  public static ImmutableRunOutcome.Builder of(EvaluationException cause) {
    RunOutcome.Kind kind =
        cause.kind() == EvaluationException.Kind.ERROR
            ? RunOutcome.Kind.EVALUATION
            : RunOutcome.Kind.valueOf(cause.kind().name());
    return RunOutcome.of(kind).message(cause.description()).places(cause.places());
  }

  /** For what ends a search with no answer: a stop, a lack of room, or something left to TLC. */
  public static RunOutcome ofAbort(Throwable cause) {
    boolean stopped =
        cause instanceof OutOfRoomException
            || (cause instanceof HaltException && !((HaltException) cause).isUnsupported());
    ImmutableRunOutcome.Builder outcome =
        RunOutcome.of(stopped ? RunOutcome.Kind.STOPPED : RunOutcome.Kind.UNSUPPORTED)
            .message(
                cause instanceof StackOverflowError
                    ? "a recursion this deep"
                    : String.valueOf(cause.getMessage()));
    if (cause instanceof UnsupportedSpecException) {
      Optional.ofNullable(((UnsupportedSpecException) cause).position())
          .ifPresent(outcome::addPlaces);
    }
    return outcome.build();
  }

  /** Why the model does not meet its assumptions, if it does not. */
  public static Optional<RunOutcome> ofAssumptions(
      Background background, Evaluator evaluator, Evaluation evaluation) {
    for (Expr assumption : background.assumptions()) {
      try {
        if (!evaluator.formula(assumption).holds(evaluation)) {
          return Optional.of(
              RunOutcome.of(RunOutcome.Kind.ASSUMPTION)
                  .message("this assumption is false")
                  .places(placeOf(assumption))
                  .build());
        }
      } catch (EvaluationException e) {
        ImmutableRunOutcome.Builder failure = of(e).addAllPlaces(placeOf(assumption));
        boolean unsupported = e.kind() == EvaluationException.Kind.UNSUPPORTED;
        return Optional.of(
            unsupported
                ? failure.build()
                : failure.kind(RunOutcome.Kind.UNDEFINED_ASSUMPTION).build());
      }
    }
    return Optional.empty();
  }

  /** For the first that is false, or cannot be evaluated. */
  public static Optional<RunOutcome> ofPostconditions(
      List<Condition> conditions, Evaluator evaluator, Evaluation evaluation) {
    for (int index = 0; index < conditions.size(); index++) {
      ImmutableRunOutcome.Builder failure =
          RunOutcome.of(RunOutcome.Kind.POSTCONDITION).property(index);
      try {
        if (!evaluator.formula(conditions.get(index).formula()).holds(evaluation)) {
          return Optional.of(failure.build());
        }
      } catch (EvaluationException e) {
        return Optional.of(failure.message(e.description()).build());
      }
    }
    return Optional.empty();
  }

  public static List<Position> placeOf(Expr e) {
    return e.position() == null ? List.of() : List.of(e.position());
  }
}
