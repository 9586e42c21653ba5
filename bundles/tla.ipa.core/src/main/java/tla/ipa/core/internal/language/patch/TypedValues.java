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
    if (first == second || !(isTyped(first) || isTyped(second))) {
      return;
    }
    boolean alike =
        first instanceof ModelValue
            && second instanceof ModelValue
            && (!isTyped(first)
                || !isTyped(second)
                || ((ModelValue) first).type == ((ModelValue) second).type);
    if (!alike) {
      Assert.fail(first + " cannot be compared with " + second);
    } else if (isTyped(first)
        && OddNumber.isOfType(((ModelValue) first).type)
        && !OddNumber.differ(first.toString(), second.toString())) {
      beforeEquality(first, second);
    }
  }

  /** The odd numbers of data files have one type, but may not be compared either. */
  public static void beforeEquality(Object first, Object second) {
    if (first != second
        && isTyped(first)
        && isTyped(second)
        && OddNumber.isOfType(((ModelValue) first).type)) {
      Assert.fail(OddNumber.fault(first.toString()));
    }
  }

  private static boolean isTyped(Object value) {
    return value instanceof ModelValue && ((ModelValue) value).type != 0;
  }
}
