package tla.ipa.core.internal.machine.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.input.system.TempFolder;
import tla.ipa.core.internal.tlc.TlcTask;

/**
 * Runs tasks in JVMs that it reuses, so that a tiny TLC run takes milliseconds. Each caller gets a
 * JVM to itself, so an endless task holds up no other. A task's working directory is not its
 * folder, though TLC's {@code ToolIO.getUserDir()} is, and the job's memory limit is ignored.
 */
public final class WarmForks implements Forks, AutoCloseable {
  private static final WarmForks SHARED = new WarmForks();
  private static final int MAX_TASKS = 1500;
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

  private final Deque<Jvm> idle = new ConcurrentLinkedDeque<>();
  private final Optional<Path> tlcJar;
  private final long maxStates;

  public WarmForks() {
    this(Optional.empty(), Long.MAX_VALUE);
  }

  /** Its TLC is that of the jar, and is stopped once it has found more states than this. */
  public WarmForks(Optional<Path> tlcJar, long maxStates) {
    this.tlcJar = tlcJar;
    this.maxStates = maxStates;
  }

  /** One for all tests. Its JVMs end with this one. */
  public static WarmForks shared() {
    return SHARED;
  }

  @Override
  public ForkResult run(ForkJob job, Consumer<String> onLine, BooleanSupplier stop) {
    if (!job.classPath().isEmpty() || job.tlcJar().isPresent() || stop.getAsBoolean()) {
      return new JvmForks(ImmutableSettings.builder().build()).run(job, onLine, stop);
    }
    return runWarm(job, onLine, stop);
  }

  /**
   * These JVMs, also for a job with Java overrides. Its class path must hold only folders, whose
   * classes are copied to the task's folder. TLC loads them from there, afresh for each run.
   */
  public Forks withClassesInFolder() {
    return (job, onLine, stop) ->
        stop.getAsBoolean() ? run(job, onLine, stop) : runWarm(job, onLine, stop);
  }

  private ForkResult runWarm(ForkJob job, Consumer<String> onLine, BooleanSupplier stop) {
    try (TempFolder folder = TempFolder.create()) {
      ForkMain.prepare(folder.path(), job);
      for (Path entry : job.classPath()) {
        try (DirectoryStream<Path> classes = Files.newDirectoryStream(entry, "*.class")) {
          for (Path file : classes) {
            Files.copy(file, ForkMain.workFolder(folder.path()).resolve(file.getFileName()));
          }
        }
      }
      Jvm jvm = idle.poll();
      return run(jvm == null ? new Jvm() : jvm, folder.path(), onLine, stop);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    for (Jvm jvm = idle.poll(); jvm != null; jvm = idle.poll()) {
      jvm.home.close();
    }
  }

  private ForkResult run(Jvm jvm, Path folder, Consumer<String> onLine, BooleanSupplier stop)
      throws IOException {
    boolean reusable = false;
    try {
      jvm.send(folder.toString());
      ForkResult result = jvm.process.await(onLine, stop);
      ForkResult end = result;
      if (result.kind() == ForkResult.Kind.STOPPED) {
        jvm.send(WarmMain.STOP);
        end = jvm.awaitBriefly();
      }
      // The second result says that the JVM has been cleaned.
      reusable =
          (end.kind() == ForkResult.Kind.FINISHED
                  || (end.kind() == ForkResult.Kind.CRASHED
                      && !end.message().startsWith("The Java process")))
              && jvm.awaitBriefly().kind() == ForkResult.Kind.FINISHED
              && ++jvm.tasks < MAX_TASKS;
      return result;
    } finally {
      if (reusable) {
        idle.push(jvm);
      } else {
        jvm.home.close();
      }
    }
  }

  private final class Jvm {
    final TempFolder home = TempFolder.create();
    final ForkProcess process;
    int tasks;

    Jvm() throws IOException {
      ForkJob job =
          ImmutableForkJob.builder()
              .task(TlcTask.class)
              .memoryBytes(900L << 20)
              .brief(true)
              .tlcJar(tlcJar)
              .addJvmOptions("-D" + WarmMain.MAX_STATES + "=" + maxStates)
              .addClassPath(ClassPath.sourceOf(WarmMain.class))
              .build();
      process =
          ForkProcess.start(
              home, JvmCommand.of(job, home.path(), WarmMain.class, List.of()), job.grace());
    }

    void send(String line) throws IOException {
      process.input().write((line + "\n").getBytes(UTF_8));
      process.input().flush();
    }

    ForkResult awaitBriefly() {
      long start = System.nanoTime();
      return process.await(line -> {}, () -> System.nanoTime() - start > PATIENCE_NANOS);
    }
  }
}
