package tla.ipa.core.internal.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.compile.LoadedInputs;
import tla.ipa.core.internal.eval.store.JournalFile;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.input.system.Threads;

/**
 * Saves a search now and then, so that a later search of the same plan goes on from there. From the
 * first time on, the large tables write what they gain to a {@link JournalFile}. A save then only
 * replaces the head, which lists their pieces and holds all that is small.
 */
public final class Checkpoint implements Closeable {
  /** Starts each head. No file of the earlier form, which had no journal, starts so. */
  private static final long FORM = 0xc9a1_6a6f_7572_0002L;

  /** A search that is stopped sooner than this is not worth saving. */
  private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** The journal is started, and catches up with the values, so often. A stop then is quick. */
  private static final long JOURNAL_NANOS = TimeUnit.SECONDS.toNanos(5);

  /** A large search waits at least this many times as long as it took to save it. */
  private static final int RARITY = 20;

  /** What is saved beside the values. */
  public interface Content {
    void save(SnapshotWriter out) throws IOException;

    void load(SnapshotReader in) throws IOException;
  }

  /** A checkpoint turned out to be of no use, and is deleted. The search must start anew. */
  static final class UnusableException extends IOException {
    private static final long serialVersionUID = 1L;

    UnusableException(String message) {
      super(message);
    }
  }

  /** A bit for each of the plan's orbits that the search uses. */
  final int orbits;

  private final Shared shared;
  private final Consumer<String> warnings;

  /** Null if there is to be no checkpoint, or no later one. */
  private @Nullable Path file;

  private @Nullable JournalFile journal;
  private @Nullable SnapshotReader earlier;
  private long listedBytes;
  private long saved = System.nanoTime();
  private long journaled = saved;
  private long interval;

  /** Waits for the disk, while the search goes on. */
  private CompletableFuture<?> commit = CompletableFuture.completedFuture(null);

  /** Loads the values of an earlier search, which must come before anything is compiled. */
  Checkpoint(Shared shared, int usableOrbits, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    this.shared = shared;
    interval = shared.limits.checkpointInterval().toNanos();
    file = shared.limits.checkpoint().orElse(null);
    orbits = file != null && Files.exists(file) ? open(file).orElse(usableOrbits) : usableOrbits;
  }

  /** Gives the orbits, unless the checkpoint must be left alone. */
  private OptionalInt open(Path head) throws IOException {
    JournalFile own;
    try {
      own = new JournalFile(head);
    } catch (IOException e) {
      warnings.accept(notUsed(e));
      file = null;
      return OptionalInt.empty();
    }
    journal = own;
    try {
      SnapshotReader in = new SnapshotReader(head, own);
      earlier = in;
      if (in.readLong() != FORM) {
        throw new IOException("another release has written it");
      }
      int usedOrbits = in.readInt();
      shared.values.load(in);
      if (!LoadedInputs.areUnchanged(shared.values, in)) {
        throw new IOException("a file or the environment that the spec reads has changed");
      }
      return OptionalInt.of(usedOrbits);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private String notUsed(IOException cause) {
    return "the checkpoint "
        + file
        + " is not used, because "
        + cause.getMessage()
        + "; the search starts anew";
  }

  private UnusableException unusable(IOException cause) throws IOException {
    UnusableException unusable = new UnusableException(notUsed(cause));
    delete();
    return unusable;
  }

  /** Says whether there was a search to go on with. */
  boolean restore(Content content) throws IOException {
    SnapshotReader in = earlier;
    if (in == null) {
      return false;
    }
    in.afterEachPiece(
        () -> {
          if (shared.mustStop()) {
            throw HaltException.stopped();
          }
        });
    try (in) {
      content.load(in);
      for (int left = in.readInt(); left > 0; left--) {
        shared.print(in.readText());
      }
      for (int left = in.readInt(); left > 0; left--) {
        shared.warn(in.readText());
      }
      listedBytes = in.readLong();
      Objects.requireNonNull(journal).keep(listedBytes);
    } catch (IOException e) {
      throw unusable(e);
    }
    earlier = null;
    saved = System.nanoTime();
    return true;
  }

  /** No thread may be at work. */
  void saveIfDue(@Nullable Content content, boolean stopping) {
    long start = System.nanoTime();
    Path head = file;
    if (head == null || content == null) {
      return;
    }
    boolean regular = start - saved >= interval;
    boolean behind = start - journaled >= JOURNAL_NANOS;
    if (stopping
        ? regular || journal != null || start - saved >= LEAST_NANOS
        : (regular && commit.isDone()) || (behind && journal == null)) {
      save(head, content, regular && !stopping);
      saved = System.nanoTime();
      interval = Math.max(shared.limits.checkpointInterval().toNanos(), RARITY * (saved - start));
    } else if (behind) {
      shared.values.updateJournal();
      journaled = start;
    }
  }

  /** Unless it is to be lasting, a loss of power in the next seconds may damage it. */
  private void save(Path head, Content content, boolean lasting) {
    commit.join();
    Path draft = JournalFile.draftOf(head);
    try {
      JournalFile own = journal != null ? journal : startJournal(head);
      long bytes = write(draft, own, content);
      if (lasting) {
        commit = Threads.start(() -> commit(draft, head, own, bytes));
      } else {
        publish(draft, head, bytes);
      }
    } catch (IOException e) {
      failed(head, draft, e);
      giveUpIfHopeless();
    }
  }

  private JournalFile startJournal(Path head) throws IOException {
    Files.createDirectories(Objects.requireNonNull(head.getParent()));
    JournalFile own = new JournalFile(head);
    journal = own;
    Files.deleteIfExists(head);
    own.keep(0);
    return own;
  }

  /** Says how many bytes of the journal it lists. */
  private long write(Path draft, JournalFile own, Content content) throws IOException {
    try (SnapshotWriter out = new SnapshotWriter(draft, own)) {
      out.writeLong(FORM);
      out.writeInt(orbits);
      shared.values.save(out);
      LoadedInputs.save(shared.values, out);
      content.save(out);
      for (List<String> lines : List.of(shared.printed(), shared.warnings())) {
        out.writeInt(lines.size());
        for (String line : lines) {
          out.writeText(line);
        }
      }
      long bytes = own.length();
      out.writeLong(bytes);
      out.finish();
      return bytes;
    }
  }

  private boolean commit(Path draft, Path head, JournalFile own, long bytes) {
    try {
      own.force();
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(false);
      }
      publish(draft, head, bytes);
    } catch (IOException e) {
      failed(head, draft, e);
    }
    return true;
  }

  private void publish(Path draft, Path head, long bytes) throws IOException {
    Files.move(draft, head, StandardCopyOption.ATOMIC_MOVE);
    listedBytes = bytes;
  }

  private void failed(Path head, Path draft, IOException cause) {
    if (journal != null) {
      draft.toFile().delete();
    }
    warnings.accept(
        "no checkpoint could be saved in "
            + head.getParent()
            + ": "
            + cause.getMessage()
            + ". Name another folder with --cache-folder");
  }

  /** With a gap in the journal, the last checkpoint stays the last. */
  private void giveUpIfHopeless() {
    JournalFile own = journal;
    if (own == null || own.hasFailed()) {
      file = null;
    }
    try {
      if (own != null && own.hasFailed()) {
        own.keep(listedBytes);
      }
    } catch (IOException e) {
      warnings.accept("the end of a checkpoint could not be removed: " + e.getMessage());
    }
  }

  /** For a search that has its answer, or must start anew. It leaves another search's alone. */
  void delete() throws IOException {
    boolean own = journal != null;
    close();
    Path head = shared.limits.checkpoint().orElse(null);
    if (own && head != null) {
      head.toFile().delete();
      JournalFile.of(head).toFile().delete();
    }
  }

  @Override
  public void close() throws IOException {
    commit.join();
    if (earlier != null) {
      earlier.close();
    }
    if (journal != null) {
      journal.close();
    }
  }
}
