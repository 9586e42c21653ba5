package tla.ipa.core.internal.eval.value;

import java.util.concurrent.atomic.AtomicLongArray;
import tla.ipa.core.internal.language.value.OddNumber;

/**
 * TLC's order of values. Where TLC cannot compare two values, as a number with a string, neither
 * can this, unless they lie in functions whose domains already tell them apart.
 */
public final class Order {
  private enum Strictness {
    NONE,
    ORDER,
    /** A number of a data file that has no value may not be told from another, either. */
    EQUALITY
  }

  private enum Sort {
    MODEL_VALUE,
    BOOLEAN,
    NUMBER,
    STRING,
    SET,
    FUNCTION,
    INFINITE_SET
  }

  private static final int KNOWN_BITS = 14;

  private final Values values;

  /** Recent pairs of stored values. The free bits of the second id hold their order, plus one. */
  private final AtomicLongArray known = new AtomicLongArray(1 << KNOWN_BITS);

  Order(Values values) {
    this.values = values;
  }

  public int compare(int first, int second) {
    if (first == second || !Ids.isStored(first | second)) {
      return compare(first, second, Strictness.ORDER);
    }
    long pair = (long) first << 32 | (second & 0xffffffffL);
    int place = (int) ((pair * 0x9e3779b97f4a7c15L) >>> (64 - KNOWN_BITS));
    long entry = known.getOpaque(place);
    if ((entry & ~3L) != pair) {
      entry = pair | (compare(first, second, Strictness.ORDER) < 0 ? 0 : 2);
      known.setOpaque(place, entry);
    }
    return (int) (entry & 3) - 1;
  }

  public boolean equal(int first, int second) {
    return first == second || compare(first, second, Strictness.EQUALITY) == 0;
  }

  /** Orders any two values. */
  public int compareAny(int first, int second) {
    return compare(first, second, Strictness.NONE);
  }

  /** Whether two values that differ are plainly comparable, with no need to look inside. */
  public static boolean arePlainlyComparable(int first, int second) {
    return (first & second & 1) != 0
        || (Ids.isString(first) && Ids.isString(second))
        || Ids.isUntypedModelValue(first)
        || Ids.isUntypedModelValue(second);
  }

  private int compare(int first, int second, Strictness strictness) {
    if (first == second || (first & second & 1) != 0) {
      return Integer.compare(first, second);
    }
    if (Ids.isStored(first | second)) {
      return compareStored(first, second, strictness);
    }
    boolean alike =
        (first & 31) == (second & 31)
            && !Ids.isStored(first)
            && Ids.isInfinite(first) == Ids.isInfinite(second);
    return alike && (strictness == Strictness.NONE || !Ids.isTypedModelValue(first))
        ? Integer.compareUnsigned(first, second)
        : compareUnlike(first, second, strictness);
  }

  private int compareStored(int first, int second, Strictness strictness) {
    int header = values.header(first);
    int kind = header & 3;
    int size = header >>> 2;
    if (header != values.header(second)
        || kind == Values.LARGE_NUMBER
        || (kind == Values.FUNCTION && values.child(first, size) != values.child(second, size))) {
      return compareUnlike(first, second, strictness);
    }
    for (int i = 0; ; i++) {
      int left = values.child(first, i);
      int right = values.child(second, i);
      if (left != right) {
        return compare(left, right, strictness);
      }
    }
  }

  private int compareUnlike(int first, int second, Strictness strictness) {
    Sort sort = sortOf(first);
    Sort other = sortOf(second);
    if (sort == Sort.MODEL_VALUE || other == Sort.MODEL_VALUE) {
      if (strictness != Strictness.NONE) {
        requireOneType(first, second, strictness);
      }
    } else if (sort != other && strictness != Strictness.NONE) {
      throw EvaluationException.error(incomparable(first, second));
    }
    if (sort != other) {
      return sort.compareTo(other);
    }
    if (sort == Sort.NUMBER) {
      return Integer.compare(values.intOf(first), values.intOf(second));
    }
    if (!Ids.isStored(first)) {
      return Integer.compare(Ids.rankOf(first), Ids.rankOf(second));
    }
    int bySize = Integer.compare(values.size(first), values.size(second));
    return bySize != 0 ? bySize : compareOnOtherDomains(first, second, strictness);
  }

  /** The domains decide. */
  private int compareOnOtherDomains(int first, int second, Strictness strictness) {
    FunctionValues functions = values.functions;
    int order = 0;
    for (int i = 0; order == 0; i++) {
      order = compare(functions.keyAt(first, i), functions.keyAt(second, i), strictness);
    }
    return order;
  }

  /** One of the two is a model value. */
  private void requireOneType(int first, int second, Strictness strictness) {
    if (Ids.isUntypedModelValue(first) || Ids.isUntypedModelValue(second)) {
      return;
    }
    String left = Ids.isModelValue(first) ? values.atoms.textOf(first) : "";
    String right = Ids.isModelValue(second) ? values.atoms.textOf(second) : "";
    if (OddNumber.is(left) || OddNumber.is(right)) {
      // Sorting the lines of a log does not use their time stamps.
      if (strictness == Strictness.EQUALITY || !OddNumber.differ(left, right)) {
        throw EvaluationException.ofTypes(OddNumber.fault(OddNumber.is(left) ? left : right));
      }
    } else if (!left.regionMatches(0, right, 0, 1)) {
      throw EvaluationException.ofTypes(incomparable(first, second));
    }
  }

  private Sort sortOf(int id) {
    if (Ids.isStored(id)) {
      int kind = values.kindOf(id);
      return kind == Values.SET
          ? Sort.SET
          : kind == Values.LARGE_NUMBER ? Sort.NUMBER : Sort.FUNCTION;
    }
    if (Ids.isSmallNumber(id)) {
      return Sort.NUMBER;
    }
    if (Ids.isInfinite(id)) {
      return Sort.INFINITE_SET;
    }
    return Ids.isString(id) ? Sort.STRING : Ids.isBoolean(id) ? Sort.BOOLEAN : Sort.MODEL_VALUE;
  }

  private String incomparable(int first, int second) {
    return values.brief(first) + " cannot be compared with " + values.brief(second);
  }
}
