package tla.ipa.core.internal.machine.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.AtomicFiles;
import tla.ipa.core.internal.input.system.Folders;

/** Texts by key, a file each. The least recently used go when there are too many. */
public final class ResultStore {
  private static final Pattern OURS = Pattern.compile("[0-9a-f]{64}|draft\\d+\\.tmp");

  /** A file takes at least a block. */
  private static final long SMALLEST = 16 << 10;

  private static final long MAX_BYTES = 64 << 20;

  private final Path folder;
  private final long maxBytes;

  public ResultStore(Path folder, long maxBytes) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  /** Holds the runs that have passed, on either engine. */
  public static ResultStore of(Settings settings) {
    return new ResultStore(CacheFolder.of(settings).resolve("passed"), MAX_BYTES);
  }

  public Optional<String> get(String key) {
    Path file = folder.resolve(key);
    file.toFile().setLastModified(System.currentTimeMillis());
    return CheckedText.read(file, key);
  }

  public void put(String key, String text) {
    try {
      Files.createDirectories(folder);
      CheckedText.write(folder.resolve(key), key, text);
      trim();
    } catch (IOException e) {
      // A cache that cannot be written only costs time.
    }
  }

  /** Why nothing can be stored, if that is so. */
  Optional<String> obstacle() {
    try {
      Files.deleteIfExists(Files.createTempFile(Files.createDirectories(folder), "draft", ".tmp"));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(AtomicFiles.cause(e));
    }
  }

  private void trim() {
    long total = 0;
    for (Path file : Folders.newestFirst(Folders.list(folder))) {
      if (OURS.matcher(file.getFileName().toString()).matches()) {
        total += Math.max(SMALLEST, file.toFile().length());
        if (total > maxBytes) {
          file.toFile().delete();
        }
      }
    }
  }
}
