package tla.ipa.core.internal.machine.fork;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.TempFolder;

/** Starts a JVM for each task, in a temporary folder of its own. */
public final class JvmForks implements Forks {
  /**
   * The launcher sets this system property while it records the classes that it shares with forks.
   * A fork's task then runs here as well, so that its classes are among them.
   */
  private static final String REHEARSE = "ipa.rehearse";

  private final Settings settings;

  public JvmForks(Settings settings) {
    this.settings = settings;
  }

  @Override
  public ForkResult run(ForkJob job, Consumer<String> onLine, BooleanSupplier stop) {
    if (stop.getAsBoolean()) {
      return ForkProcess.stopped("");
    }
    try (TempFolder folder =
        settings.workFolder().map(TempFolder::createIn).orElseGet(TempFolder::create)) {
      Path home = folder.path();
      ForkMain.prepare(home, job);
      Optional<ClassArchive> archive = ClassArchive.of(job, settings, home);
      List<String> options = archive.map(ClassArchive::options).orElse(List.of());
      ForkProcess process =
          ForkProcess.start(folder, JvmCommand.of(job, home, ForkMain.class, options), job.grace());
      ForkResult result = process.await(onLine, stop);
      archive.ifPresent(classes -> classes.finish(process, result));
      if (result.kind() == ForkResult.Kind.FINISHED && !job.usesTlc()) {
        // It has nothing left to save, and an orderly exit would wait for its compiler threads.
        process.kill();
        if (Boolean.getBoolean(REHEARSE)) {
          ForkMain.run(home, new Wire(OutputStream.nullOutputStream()));
        }
      }
      return result;
    } catch (IOException | UncheckedIOException e) {
      return ImmutableForkResult.of(
          ForkResult.Kind.CRASHED, "Cannot start a Java process: " + e.getMessage(), "");
    }
  }
}
