package tla.ipa.core.internal.language.library;

import java.util.Arrays;

/** Pearson's test of how well counts fit a distribution. */
final class ChiSquare {
  private ChiSquare() {}

  /**
   * The chance of a fit that is no better than this one. Only the ratios of the expected counts
   * matter.
   */
  static double tail(double[] expected, double[] actual) {
    if (expected.length != actual.length
        || expected.length < 2
        || Arrays.stream(expected).anyMatch(n -> n <= 0)) {
      throw new IllegalArgumentException(
          "it takes two or more positive counts, and as many actual ones");
    }
    double scale = Arrays.stream(actual).sum() / Arrays.stream(expected).sum();
    double half = 0;
    for (int i = 0; i < expected.length; i++) {
      half += Math.pow(actual[i] - scale * expected[i], 2) / (scale * expected[i]) / 2;
    }
    return half == 0 ? 1 : 1 - lowerGamma((expected.length - 1) / 2.0, half);
  }

  /** The regularised function, by its series. The shape is a multiple of a half. */
  private static double lowerGamma(double shape, double x) {
    double logTerm = shape * Math.log(x) - x - (shape % 1 == 0 ? 0 : Math.log(Math.PI) / 2);
    for (double factor = shape; factor > 0; factor--) {
      logTerm -= Math.log(factor);
    }
    double sum = 0;
    for (double next = shape + 1; next < 2 * x + shape + 100; next++) {
      sum += Math.exp(logTerm);
      logTerm += Math.log(x / next);
    }
    return sum;
  }
}
