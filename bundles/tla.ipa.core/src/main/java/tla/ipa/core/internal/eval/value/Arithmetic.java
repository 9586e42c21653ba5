package tla.ipa.core.internal.eval.value;

/** TLC's arithmetic: 32 bits, and an error where that is too few. */
public final class Arithmetic {
  private Arithmetic() {}

  public static int checked(long result) {
    if ((int) result != result) {
      throw EvaluationException.error("the result " + result + " overflows 32 bits");
    }
    return (int) result;
  }

  public static int quotient(int dividend, int divisor) {
    if (divisor == 0) {
      throw EvaluationException.error(dividend + " is divided by 0");
    }
    return checked(Math.floorDiv((long) dividend, divisor));
  }

  public static int remainder(int dividend, int divisor) {
    if (divisor <= 0) {
      throw EvaluationException.error("the divisor of % must be positive, but is " + divisor);
    }
    return Math.floorMod(dividend, divisor);
  }

  public static int power(int base, int exponent) {
    if (exponent < 0 || (base == 0 && exponent == 0)) {
      throw EvaluationException.error(base + "^" + exponent + " is undefined");
    }
    int result = 1;
    // Past 32 factors only 0, 1 and -1 do not overflow, and for them only the parity counts.
    for (int i = exponent > 34 ? 32 + exponent % 2 : exponent; i > 0; i--) {
      result = checked((long) result * base);
    }
    return result;
  }
}
