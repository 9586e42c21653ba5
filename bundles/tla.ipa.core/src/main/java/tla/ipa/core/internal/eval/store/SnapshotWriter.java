package tla.ipa.core.internal.eval.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.system.Folders;

/**
 * Writes the head of a checkpoint: a file that ends in its checksum, and that only this user can
 * read. A large table goes to a {@link Journal}, which the head only lists.
 */
public final class SnapshotWriter implements Closeable {
  private final FileChannel file;
  private final ByteBuffer buffer = SnapshotReader.newBuffer();
  private final CRC32C checksum = new CRC32C();

  private final @Nullable JournalFile journals;

  /** For what has no journal. */
  public SnapshotWriter(Path path) throws IOException {
    this(path, null);
  }

  public SnapshotWriter(Path path, @Nullable JournalFile journals) throws IOException {
    this.journals = journals;
    file =
        FileChannel.open(
            path,
            Set.of(
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE),
            Folders.privately(path, "rw-------"));
  }

  public void writeInt(int value) throws IOException {
    if (buffer.remaining() < Integer.BYTES) {
      flush();
    }
    buffer.putInt(value);
  }

  public void writeLong(long value) throws IOException {
    writeInt((int) (value >>> 32));
    writeInt((int) value);
  }

  public void writeInts(int[] values) throws IOException {
    writeInt(values.length);
    for (int value : values) {
      writeInt(value);
    }
  }

  public void writeText(String text) throws IOException {
    writeInts(text.chars().toArray());
  }

  /** It serves the later checkpoints of this search too. */
  public Journal newJournal() {
    return new Journal(Objects.requireNonNull(journals));
  }

  public void writeJournal(Journal journal) throws IOException {
    journal.save(this);
  }

  /** Without this, the file counts as damaged. */
  public void finish() throws IOException {
    flush();
    writeInt((int) checksum.getValue());
    flush();
  }

  private void flush() throws IOException {
    checksum.update(buffer.flip().duplicate());
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
    buffer.clear();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
