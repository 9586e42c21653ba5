package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;

/** A compiled expression. The frame holds the values of its bound names. */
public interface Code {
  int value(Evaluation evaluation, int[] frame);

  /** Called only while reads are recorded. It may give a {@link Term} in place of the value. */
  default int symbolic(Evaluation evaluation, int[] frame) {
    return value(evaluation, frame);
  }

  default boolean holds(Evaluation evaluation, int[] frame) {
    return evaluation.values.truthOf(value(evaluation, frame));
  }

  default int number(Evaluation evaluation, int[] frame) {
    return evaluation.values.intOf(value(evaluation, frame));
  }

  /** The code that can give a {@link Term}, and so put off reading the state. */
  interface Symbolic extends Code {}
}
