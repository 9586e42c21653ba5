package tla.ipa.core.internal.eval.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link SnapshotWriter} wrote. It opens only a file whose checksum is right. */
public final class SnapshotReader implements Closeable {
  private final FileChannel file;
  private final ByteBuffer buffer = newBuffer();

  private final @Nullable JournalFile journals;

  private Runnable afterPiece = () -> {};

  /** For what has no journal. */
  public SnapshotReader(Path path) throws IOException {
    this(path, null);
  }

  public SnapshotReader(Path path, @Nullable JournalFile journals) throws IOException {
    this.journals = journals;
    file = FileChannel.open(path);
    try {
      verify();
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  static ByteBuffer newBuffer() {
    return ByteBuffer.allocateDirect(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void verify() throws IOException {
    CRC32C checksum = new CRC32C();
    for (long left = file.size() - Integer.BYTES; left > 0; ) {
      int read = file.read(buffer.clear().limit((int) Math.min(left, buffer.capacity())));
      if (read < 0) {
        throw new EOFException();
      }
      left -= read;
      checksum.update(buffer.flip());
    }
    buffer.clear().limit(0);
    if (file.size() <= Integer.BYTES || readInt() != (int) checksum.getValue()) {
      throw new IOException("its checksum is wrong");
    }
    file.position(0);
    buffer.clear().limit(0);
  }

  public int readInt() throws IOException {
    while (buffer.remaining() < Integer.BYTES) {
      if (file.read(buffer.compact()) < 0) {
        throw new EOFException("it ends too soon");
      }
      buffer.flip();
    }
    return buffer.getInt();
  }

  public long readLong() throws IOException {
    return (long) readInt() << 32 | (readInt() & 0xffffffffL);
  }

  public int[] readInts() throws IOException {
    int[] values = new int[readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readInt();
    }
    return values;
  }

  public String readText() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int character : readInts()) {
      text.append((char) character);
    }
    return text.toString();
  }

  /** Has it run after each piece of a journal, so that a long reading can be stopped. */
  public void afterEachPiece(Runnable chore) {
    afterPiece = chore;
  }

  /** Hands over each piece once its checksum is seen to be right. The journal can then go on. */
  public Journal readJournal(Consumer<ByteBuffer> taker) throws IOException {
    Journal journal = new Journal(Objects.requireNonNull(journals));
    journal.load(this, taker.andThen(piece -> afterPiece.run()));
    return journal;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
