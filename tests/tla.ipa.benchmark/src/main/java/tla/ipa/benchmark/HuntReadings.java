package tla.ipa.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads what the commands of the hunt suite print. A failure's states are those of its trace. */
final class HuntReadings {
  private static final Pattern STATE = Pattern.compile("(?m)^State (\\d+): ");
  private static final Pattern GENERATED = Pattern.compile("states generated: (\\d+)");

  private HuntReadings() {}

  /** Empty if the output is no result with a trace. */
  static List<JsonElement> traceIn(String json) {
    try {
      return Optional.ofNullable(JsonParser.parseString(json).getAsJsonObject().get("failure"))
          .filter(JsonElement::isJsonObject)
          .map(failure -> failure.getAsJsonObject().getAsJsonArray("trace").asList())
          .orElse(List.of());
    } catch (JsonParseException | IllegalStateException e) {
      return List.of();
    }
  }

  /** An evaluation error with a trace is a bug that was found, too. */
  static Measurement ofCheck(Measurement usual, String json) {
    return withTrace(usual, traceIn(json).size());
  }

  static Measurement ofTlc(Measurement usual, String output) {
    return withTrace(usual, last(STATE, output));
  }

  static Measurement ofWalks(Measurement usual, String output) {
    long states = last(GENERATED, output);
    return ImmutableMeasurement.copyOf(usual)
        .withStates(states)
        .withVerdict(states > 0 && !output.contains("Error:") ? Measurement.DONE : "error");
  }

  private static Measurement withTrace(Measurement usual, long states) {
    return states == 0
        ? usual
        : ImmutableMeasurement.copyOf(usual).withVerdict(Measurement.VIOLATED).withStates(states);
  }

  private static long last(Pattern number, String output) {
    return number
        .matcher(output)
        .results()
        .map((MatchResult match) -> Long.parseLong(match.group(1)))
        .reduce(0L, (first, second) -> second);
  }
}
