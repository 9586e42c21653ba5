package tla.ipa.core.internal.assist.editing;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Spec;

/** Evaluates one expression in the states of a trace. A prime reaches the state after, if any. */
public final class TraceValues implements Surroundings {
  private static final long MEMORY_BYTES = 256L << 20;

  private final BooleanSupplier stop;
  private final long seed;
  private final Values values;
  private final Formula formula;
  private final Evaluator evaluator;

  private final List<int[]> states;

  /** Every step has the variables. */
  public TraceValues(
      Spec spec, Expr expression, List<String> variables, List<Step> trace, BooleanSupplier stop) {
    this.stop = stop;
    seed = spec.background().seed();
    values = Evaluator.newValues(spec.background(), MEMORY_BYTES);
    evaluator = Evaluator.tracing(values, spec.background().constants(), variables, this);
    formula = evaluator.formula(expression);

    states =
        Exprs.map(
            trace,
            step ->
                variables.stream()
                    .map(step.state()::get)
                    .mapToInt(value -> ValueTrees.idOf(values, value))
                    .toArray());
  }

  /**
   * The value in the state with this index.
   *
   * @throws EvaluationException if it has none
   */
  public TlaValue at(int index) {
    int level = index + 1;
    Evaluation evaluation = evaluator.newEvaluation(10);
    evaluation.setCurrent(states.get(index));
    evaluation.setNext(states.get(Math.min(level, states.size() - 1)), 0);
    evaluation.setLevel(level);
    return ValueTrees.treeOf(values, formula.value(evaluation));
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Effects effects() {
    return Effects.CARRIED_OUT;
  }

  @Override
  public Optional<List<int[]>> behaviour(Evaluation evaluation) {
    return Optional.of(states);
  }

  @Override
  public boolean mustStop() {
    return stop.getAsBoolean();
  }
}
