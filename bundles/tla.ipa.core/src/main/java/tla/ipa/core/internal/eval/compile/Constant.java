package tla.ipa.core.internal.eval.compile;

import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.Ids;

/** Code whose value is the same everywhere. It is worked out when it is first needed. */
final class Constant implements Code {
  private final Code code;
  private int value;

  private Constant(Code code) {
    this.code = code;
  }

  static Code of(Code code) {
    return code instanceof Constant ? code : new Constant(code);
  }

  static Code of(int value) {
    return new Constant((evaluation, frame) -> value);
  }

  @Override
  public int value(Evaluation evaluation, int[] frame) {
    int known = value;
    if (known == Ids.NONE) {
      known = code.value(evaluation, frame);
      value = known;
    }
    return known;
  }
}
