package tla.ipa.core.internal.eval.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.system.Folders;

/**
 * The part of a checkpoint that only grows: the pieces of all its journals. Only this user can read
 * it, and only one search can have it open.
 */
public final class JournalFile implements Closeable {
  private static final String SUFFIX = ".journal";
  private static final String DRAFT_SUFFIX = ".draft";

  private final FileChannel channel;
  private final AtomicLong length = new AtomicLong();
  private volatile @Nullable IOException failure;

  /** Opens that of the checkpoint, to be written from the start unless {@link #keep} is called. */
  public JournalFile(Path checkpoint) throws IOException {
    Path path = of(checkpoint);
    channel =
        FileChannel.open(
            path,
            Set.of(StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE),
            Folders.privately(path, "rw-------"));
    if (!lock(channel)) {
      channel.close();
      throw new InUseException();
    }
  }

  /** Another search has the file open. */
  public static final class InUseException extends IOException {
    private static final long serialVersionUID = 1L;

    InUseException() {
      super("another check is using it");
    }
  }

  /** Where a checkpoint has this file. */
  public static Path of(Path checkpoint) {
    return checkpoint.resolveSibling(checkpoint.getFileName() + SUFFIX);
  }

  /** Where the next head of a checkpoint is written. */
  public static Path draftOf(Path checkpoint) {
    return checkpoint.resolveSibling(checkpoint.getFileName() + DRAFT_SUFFIX);
  }

  /** The checkpoint that a file belongs to. */
  public static Path checkpointOf(Path file) {
    return file.resolveSibling(file.getFileName().toString().replaceFirst("\\.\\w+$", ""));
  }

  /** Whether a search is writing the checkpoint. */
  public static boolean isInUse(Path checkpoint) {
    try (FileChannel file = FileChannel.open(of(checkpoint), StandardOpenOption.WRITE)) {
      return !lock(file);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean lock(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // The file system has no locks. The checksums still tell if two searches have written.
      return true;
    }
  }

  /** Drops all but so many bytes, and goes on after them. */
  public void keep(long bytes) throws IOException {
    channel.truncate(bytes);
    length.set(bytes);
  }

  /** Says where the piece is. A failure is kept for {@link #length}, since the search can go on. */
  long append(ByteBuffer piece) {
    long offset = length.getAndAdd(piece.remaining());
    try {
      if (failure == null) {
        SpillFile.write(channel, piece, offset);
      }
    } catch (IOException e) {
      failure = e;
    }
    return offset;
  }

  void read(ByteBuffer into, long offset) throws IOException {
    SpillFile.read(channel, into, offset);
  }

  /** The bytes of all pieces so far. It fails if one of them could not be written. */
  public long length() throws IOException {
    IOException cause = failure;
    if (cause != null) {
      throw cause;
    }
    return length.get();
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /** Returns once its pieces would outlast a loss of power. */
  public void force() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
