package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Evaluates the POSTCONDITIONs after a run of TLC, which is too old to have them. */
final class Postconditions implements Surroundings {
  private static final long MEMORY_BYTES = 256L << 20;

  private final Session session;
  private final Map<String, Long> statistics;

  Postconditions(Session session, Run tlc) {
    this.session = session;
    statistics =
        Map.of(
            "distinct", tlc.distinctStates(),
            "generated", tlc.generatedStates(),
            "diameter", (long) tlc.depth(),
            "queue", tlc.queuedStates(),
            "duration", (long) tlc.seconds());
  }

  /** Empty, with a warning, if one needs what only TLC had, such as its registers. */
  Optional<CheckResult> check(Spec spec, Mode mode) {
    Memory memory = new Memory(MEMORY_BYTES, null);
    Evaluator evaluator =
        Evaluator.tracing(
            Evaluator.newValues(spec.background(), memory, new HashPages(memory)),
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
                condition.name() + " cannot be evaluated after a run of TLC: " + e.getMessage()));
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
