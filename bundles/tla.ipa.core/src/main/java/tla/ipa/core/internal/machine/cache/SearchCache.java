package tla.ipa.core.internal.machine.cache;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.eval.store.JournalFile;
import tla.ipa.core.internal.input.system.Folders;

/** The answers of searches that passed, and the checkpoints of those that were stopped. */
public final class SearchCache {
  private static final String PREFIX = "search-";

  /** The part of the room on their disk, their own included, that the checkpoints may take. */
  private static final double SHARE_OF_DISK = 0.25;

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
      return Optional.of(new Digest().add(PREFIX).add(meaning).add(Digest.ofBuild()).hex());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Optional<String> get(String key) {
    return ResultStore.of(settings).get(key);
  }

  public void put(String key, String answer) {
    ResultStore.of(settings).put(key, answer);
  }

  public Path checkpoint(String key) {
    return checkpoints.resolve(PREFIX + key);
  }

  /** Removes the checkpoints that are too old or take too much room. */
  public void sweep() {
    List<Path> files = new ArrayList<>(settings.cache() ? Folders.list(checkpoints) : List.of());
    files.removeIf(file -> !file.getFileName().toString().startsWith(PREFIX));
    long own = files.stream().mapToLong(file -> file.toFile().length()).sum();
    sweep(files, (long) (SHARE_OF_DISK * (own + checkpoints.toFile().getUsableSpace())));
  }

  /**
   * The smallest go first, since they took the least work. The newest and the largest stay, and any
   * that a search is writing.
   */
  public static void sweep(List<Path> files, long maxBytes) {
    List<Path> heads =
        files.stream().map(JournalFile::checkpointOf).distinct().collect(Collectors.toList());
    List<Path> bySize = new ArrayList<>(Folders.newestFirst(heads));
    Path newest = bySize.isEmpty() ? null : bySize.get(0);
    Map<Path, Long> sizes = new HashMap<>();
    heads.forEach(
        head -> sizes.put(head, head.toFile().length() + JournalFile.of(head).toFile().length()));
    bySize.sort(Comparator.comparingLong(head -> -sizes.getOrDefault(head, 0L)));
    long kept = 0;
    for (Path head : bySize) {
      long size = sizes.getOrDefault(head, 0L);
      boolean fits = kept == 0 || kept + size <= maxBytes || head.equals(newest);
      // A journal with no head has no date, and so is too old.
      boolean recent =
          System.currentTimeMillis() - head.toFile().lastModified() < MAX_AGE.toMillis();
      if ((fits && recent) || JournalFile.isInUse(head)) {
        kept += size;
      } else {
        files.stream()
            .filter(file -> JournalFile.checkpointOf(file).equals(head))
            .forEach(Folders::delete);
      }
    }
  }
}
