package tla.ipa.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** How a run ended, and the values that were read from it. */
final class Measurement {
  static final String CUT_OFF = "cut off";
  static final String PROVED = "proved";
  static final String VIOLATED = "violated";

  /** An evaluation error with a trace. */
  static final String FAILED = "failed";

  static final String DONE = "done";

  private final JsonObject values;

  Measurement(JsonObject values) {
    this.values = values.deepCopy();
  }

  static Measurement of(String verdict, double seconds) {
    return new Measurement(new JsonObject())
        .with("verdict", verdict)
        .with("seconds", Math.round(seconds * 100) / 100.0);
  }

  /** The run with the middle time, unless one did not end as expected. */
  static Measurement median(List<Measurement> runs, Settings settings) {
    List<Measurement> sorted =
        runs.stream()
            .sorted(Comparator.comparingDouble(Measurement::seconds))
            .collect(Collectors.toList());
    return sorted.stream()
        .filter(run -> !run.isExpected(settings))
        .findFirst()
        .orElse(sorted.get(sorted.size() / 2))
        .with("slowest", sorted.get(sorted.size() - 1).seconds());
  }

  Measurement with(String key, String value) {
    JsonObject copy = json();
    copy.addProperty(key, value);
    return new Measurement(copy);
  }

  Measurement with(String key, Number value) {
    JsonObject copy = json();
    copy.addProperty(key, value);
    return new Measurement(copy);
  }

  JsonObject json() {
    return values.deepCopy();
  }

  String verdict() {
    return values.get("verdict").getAsString();
  }

  double seconds() {
    return values.get("seconds").getAsDouble();
  }

  /** The figures of a run that ended otherwise say nothing about the work. */
  boolean isExpected(Settings settings) {
    return verdict().matches(settings.text("expect").orElse("proved|done|cut off"));
  }

  /** Empty for a number. */
  Optional<String> word(String key) {
    return Optional.ofNullable(values.getAsJsonPrimitive(key))
        .filter(value -> !value.isNumber())
        .map(JsonElement::getAsString);
  }

  /** After a cut-off, the time and the states of the whole work are known only by a bound. */
  Figure figure(String key) {
    if (key.equals("spent")) {
      return Figure.exactly(seconds());
    } else if (key.equals("rate")) {
      return figure("reached").over(figure("spent"));
    }
    JsonElement value = values.get(key.equals("reached") ? "states" : key);
    if (value == null) {
      return Figure.UNKNOWN;
    }
    return verdict().equals(CUT_OFF) && key.matches("seconds|slowest|states")
        ? Figure.atLeast(value.getAsDouble())
        : Figure.exactly(value.getAsDouble());
  }
}
