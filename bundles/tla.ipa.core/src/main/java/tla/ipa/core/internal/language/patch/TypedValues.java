package tla.ipa.core.internal.language.patch;

import tla.ipa.core.internal.language.value.OddNumber;
import tlc2.value.impl.ModelValue;
import util.Assert;

/**
 * A typed model value may be compared only with a model value of its type, or of none. The embedded
 * TLC holds to that in a test of equality, and current TLC also where it sorts or searches a set.
 */
public final class TypedValues {
  private TypedValues() {}

  public static void beforeOrder(Object first, Object second) {
    if ((isTyped(first) || isTyped(second))
        && first != second
        && !OddNumber.differ(first.toString(), second.toString())) {
      boolean unused = first.equals(second);
    }
  }

  /** The odd numbers of data files have one type, but may not be compared either. */
  public static void beforeEquality(Object first, Object second) {
    if (first != second && isTyped(first) && isTyped(second) && OddNumber.is(first.toString())) {
      Assert.fail(OddNumber.fault(first.toString()));
    }
  }

  private static boolean isTyped(Object value) {
    return value instanceof ModelValue && ((ModelValue) value).type != 0;
  }
}
