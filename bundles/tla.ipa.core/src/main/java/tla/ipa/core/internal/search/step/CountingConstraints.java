package tla.ipa.core.internal.search.step;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.RegisterCount;

/**
 * The state constraints of a run that {@link Obligation#onlyCounts}. Threads count side by side,
 * and the registers get the sums between rounds.
 */
final class CountingConstraints {
  /** A conjunct that is tested, or else the condition of one that counts. */
  private static final class Part {
    final CompiledTest test;
    final @Nullable Formula update;
    final LongAdder times = new LongAdder();

    Part(CompiledTest test, @Nullable Formula update) {
      this.test = test;
      this.update = update;
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final List<Part> asWritten = new ArrayList<>();

  CountingConstraints(Evaluator evaluator, List<Condition> constraints) {
    for (Condition constraint : constraints) {
      for (Expr conjunct : RegisterCount.conjunctsOf(constraint.formula())) {
        Part written = new Part(evaluator.test(conjunct, false), null);
        asWritten.add(written);
        parts.add(
            RegisterCount.of(conjunct).map(count -> partOf(count, evaluator)).orElse(written));
      }
    }
  }

  private static Part partOf(RegisterCount count, Evaluator evaluator) {
    // As a test of a step, the condition is evaluated whatever has changed.
    return new Part(
        evaluator.test(Expr.of(Op.PRIME, count.condition), true),
        evaluator.operator(List.of(count.times), count.update));
  }

  boolean allHold(Evaluation evaluation, long changed) {
    for (Part part : parts) {
      boolean holds = part.test.holds(evaluation, changed);
      if (part.update == null && !holds) {
        return false;
      }
      part.times.add(part.update != null && holds ? 1 : 0);
    }
    return true;
  }

  /** A lane that fails is not counted, since it is evaluated again on its own. */
  long holding(Batch batch, long lanes) {
    long[] counted = new long[parts.size()];
    long holding = lanes;
    for (int i = 0; i < counted.length; i++) {
      long some = parts.get(i).test.holding(batch, holding);
      counted[i] = parts.get(i).update == null ? 0 : some;
      holding = parts.get(i).update == null ? some : holding & ~batch.failed();
    }
    for (int i = 0; i < counted.length; i++) {
      parts.get(i).times.add(Long.bitCount(counted[i] & ~batch.failed()));
    }
    return holding;
  }

  /**
   * Adds what was counted to the registers. No other thread may be evaluating. The first call comes
   * before the search, and finds the counts that fail, as on a register that was never set.
   */
  void store(Evaluation evaluation) {
    for (int i = 0; i < parts.size(); i++) {
      Formula update = parts.get(i).update;
      long times = parts.get(i).times.sumThenReset();
      try {
        if (update != null) {
          update.value(evaluation, evaluation.values.number(Arithmetic.checked(times)));
        }
      } catch (EvaluationException e) {
        if (times > 0) {
          // Only TLC can tell in which state it overflows.
          throw EvaluationException.unsupported("a count in a register, where " + e.getMessage());
        }
        parts.set(i, asWritten.get(i));
      }
    }
  }
}
