package tla.ipa.core.internal.language.library;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.CRC32C;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.value.TlaValues;

/** The library functions that depend on their arguments alone. */
final class Computations {
  private Computations() {}

  static TlaValue call(String name, Arguments given) {
    switch (name) {
      case "ToJson":
        return TlaValues.string(JsonValues.toJson(given.value(0)).toString());
      case "ToJsonArray":
        return TlaValues.string(JsonValues.toArray(given.value(0)).toString());
      case "ToJsonObject":
        return TlaValues.string(JsonValues.toObject(given.value(0)).toString());
      case "zeroPadN":
        String digits = given.value(0).text();
        return TlaValues.string(
            "0".repeat(Math.max(0, given.number(1) - digits.length())) + digits);
      case "TLCModelValue":
        if (!given.string(0).matches("\\w*[A-Za-z]\\w*") || given.string(0).matches("TRUE|FALSE")) {
          throw new IllegalArgumentException(given.value(0).text() + " is not a name");
        }
        return TlaValues.atom(given.string(0));
      case "ChiSquare":
        return Arguments.of(
            ChiSquare.tail(numbers(given.value(0)), numbers(given.value(1)))
                >= Double.parseDouble(given.string(2)));
      case "SVGElemToString":
        return TlaValues.string(markup(given.value(0)));
      case "NodeOfRingNetwork":
        double angle = 2 * Math.PI / given.number(4) * given.number(3);
        return point(
            given.number(0) + given.number(2) * Math.cos(angle),
            given.number(1) + given.number(2) * Math.sin(angle));
      case "PointOnLine":
        return point(partWay(given, "x"), partWay(given, "y"));
      default:
        return Arguments.of(number(name, given));
    }
  }

  private static int number(String name, Arguments given) {
    switch (name) {
      case "choose":
        return binomial(given.number(0), given.number(1));
      case "atoi":
        return Integer.parseInt(given.string(0));
      case "TLCFP":
        CRC32C checksum = new CRC32C();
        checksum.update(given.value(0).text().getBytes(StandardCharsets.UTF_8));
        return (int) checksum.getValue();
      default:
        throw new IllegalArgumentException("there is no such function");
    }
  }

  private static int binomial(int n, int k) {
    if (n < 0 || k < 0) {
      throw new IllegalArgumentException("it takes natural numbers");
    }
    long ways = k <= n ? 1 : 0;
    for (int taken = 0; taken < Math.min(k, n - k); taken++) {
      ways = Math.toIntExact(ways * (n - taken) / (taken + 1));
    }
    return (int) ways;
  }

  private static double[] numbers(TlaValue function) {
    return function.children().stream().mapToDouble(Arguments::numberOf).toArray();
  }

  private static double partWay(Arguments given, String axis) {
    int from = Arguments.numberOf(Arguments.field(given.value(0), axis));
    return from
        + (Arguments.numberOf(Arguments.field(given.value(1), axis)) - from)
            / (double) given.number(2);
  }

  private static TlaValue point(double x, double y) {
    return Arguments.record(Map.of("x", Arguments.of((int) x), "y", Arguments.of((int) y)));
  }

  /** A field's name cannot hold a hyphen, so an underscore stands for one. */
  private static String markup(TlaValue element) {
    String tag = Arguments.stringOf(Arguments.field(element, "name"));
    StringBuilder text = new StringBuilder("<" + tag);
    Arguments.fieldsOf(Arguments.field(element, "attrs"))
        .forEach(
            (name, value) ->
                text.append(" " + name.replace('_', '-') + "='" + Arguments.stringOf(value) + "'"));
    String words = Arguments.stringOf(Arguments.field(element, "innerText"));
    text.append('>').append(words.replace("<<", "&lt;&lt;").replace(">>", "&gt;&gt;"));
    Arguments.field(element, "children").children().forEach(child -> text.append(markup(child)));
    return text + "</" + tag + ">";
  }
}
