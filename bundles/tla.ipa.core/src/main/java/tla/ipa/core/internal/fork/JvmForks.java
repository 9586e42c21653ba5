package tla.ipa.core.internal.fork;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.internal.api.Settings;

/** Starts a JVM for each task, in a temporary folder of its own. */
public final class JvmForks implements Forks {
  public JvmForks(Settings settings) {}

  @Override
  public ForkResult run(ForkJob job, Consumer<String> onLine, BooleanSupplier stop) {
    if (stop.getAsBoolean()) {
      return ForkProcess.stopped("");
    }
    try (TempFolder folder = TempFolder.create()) {
      ForkMain.prepare(folder.path(), job);
      ProcessBuilder builder = JvmCommand.of(job, folder.path(), ForkMain.class);
      return folder.start(builder).await(onLine, stop);
    } catch (IOException | UncheckedIOException e) {
      return ImmutableForkResult.of(
          ForkResult.Kind.CRASHED, "Cannot start a Java process: " + e.getMessage(), "");
    }
  }
}
