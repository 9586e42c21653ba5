package tla.ipa.core.internal.eval;

import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * The elements of a set whose entry at a key may have the wanted value. A loop over it gives the
 * same as over the whole set, but its result is cached under far fewer values.
 */
final class Slice implements Code.Symbolic {
  private final Code set;
  private final Code key;
  private final Code wanted;

  Slice(Code set, Code key, Code wanted) {
    this.set = set;
    this.key = key;
    this.wanted = wanted;
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    return evaluation.recording
        ? evaluation.force(symbolic(evaluation, frame))
        : set.value(evaluation, frame);
  }

  @Override
  public int symbolic(Evaluation evaluation, int[] frame) {
    int whole = set.symbolic(evaluation, frame);
    try {
      return Ids.isPlaceholder(whole)
          ? evaluation.derive(
              Term.Kind.SLICE, whole, key.value(evaluation, frame), wanted.value(evaluation, frame))
          : whole;
    } catch (EvaluationException e) {
      // The loop meets the failure itself, if it gets that far.
      return whole;
    }
  }
}
