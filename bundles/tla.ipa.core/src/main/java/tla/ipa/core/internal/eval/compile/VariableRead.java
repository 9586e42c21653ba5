package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;

/** Reads a variable of the current or the next state. */
final class VariableRead implements Code.Symbolic {
  final int index;
  private final int term;

  VariableRead(int index) {
    this.index = index;
    this.term = Term.idOfVariable(index);
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    return evaluation.recording || evaluation.summaries.noting
        ? evaluation.force(term)
        : evaluation.variable(index);
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    return evaluation.reads.valueOr(term);
  }
}
