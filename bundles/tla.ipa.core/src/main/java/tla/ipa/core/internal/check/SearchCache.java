package tla.ipa.core.internal.check;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.tlc.cache.CacheFolder;
import tla.ipa.core.internal.tlc.cache.CachingRunner;
import tla.ipa.core.internal.tlc.cache.Digest;
import tla.ipa.core.internal.tlc.cache.JobKeys;

/** The answers of searches that passed, and the checkpoints of those that were stopped. */
public final class SearchCache {
  private static final String PREFIX = "search-";
  private static final int MAX_CHECKPOINTS = 8;
  private static final Duration MAX_AGE = Duration.ofDays(7);

  private final Settings settings;
  private final Path checkpoints;

  public SearchCache(Settings settings) {
    this.settings = settings;
    checkpoints = CacheFolder.of(settings).resolve("checkpoints");
  }

  /** Names a plan by its meaning and by this build. Empty if the build's code cannot be read. */
  public Optional<String> keyOf(String meaning) {
    try {
      return Optional.of(new Digest().add(PREFIX).add(meaning).add(JobKeys.build()).hex());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Optional<String> get(String key) {
    return CachingRunner.storeOf(settings).get(key);
  }

  public void put(String key, String answer) {
    CachingRunner.storeOf(settings).put(key, answer);
  }

  public Path checkpoint(String key) {
    return checkpoints.resolve(PREFIX + key);
  }

  /** Removes all but the newest checkpoints. */
  public void sweep() {
    int kept = 0;
    for (Path file :
        settings.cache() ? Folders.newestFirst(Folders.list(checkpoints)) : List.<Path>of()) {
      long age = System.currentTimeMillis() - file.toFile().lastModified();
      if (file.getFileName().toString().startsWith(PREFIX)
          && (age > MAX_AGE.toMillis() || ++kept > MAX_CHECKPOINTS)) {
        Folders.delete(file);
      }
    }
  }
}
