package tla.ipa.core.internal.eval;

import tla.ipa.core.internal.eval.compile.Unit;

/** A compiled expression with no free names. */
public final class Formula {
  private final Unit unit;

  Formula(Unit unit) {
    this.unit = unit;
  }

  public int value(Evaluation evaluation, int... arguments) {
    evaluation.prepare();
    return evaluation.calls.value(unit, arguments);
  }

  public boolean holds(Evaluation evaluation) {
    return evaluation.values.truthOf(value(evaluation));
  }
}
