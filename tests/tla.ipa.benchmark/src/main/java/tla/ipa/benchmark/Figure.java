package tla.ipa.benchmark;

import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;

/** A positive number that is known exactly, or only by a bound, or not at all. */
final class Figure {
  static final Figure UNKNOWN = atLeast(0);

  final double low;
  final double high;

  private Figure(double low, double high) {
    this.low = low;
    this.high = high;
  }

  static Figure exactly(double value) {
    return new Figure(value, value);
  }

  static Figure atLeast(double value) {
    return new Figure(value, Double.POSITIVE_INFINITY);
  }

  static Figure geometricMean(List<Figure> all) {
    Figure product = all.stream().reduce(exactly(1), Figure::times);
    double root = 1.0 / all.size();
    return new Figure(Math.pow(product.low, root), Math.pow(product.high, root));
  }

  Figure times(Figure factor) {
    return new Figure(low * factor.low, high * factor.high);
  }

  Figure over(Figure divisor) {
    return new Figure(low / divisor.high, high / divisor.low);
  }

  boolean isExact() {
    return low == high && Double.isFinite(low);
  }

  boolean hasLowerBound() {
    return low > 0 && Double.isFinite(low);
  }

  /** A bound is rounded so that it stays true. */
  String text() {
    if (isExact()) {
      return format(low, RoundingMode.HALF_UP);
    } else if (Double.isFinite(high)) {
      return "under " + format(high, RoundingMode.UP);
    }
    return hasLowerBound() ? "over " + format(low, RoundingMode.DOWN) : "?";
  }

  private static String format(double value, RoundingMode rounding) {
    String pattern =
        value >= 10 || value == Math.rint(value) ? "#,##0" : value >= 1 ? "0.0" : "0.00";
    DecimalFormat format = new DecimalFormat(pattern, new DecimalFormatSymbols(Locale.ROOT));
    format.setRoundingMode(rounding);
    return format.format(value);
  }
}
