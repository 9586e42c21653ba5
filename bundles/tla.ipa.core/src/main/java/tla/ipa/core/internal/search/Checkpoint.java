package tla.ipa.core.internal.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/** Saves a search now and then, so that a later search of the same plan goes on from there. */
public final class Checkpoint implements Closeable {
  /** A search that is stopped sooner than this is not worth saving. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** A large search waits at least this many times as long as it took to save it. */
  private static final int RARITY = 20;

  /** What is saved beside the values. */
  public interface Content {
    void save(SnapshotWriter out) throws IOException;

    void load(SnapshotReader in) throws IOException;
  }

  /** A bit for each of the plan's orbits that the search uses. */
  final int orbits;

  private final Shared shared;
  private final Consumer<String> warnings;
  private @Nullable SnapshotReader earlier;
  private long saved = System.nanoTime();
  private long interval;

  /** Loads the values of an earlier search, which must come before anything is compiled. */
  Checkpoint(Shared shared, int usableOrbits, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    this.shared = shared;
    interval = shared.limits.checkpointInterval().toNanos();
    Path file = shared.limits.checkpoint().filter(Files::exists).orElse(null);
    try {
      earlier = file == null ? null : new SnapshotReader(file);
    } catch (IOException e) {
      warnings.accept(
          "the checkpoint "
              + file
              + " is not used, because "
              + e.getMessage()
              + "; the search starts anew");
    }
    orbits = earlier == null ? usableOrbits : earlier.readInt();
    if (earlier != null) {
      shared.values.load(earlier);
    }
  }

  /** Says whether there was a search to go on with. */
  boolean restore(Content content) throws IOException {
    SnapshotReader in = earlier;
    if (in == null) {
      return false;
    }
    content.load(in);
    for (int left = in.readInt(); left > 0; left--) {
      shared.print(in.readText());
    }
    for (int left = in.readInt(); left > 0; left--) {
      shared.warn(in.readText());
    }
    close();
    return true;
  }

  /** No thread may be at work. */
  void saveIfDue(@Nullable Content content, boolean stopping) {
    long start = System.nanoTime();
    Path file = shared.limits.checkpoint().orElse(null);
    if (file == null
        || content == null
        || start - saved < (stopping ? Math.min(interval, LEAST_NANOS) : interval)) {
      return;
    }
    Path draft = file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid());
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      write(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      warnings.accept("no checkpoint could be saved as " + file + ": " + e.getMessage());
    }
    saved = System.nanoTime();
    interval = Math.max(shared.limits.checkpointInterval().toNanos(), RARITY * (saved - start));
  }

  private void write(Path file, Content content) throws IOException {
    try (SnapshotWriter out = new SnapshotWriter(file)) {
      out.writeInt(orbits);
      shared.values.save(out);
      content.save(out);
      for (List<String> lines : List.of(shared.printed(), shared.warnings())) {
        out.writeInt(lines.size());
        for (String line : lines) {
          out.writeText(line);
        }
      }
      out.finish();
    }
  }

  /** For a search that has its answer. */
  void delete() {
    shared.limits.checkpoint().ifPresent(file -> file.toFile().delete());
  }

  @Override
  public void close() throws IOException {
    if (earlier != null) {
      earlier.close();
      earlier = null;
    }
  }
}
