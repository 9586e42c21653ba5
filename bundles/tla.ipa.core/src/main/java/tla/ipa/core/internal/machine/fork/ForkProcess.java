package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.machine.fork.ForkResult.Kind;

/** The parent's side of a running fork. */
final class ForkProcess {
  private static final String END_OF_OUTPUT = "\u0000";
  private static final String OUT_OF_MEMORY = "java.lang.OutOfMemoryError";

  private final Process process;
  private final BlockingQueue<String> lines = new ArrayBlockingQueue<>(4096);
  private final Thread reader = new Thread(this::read, "ipa-fork-reader");
  private volatile boolean ending;

  private final Duration grace;

  ForkProcess(Process process, Duration grace) {
    this.grace = grace;
    this.process = process;
    reader.setDaemon(true);
    reader.start();
  }

  /** Starts a process that works in the folder. */
  static ForkProcess start(TempFolder folder, ProcessBuilder builder, Duration grace)
      throws IOException {
    return folder.start(() -> new ForkProcess(builder.start(), grace), ForkProcess::end);
  }

  static ForkResult stopped(String output) {
    return ImmutableForkResult.of(Kind.STOPPED, "The run was stopped.", output);
  }

  /** Hears the fork until its task has ended or should stop. */
  ForkResult await(Consumer<String> onLine, BooleanSupplier stop) {
    BoundedLog log = new BoundedLog();
    try {
      while (!stop.getAsBoolean()) {
        String line = lines.poll(20, TimeUnit.MILLISECONDS);
        if (END_OF_OUTPUT.equals(line)) {
          return died(log.text());
        }
        if (line == null || line.isEmpty()) {
          continue;
        }
        switch (line.charAt(0)) {
          case Wire.LINE:
            onLine.accept(Wire.textOf(line));
            break;
          case Wire.PRINTED:
            log.add(Wire.textOf(line));
            break;
          case Wire.FINISHED:
            return ImmutableForkResult.of(Kind.FINISHED, "", log.text());
          case Wire.FAILED:
            return line.contains(OUT_OF_MEMORY)
                ? outOfMemory(log.text())
                : ImmutableForkResult.of(Kind.CRASHED, Wire.textOf(line), log.text());
          default:
            log.add(line);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return stopped(log.text());
  }

  /** The fork's standard input. The fork lives for as long as this is open. */
  OutputStream input() {
    return process.getOutputStream();
  }

  void kill() {
    process.destroyForcibly();
  }

  /** Gives the fork a moment to end by itself, then kills it. Returns whether it ended well. */
  boolean end() {
    ending = true;
    reader.interrupt();
    try {
      input().close();
    } catch (IOException e) {
      // It has died already.
    }
    process.onExit().completeOnTimeout(process, grace.toMillis(), TimeUnit.MILLISECONDS).join();
    process.destroyForcibly().onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
    lines.clear();
    lines.offer(END_OF_OUTPUT);
    return !process.isAlive() && process.exitValue() == 0;
  }

  private ForkResult died(String output) throws InterruptedException {
    if (output.contains("Terminating due to " + OUT_OF_MEMORY)) {
      return outOfMemory(output);
    }
    int status = process.waitFor(1, TimeUnit.SECONDS) ? process.exitValue() : -1;
    if (ending || status == 130) {
      return stopped(output);
    }
    String cause =
        status > 128 ? "was killed by signal " + (status - 128) : "ended with status " + status;
    return ImmutableForkResult.of(
        status > 128 ? Kind.KILLED : Kind.CRASHED,
        "The Java process " + cause + "." + refusal(output),
        output);
  }

  /** What a JVM that would not start has said of it. */
  private static String refusal(String output) {
    return output.contains("Could not create the Java Virtual Machine")
        ? " It could not start: " + output.strip().lines().findFirst().orElse("")
        : "";
  }

  private static ForkResult outOfMemory(String output) {
    return ImmutableForkResult.of(
        Kind.OUT_OF_MEMORY,
        "The run ran out of memory. Allow it more with --memory, or use a smaller model.",
        output);
  }

  /** Reads to the end even when nobody listens, so that the fork never blocks while it ends. */
  private void read() {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        deliver(line);
      }
    } catch (IOException e) {
      // The process was killed.
    }
    deliver(END_OF_OUTPUT);
  }

  private void deliver(String line) {
    try {
      lines.put(line);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
