package tla.ipa.benchmark;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the runs of a row, one after another. */
final class Runner {
  /** TLC finishes where it needs under ten minutes. */
  private static final long USUAL_LIMIT = 600;

  /** A command with {@code --timeout} stops itself, and then tells its counts. */
  private static final long GRACE_SECONDS = 60;

  private final Commands commands;
  private final Workspace workspace;
  private final Path logs;
  private final double mostSeconds;

  Runner(Commands commands, Workspace workspace, Path logs, double mostSeconds) {
    this.commands = commands;
    this.workspace = workspace;
    this.logs = logs;
    this.mostSeconds = mostSeconds;
  }

  Map<String, Measurement> measure(Row row) throws IOException, InterruptedException {
    Map<String, Measurement> done = new LinkedHashMap<>();
    try {
      for (Map.Entry<String, Settings> entry : row.runs.entrySet()) {
        String id = row.id() + " " + entry.getKey();
        Settings run = entry.getValue();
        List<Measurement> repeats = new ArrayList<>();
        for (long seed = 1; seed <= run.number("repeats", 1); seed++) {
          repeats.add(once(id, run, limitOf(run, done), seed));
        }
        Measurement result =
            repeats.size() == 1 ? repeats.get(0) : Measurement.median(repeats, run);
        result = withSameStates(result, run, done);
        System.err.println(id + ": " + result.json());
        done.put(entry.getKey(), result);
      }
    } finally {
      workspace.clear();
    }
    return done;
  }

  private double limitOf(Settings run, Map<String, Measurement> done) {
    return run.text("same-time-as")
        .map(name -> earlier(name, run, done).seconds())
        .orElse(Math.min(mostSeconds, run.number("limit", USUAL_LIMIT)));
  }

  private static Measurement withSameStates(
      Measurement result, Settings run, Map<String, Measurement> done) {
    Figure states = result.figure("states");
    return run.text("same-states-as")
        .filter(name -> !run.flag("states-vary"))
        .map(name -> earlier(name, run, done).figure("states"))
        .filter(other -> other.isExact() && states.isExact() && other.low != states.low)
        .map(other -> result.with("verdict", "finds " + states.text() + " states"))
        .orElse(result);
  }

  private static Measurement earlier(String name, Settings run, Map<String, Measurement> done) {
    Measurement earlier = done.get(name);
    if (earlier == null) {
      throw run.error("there is no earlier run " + name);
    }
    return earlier;
  }

  private Measurement once(String id, Settings run, double limit, long seed)
      throws IOException, InterruptedException {
    Meter.Ending ending = start(id, commands.of(run, limit, seed), run, limit);
    Measurement result = Readings.of(ending, limit, run.entries("reads"));
    List<JsonElement> trace = Readings.traceIn(ending.out);
    return !run.flag("confirm") || trace.isEmpty() || tlcConfirms(id, run, trace)
        ? result
        : result.with("verdict", "not confirmed by TLC");
  }

  private boolean tlcConfirms(String id, Settings run, List<JsonElement> trace)
      throws IOException, InterruptedException {
    Path folder = workspace.folderOf(run);
    TraceModel.write(
        folder.resolve(run.required("spec")), folder.resolve(Commands.modelOf(run)), trace);
    List<String> command =
        commands.tlc(
            List.of("-deadlock", "-workers", "1"),
            TraceModel.MODULE + ".tla",
            TraceModel.MODULE + ".cfg");
    Measurement tlc =
        Readings.of(start(id + " on TLC", command, run, USUAL_LIMIT), USUAL_LIMIT, Map.of());
    return tlc.verdict().equals(Measurement.VIOLATED) && tlc.figure("trace").low == trace.size();
  }

  private Meter.Ending start(String id, List<String> command, Settings run, double limit)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(workspace.folderOf(run).toFile());
    builder.environment().putAll(run.entries("env"));
    double grace = command.contains("--timeout") ? GRACE_SECONDS : 0;
    Meter.Ending ending =
        Meter.run(builder, limit + grace, logs.resolve(id.replaceAll("\\W+", "-")));
    Workspace.delete(commands.states());
    return ending;
  }
}
