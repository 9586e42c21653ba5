package tla.ipa.core.internal.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.immutables.value.Value;
import tla.ipa.core.Mode;

/** The content of {@code Options}, as the stages read it. */
@Value.Immutable
public interface Settings {
  Optional<Path> model();

  List<Path> libraries();

  Optional<Mode> mode();

  Optional<String> onlyModule();

  /** Empty if the check may use every core. */
  OptionalInt workerLimit();

  default int workers() {
    return workerLimit().orElse(Runtime.getRuntime().availableProcessors());
  }

  OptionalLong memoryBytes();

  Optional<Duration> timeout();

  @Value.Default
  default boolean cache() {
    return true;
  }

  Optional<Path> cacheFolder();

  Optional<Path> tlcJar();

  Optional<String> distributed();
}
