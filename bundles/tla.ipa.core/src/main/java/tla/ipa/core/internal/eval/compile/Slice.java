package tla.ipa.core.internal.eval.compile;

import java.util.List;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;

/**
 * The elements of a set whose entry at a key may have the wanted value. A loop over it gives the
 * same as over the whole set, but its result is cached under far fewer values.
 */
final class Slice implements Code.Symbolic {
  private final Code set;

  /** A key and its wanted value for each test, in the order in which the loop makes them. */
  private final Code[][] tests;

  Slice(Code set, List<Code[]> tests) {
    this.set = set;
    this.tests = tests.toArray(new Code[0][]);
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    return evaluation.recording
        ? evaluation.force(symbolic(evaluation, frame))
        : set.value(evaluation, frame);
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    int slice = set.symbolic(evaluation, frame);
    try {
      for (int i = 0; i < tests.length && Term.isTerm(slice); i++) {
        int key = tests[i][0].value(evaluation, frame);
        slice =
            evaluation.derive(Term.Kind.SLICE, slice, key, tests[i][1].value(evaluation, frame));
      }
      return slice;
    } catch (EvaluationException e) {
      // The loop meets the failure itself, if it gets that far.
      return slice;
    }
  }
}
