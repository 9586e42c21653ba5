package tla.ipa.core.internal.machine.cache;

import java.nio.file.Path;
import java.util.Optional;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.api.Settings;

/** Finds the folder for results and checkpoints. */
public final class CacheFolder {
  private static final String NAME = "tla-ipa";

  private CacheFolder() {}

  public static Path of(Settings settings) {
    return settings
        .cacheFolder()
        .or(() -> variable("IPA_CACHE_DIR"))
        .orElseGet(() -> usersCache().resolve(NAME))
        .toAbsolutePath();
  }

  /** A warning, if the settings ask for the cache and nothing can be stored in its folder. */
  public static Optional<Problem> warning(Settings settings) {
    return settings.cache()
        ? ResultStore.of(settings)
            .obstacle()
            .map(
                cause ->
                    Problems.warning(
                        null,
                        "the cache folder "
                            + of(settings)
                            + " cannot be used, so no run is recorded: "
                            + cause
                            + ". Name another with --cache-folder"))
        : Optional.empty();
  }

  private static Path usersCache() {
    Path home = Path.of(System.getProperty("user.home"));
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return variable("LOCALAPPDATA").orElse(home.resolve("AppData/Local"));
    }
    return variable("XDG_CACHE_HOME")
        .filter(Path::isAbsolute)
        .orElse(home.resolve(system.startsWith("Mac") ? "Library/Caches" : ".cache"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isBlank()).map(Path::of);
  }
}
