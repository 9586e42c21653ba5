package tla.ipa.benchmark;

import java.util.Locale;
import org.immutables.value.Value;

/** A number that is known exactly, or only by a bound, or not at all. */
@Value.Immutable
interface Figure {
  double low();

  double high();

  static Figure exactly(double value) {
    return ImmutableFigure.of(value, value);
  }

  default Figure over(Figure divisor) {
    return ImmutableFigure.of(low() / divisor.high(), high() / divisor.low());
  }

  default Figure scaled(double factor, double offset) {
    return ImmutableFigure.of(low() * factor + offset, high() * factor + offset);
  }

  /** Says whether this is at most the limit, where the bounds decide that. */
  default String atMost(Figure limit) {
    if (high() <= limit.low()) {
      return "met";
    }
    return low() > limit.high() ? "missed" : "open";
  }

  default String text() {
    if (low() == high()) {
      return format(low());
    }
    if (Double.isFinite(high())) {
      return "< " + format(high());
    }
    return low() > 0 ? "> " + format(low()) : "?";
  }

  private static String format(double value) {
    int decimals = value >= 100 || value == Math.rint(value) ? 0 : value >= 10 ? 1 : 2;
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }
}
