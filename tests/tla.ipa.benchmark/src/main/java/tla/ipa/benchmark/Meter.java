package tla.ipa.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs a trial, and measures its wall time and the memory of its process tree. */
final class Meter {
  private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");
  private static final Pattern STOCK_COUNT = Pattern.compile(StockTlc.COUNT + "(\\d+)");

  private Meter() {}

  /** Leaves the standard output and error in the folder for logs. */
  static Measurement measure(Trial trial, Path logs) throws IOException, InterruptedException {
    Files.createDirectories(logs);
    trial.preparation().run();
    return trial.reader().apply(run(trial, logs), Trials.read(outputOf(trial, logs)));
  }

  static Path outputOf(Trial trial, Path logs) {
    return logs.resolve(nameOf(trial) + ".out");
  }

  private static String nameOf(Trial trial) {
    return trial.id().replaceAll("\\W+", "-");
  }

  private static Measurement run(Trial trial, Path logs) throws IOException, InterruptedException {
    Path output = outputOf(trial, logs);
    ProcessBuilder builder =
        new ProcessBuilder(trial.command())
            .directory(trial.folder().toFile())
            .redirectOutput(output.toFile())
            .redirectError(logs.resolve(nameOf(trial) + ".err").toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    boolean ended = false;
    while (!ended && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(trial.limitSeconds())) {
      peak = Math.max(peak, residentBytes(process));
      ended = process.waitFor(100, TimeUnit.MILLISECONDS);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!ended) {
      end(process.toHandle());
    }
    ImmutableMeasurement cost = ImmutableMeasurement.of(Measurement.CUT_OFF, 0, seconds, peak);
    String text = Trials.read(output);
    if (trial.command().contains(StockTlc.class.getName())) {
      Matcher count = STOCK_COUNT.matcher(text);
      cost = cost.withStates(count.find() ? Long.parseLong(count.group(1)) : 0);
      return ended ? cost.withVerdict(stockVerdict(process.exitValue(), text)) : cost;
    }
    return ended ? withJson(cost, text, trial) : cost;
  }

  /** Asks first, so that the process can remove its files. */
  static void end(ProcessHandle process) {
    process.destroy();
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    process.destroyForcibly();
  }

  private static String stockVerdict(int status, String output) {
    if (status == 0 && output.contains("No error has been found")) {
      return Measurement.PROVED;
    }
    return status > 10 && status < 15 ? Measurement.VIOLATED : "error";
  }

  /**
   * A proof's states are those of the runs that make it up, without a search stopped beside them.
   */
  private static Measurement withJson(ImmutableMeasurement cost, String text, Trial trial) {
    JsonObject json;
    try {
      json = JsonParser.parseString(text).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      return cost.withVerdict("error");
    }
    if (!json.has("verdict")) {
      return cost.withVerdict(Measurement.DONE);
    }
    String verdict = json.get("verdict").getAsString();
    long states = 0;
    boolean allCached = true;
    for (JsonElement element : json.getAsJsonArray("runs")) {
      JsonObject run = element.getAsJsonObject();
      if (!verdict.equals(Measurement.PROVED)
          || !run.get("status").getAsString().equals("stopped")) {
        // It goes over the same states again, and TLC's time is scaled by this number.
        states +=
            run.get("name").getAsString().equals("history")
                ? 0
                : run.get("distinctStates").getAsLong();
        allCached &= run.get("cached").getAsBoolean();
      }
    }
    if (verdict.equals(Measurement.PROVED)
        && trial.command().contains("--complete")
        && !json.getAsJsonArray("notChecked").isEmpty()) {
      verdict = "proved in part";
    }
    int timeout = trial.command().indexOf("--timeout");
    if (verdict.equals("inconclusive")
        && timeout >= 0
        && cost.seconds() >= Long.parseLong(trial.command().get(timeout + 1))) {
      verdict = Measurement.CUT_OFF;
    }
    return cost.withStates(states)
        .withVerdict(trial.warmed() && !allCached ? "not cached" : verdict);
  }

  /** Zero on a system without /proc. */
  private static long residentBytes(Process root) {
    return Stream.concat(Stream.of(root.toHandle()), root.descendants())
        .mapToLong(Meter::residentBytes)
        .sum();
  }

  private static long residentBytes(ProcessHandle process) {
    try {
      Matcher resident =
          RESIDENT.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
      return resident.find() ? Long.parseLong(resident.group(1)) << 10 : 0;
    } catch (IOException e) {
      return 0;
    }
  }
}
