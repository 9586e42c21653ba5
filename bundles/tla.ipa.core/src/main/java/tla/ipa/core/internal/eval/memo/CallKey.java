package tla.ipa.core.internal.eval.memo;

import tla.ipa.core.internal.eval.value.Ids;

/**
 * The one or two places in the state that are all that a unit reads. The result of a call may be
 * looked up by the values there, which is quicker than a long walk through its tree.
 */
public final class CallKey {
  public final int first;
  public final int second;

  /** Whether the unit just asks if the two are equal. */
  public final boolean compares;

  public CallKey(int first, int second, boolean compares) {
    this.first = first;
    this.second = second;
    this.compares = compares;
  }

  /** Whether these values settle the result as TRUE. */
  public boolean confirms(int firstValue, int secondValue) {
    return compares && firstValue == secondValue && firstValue != Ids.NONE;
  }
}
