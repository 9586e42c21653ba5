package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableSpec;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.search.SpecRecord;

/**
 * Evaluates the POSTCONDITIONs after a run of TLC, which is too old to have them, and after a
 * violation.
 */
final class Postconditions implements Surroundings {
  private static final long MEMORY_BYTES = 256L << 20;

  private final Session session;
  private final Map<String, Long> statistics;
  private @Nullable Failure violation;

  Postconditions(Session session, Run last) {
    this(
        session,
        Map.of(
            "distinct", last.distinctStates(),
            "generated", last.generatedStates(),
            "diameter", (long) last.depth(),
            "queue", last.queuedStates(),
            "duration", (long) last.seconds()));
  }

  Postconditions(Session session, Map<String, Long> statistics) {
    this.session = session;
    this.statistics = statistics;
  }

  /** They cannot change the verdict then, but may print or save the trace, as in TLC. */
  void tell(Spec spec, Failure failure) {
    violation = failure;
    List<Condition> own =
        spec.postconditions().stream()
            .filter(each -> !each.formula().isBuiltin(Builtins.WITNESSED))
            .collect(Collectors.toList());
    check(ImmutableSpec.copyOf(spec).withPostconditions(own), Mode.WHOLE);
  }

  @Override
  public Optional<TlaValue> record(String key) {
    return Optional.ofNullable(violation)
        .filter(any -> key.equals(Builtins.COUNTEREXAMPLE))
        .map(Postconditions::graphOf);
  }

  /** Numbered states, and the steps between them. The last step of a lasso leads back. */
  private static TlaValue graphOf(Failure failure) {
    List<TlaValue> states = new ArrayList<>();
    List<TlaValue> steps = new ArrayList<>();
    for (Step step : failure.trace()) {
      int before = states.size() - 1;
      boolean closes =
          before >= 0
              && before == failure.trace().size() - 2
              && failure.loop().orElse(Integer.MAX_VALUE) <= before;
      if (!closes) {
        states.add(
            TlaValues.sequence(
                List.of(TlaValues.atom(Integer.toString(before + 2)), recordOf(step.shown()))));
      }
      if (before >= 0) {
        TlaValue target = states.get(closes ? failure.loop().orElseThrow() : before + 1);
        steps.add(
            TlaValues.sequence(
                List.of(
                    states.get(before),
                    SpecRecord.part(step.action(), step.position().orElse(null)),
                    target)));
      }
    }
    return recordOf(Map.of("state", TlaValues.set(states), "action", TlaValues.set(steps)));
  }

  private static TlaValue recordOf(Map<String, TlaValue> fields) {
    return TlaValues.function(
        Exprs.map(fields.keySet(), TlaValues::string), List.copyOf(fields.values()));
  }

  /** Empty, with a warning, if one needs what only TLC had, such as its registers. */
  Optional<CheckResult> check(Spec spec, Mode mode) {
    Evaluator evaluator =
        Evaluator.tracing(
            Evaluator.newValues(spec.background(), MEMORY_BYTES),
            spec.background().constants(),
            Exprs.map(spec.variables(), StateVariable::name),
            this);
    Evaluation evaluation = evaluator.newEvaluation(10);
    for (Condition condition : spec.postconditions()) {
      try {
        if (!evaluator.formula(condition.formula()).holds(evaluation)) {
          return Optional.of(Results.falsePostcondition(mode, condition));
        }
      } catch (EvaluationException
          | UnsupportedSpecException
          | HaltException
          | OutOfRoomException e) {
        session.add(
            Problems.warning(
                condition.formula().position(),
                condition.name()
                    + " cannot be evaluated after "
                    + (violation == null ? "a run of TLC: " : "a violation: ")
                    + e.getMessage()));
        return Optional.empty();
      }
    }
    return Optional.of(Results.proof(mode, "").build());
  }

  @Override
  public OptionalLong statistic(String name) {
    return Stream.ofNullable(statistics.get(name)).mapToLong(Long::longValue).findFirst();
  }

  @Override
  public long seed() {
    return session.settings().seed().orElse(0);
  }

  @Override
  public Effects effects() {
    return Effects.CARRIED_OUT;
  }

  @Override
  public void print(String line) {
    session.hear(List.of(line), List.of());
  }

  @Override
  public boolean mustStop() {
    return session.mustStop();
  }
}
