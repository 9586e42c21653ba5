package tla.ipa.core.internal.machine.cache;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.input.system.OwnedFolder;

/** The folder where interrupted runs wait to be resumed, as the parent sees it. */
public final class Checkpoints {
  static final String PREFIX = "run-";

  private static final int MAX_KEPT = 8;
  private static final Duration MAX_AGE = Duration.ofDays(7);

  private final Path folder;
  private final Duration interval;

  public Checkpoints(Path folder) {
    this(folder, Duration.ofMinutes(5));
  }

  public Checkpoints(Path folder, Duration interval) {
    this.folder = folder.toAbsolutePath();
    this.interval = interval;
  }

  /** What a fork needs for the job with this key. */
  public List<String> arguments(String key) {
    return List.of(folder.toString(), PREFIX + key, Long.toString(interval.toMillis()));
  }

  /** Removes what ended runs have left, but for the newest checkpoints. */
  public void sweep() {
    // A process loses its lock on a file when any of its threads closes that file.
    synchronized (Checkpoints.class) {
      int kept = 0;
      for (Path run : Folders.newestFirst(OwnedFolder.abandoned(folder, PREFIX))) {
        long age = System.currentTimeMillis() - run.toFile().lastModified();
        if (!CheckpointChecksums.exists(run) || age > MAX_AGE.toMillis() || ++kept > MAX_KEPT) {
          Folders.delete(run);
        }
      }
    }
  }
}
