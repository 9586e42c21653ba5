package tla.ipa.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a verdict and counts from the JSON of a check, or from the messages of TLC. */
final class Readings {
  /** The runs that search the spec as one. */
  private static final String WHOLE = "direct|whole|safety|deadlock|liveness";

  private static final Map<String, String> OF_TLC =
      Map.of(
          "states", "(\\d[\\d,]*) distinct states found",
          "generated", "The number of states generated: (\\d+)",
          "trace", "(?m)^State (\\d+): ");

  private Readings() {}

  static Measurement of(Meter.Ending ending, double limit, Map<String, String> reads) {
    Measurement read =
        resultIn(ending.out)
            .map(result -> ofCheck(result, ending, limit))
            .orElseGet(() -> ofMessages(ending));
    return withNumbers(read, reads, ending.out + ending.err).with("MB", ending.peakBytes >> 20);
  }

  /** Empty if the output is no result with a trace. */
  static List<JsonElement> traceIn(String output) {
    return resultIn(output).map(Readings::traceOf).orElse(List.of());
  }

  private static List<JsonElement> traceOf(JsonObject result) {
    return Optional.ofNullable(result.get("failure"))
        .filter(JsonElement::isJsonObject)
        .map(failure -> failure.getAsJsonObject().get("trace"))
        .filter(JsonElement::isJsonArray)
        .map(trace -> trace.getAsJsonArray().asList())
        .orElse(List.of());
  }

  private static Optional<JsonObject> resultIn(String output) {
    try {
      return Optional.of(JsonParser.parseString(output).getAsJsonObject())
          .filter(json -> json.has("verdict"));
    } catch (JsonParseException | IllegalStateException e) {
      return Optional.empty();
    }
  }

  private static Measurement ofCheck(JsonObject result, Meter.Ending ending, double limit) {
    String verdict = result.get("verdict").getAsString();
    int trace = traceOf(result).size();
    if (trace > 0) {
      return Measurement.of(verdict.equals("error") ? Measurement.FAILED : verdict, ending.seconds)
          .with("trace", trace);
    }
    List<JsonObject> runs =
        result.getAsJsonArray("runs").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .collect(Collectors.toList());
    if (verdict.equals(Measurement.PROVED)) {
      return ofProof(runs, ending.seconds);
    }
    boolean cutOff = verdict.equals("inconclusive") && ending.seconds >= limit;
    return Measurement.of(cutOff ? Measurement.CUT_OFF : verdict, ending.seconds)
        .with("states", statesOfWhole(runs));
  }

  /** A proof's states are those of the runs that make it up, without those stopped beside them. */
  private static Measurement ofProof(List<JsonObject> runs, double seconds) {
    List<JsonObject> passed =
        runs.stream()
            .filter(run -> run.get("status").getAsString().equals("passed"))
            .collect(Collectors.toList());
    List<JsonObject> modules =
        passed.stream()
            .filter(run -> !run.get("name").getAsString().matches(WHOLE + "|history|hunt"))
            .collect(Collectors.toList());
    long states = statesOfWhole(passed) + modules.stream().mapToLong(Readings::statesOf).sum();
    return Measurement.of(Measurement.PROVED, seconds)
        .with("states", states)
        .with("way", wayOf(modules));
  }

  /** One run alone is the whole spec, less what was hidden; but all links are one run. */
  private static String wayOf(List<JsonObject> modules) {
    if (modules.stream().anyMatch(run -> run.get("name").getAsString().equals("links"))) {
      return "links";
    }
    return modules.size() > 1 ? "modules" : "one search";
  }

  private static long statesOfWhole(List<JsonObject> runs) {
    return runs.stream()
        .filter(run -> run.get("name").getAsString().matches(WHOLE))
        .mapToLong(Readings::statesOf)
        .max()
        .orElse(0);
  }

  private static long statesOf(JsonObject run) {
    return run.get("distinctStates").getAsLong();
  }

  private static Measurement ofMessages(Meter.Ending ending) {
    Measurement read =
        withNumbers(Measurement.of(verdictOf(ending), ending.seconds), OF_TLC, ending.out);
    return ending.cutOff
        ? withNumbers(read, Map.of("states", StockTlc.COUNT + "(\\d+)"), ending.out)
        : read;
  }

  private static String verdictOf(Meter.Ending ending) {
    if (ending.cutOff) {
      return Measurement.CUT_OFF;
    } else if (ending.status == 0) {
      return ending.out.contains("No error has been found") ? Measurement.PROVED : Measurement.DONE;
    }
    boolean failure = ending.status >= 10 && ending.status < 15 || ending.out.contains("State 1: ");
    return failure ? Measurement.VIOLATED : "error";
  }

  /** Takes the group of each pattern's last match. */
  private static Measurement withNumbers(
      Measurement start, Map<String, String> patterns, String text) {
    Measurement read = start;
    for (Map.Entry<String, String> pattern : new TreeMap<>(patterns).entrySet()) {
      Matcher match = Pattern.compile(pattern.getValue()).matcher(text);
      while (match.find()) {
        read = read.with(pattern.getKey(), new BigDecimal(match.group(1).replace(",", "")));
      }
    }
    return read;
  }
}
