package tla.ipa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How a command ended. */
final class Outcome {
  /** The tests run in the module's folder. */
  static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

  final int exitCode;
  final String out;
  final String err;

  private Outcome(int exitCode, String out, String err) {
    this.exitCode = exitCode;
    this.out = out;
    this.err = err;
  }

  /** Runs the command line in this JVM. */
  static Outcome ofIpa(Object... arguments) {
    String[] args = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new PrintWriter(out), new PrintWriter(err), List.of(args).contains("--json"), "");
    int exitCode = Main.run(console, options -> options, args);
    return new Outcome(exitCode, out.toString(), err.toString());
  }

  /** Fails unless all of standard output is one object. */
  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  @Override
  public String toString() {
    return "exit code " + exitCode + "\n" + out + "\n" + err;
  }

  /** A process whose output goes to files, and whose cache is in a scratch folder. */
  static final class Started {
    final Process process;
    private final Path out;
    private final Path err;

    Started(Path scratch, Path workingFolder, Map<String, String> environment, Object... command)
        throws IOException {
      out = Files.createTempFile(scratch, "out", ".txt");
      err = Files.createTempFile(scratch, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(Stream.of(command).map(Object::toString).toArray(String[]::new))
              .directory(workingFolder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().put("XDG_CACHE_HOME", scratch.resolve("cache").toString());
      builder.environment().putAll(environment);
      process = builder.start();
    }

    String errSoFar() throws IOException {
      return new String(Files.readAllBytes(err), UTF_8);
    }

    Outcome outcome() throws IOException, InterruptedException {
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError("The command did not end: " + errSoFar());
      }
      return new Outcome(process.exitValue(), Files.readString(out), errSoFar());
    }
  }
}
