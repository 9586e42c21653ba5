package tla.ipa.core.internal.eval.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.zip.CRC32C;
import tla.ipa.core.internal.input.system.Folders;

/**
 * Writes the tables of a search to a file that ends in their checksum, and that only this user can
 * read.
 */
public final class SnapshotWriter implements Closeable {
  private final FileChannel file;
  private final ByteBuffer buffer = SnapshotReader.newBuffer();
  private final CRC32C checksum = new CRC32C();

  public SnapshotWriter(Path path) throws IOException {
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

  /** Without this, the file counts as damaged. */
  public void finish() throws IOException {
    flush();
    writeInt((int) checksum.getValue());
    flush();
    file.force(false);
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
