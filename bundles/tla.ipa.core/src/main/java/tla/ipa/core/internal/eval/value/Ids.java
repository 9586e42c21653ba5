package tla.ipa.core.internal.eval.value;

import java.util.List;

/**
 * A value is an int, its id, and equal values have equal ids. Small numbers, Booleans, strings and
 * model values are held in the id itself. Any other id is an address in {@link Values}.
 */
public final class Ids {
  /** No value, as of a variable that is not set. */
  public static final int NONE = 0;

  public static final int FALSE = atom(0, 0);
  public static final int TRUE = atom(0, 1);

  /** The sets that have a value but no list. Their ids follow those of the Booleans. */
  static final List<String> INFINITE = List.of("Nat", "Int", "STRING");

  static final int MODEL_VALUE = 1;
  static final int TYPED_MODEL_VALUE = 2;
  static final int STRING = 3;

  private Ids() {}

  public static int of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  public static boolean isBoolean(int id) {
    return id == TRUE || id == FALSE;
  }

  public static boolean isString(int id) {
    return (id & 31) == atom(STRING, 0);
  }

  /** Whether it is a string or a model value. */
  public static boolean isName(int id) {
    return (id & 7) == 2 && (id & 31) != FALSE;
  }

  public static boolean isInfinite(int id) {
    return (id & 31) == FALSE && !isBoolean(id);
  }

  public static int infinite(String name) {
    return atom(0, 2 + INFINITE.indexOf(name));
  }

  static String nameOfInfinite(int id) {
    return INFINITE.get(rankOf(id) - 2);
  }

  public static boolean isModelValue(int id) {
    return isUntypedModelValue(id) || isTypedModelValue(id);
  }

  public static boolean isTypedModelValue(int id) {
    return (id & 31) == atom(TYPED_MODEL_VALUE, 0);
  }

  /** Such a value may be compared with any other, and differs from it. */
  public static boolean isUntypedModelValue(int id) {
    return (id & 31) == atom(MODEL_VALUE, 0);
  }

  /** Whether it is a set, a function, or a number that needs all 32 bits. */
  public static boolean isStored(int id) {
    return (id & 3) == 0;
  }

  /** No value has such an id, so an evaluator may use it for what is not yet a value. */
  public static boolean isPlaceholder(int id) {
    return (id & 7) == 6;
  }

  public static int placeholder(int number) {
    return number << 3 | 6;
  }

  public static int numberOfPlaceholder(int id) {
    return id >>> 3;
  }

  static boolean isSmallNumber(int id) {
    return (id & 1) != 0;
  }

  static int small(int number) {
    return number << 1 | 1;
  }

  static int atom(int kind, int rank) {
    return rank << 5 | kind << 3 | 2;
  }

  /** A small number that no other atom has. A string and a model value may share their rank. */
  static int numberOfAtom(int atom) {
    return atom >>> 3;
  }

  static int rankOf(int atom) {
    return atom >>> 5;
  }
}
