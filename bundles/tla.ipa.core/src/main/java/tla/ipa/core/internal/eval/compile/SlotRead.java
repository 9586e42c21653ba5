package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;

/** Reads a slot that may hold a term, or be unset: a variable that is being set, or {@code @}. */
final class SlotRead implements Code.Symbolic {
  final int slot;
  private final String name;

  SlotRead(String name, int slot) {
    this.name = name;
    this.slot = slot;
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    return evaluation.force(symbolic(evaluation, frame));
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    int value = frame[slot];
    if (value == Ids.NONE) {
      throw EvaluationException.unset(name);
    }
    return value;
  }
}
