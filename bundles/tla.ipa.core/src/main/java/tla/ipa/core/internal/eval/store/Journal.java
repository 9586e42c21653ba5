package tla.ipa.core.internal.eval.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * What has been added to one table, in pieces that are written once. A checkpoint only lists them,
 * with their checksums. Threads may append at once.
 */
public final class Journal {
  private final JournalFile file;

  /** Two longs for each piece: its offset, and its length with its checksum. */
  private long[] pieces = new long[16];

  private int length;

  Journal(JournalFile file) {
    this.file = file;
  }

  public static ByteBuffer newPiece(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Writes what remains in the buffer, which it leaves as it is. */
  public void append(ByteBuffer piece) {
    long summary = summaryOf(piece);
    list(file.append(piece.duplicate()), summary);
  }

  private static long summaryOf(ByteBuffer piece) {
    CRC32C checksum = new CRC32C();
    checksum.update(piece.duplicate());
    return (long) piece.remaining() << 32 | checksum.getValue();
  }

  private synchronized void list(long offset, long summary) {
    pieces = length < pieces.length ? pieces : Arrays.copyOf(pieces, 2 * length);
    pieces[length++] = offset;
    pieces[length++] = summary;
  }

  synchronized void save(SnapshotWriter out) throws IOException {
    out.writeInt(length / 2);
    for (int i = 0; i < length; i++) {
      out.writeLong(pieces[i]);
    }
  }

  void load(SnapshotReader in, Consumer<ByteBuffer> taker) throws IOException {
    ByteBuffer piece = newPiece(0);
    for (int left = in.readInt(); left > 0; left--) {
      long offset = in.readLong();
      long summary = in.readLong();
      int bytes = (int) (summary >>> 32);
      piece = piece.capacity() < bytes ? newPiece(bytes) : piece;
      file.read(piece.clear().limit(bytes), offset);
      if (summaryOf(piece.flip()) != summary) {
        throw new IOException("its checksum is wrong");
      }
      list(offset, summary);
      taker.accept(piece);
    }
  }

  /** Collects small entries into pieces, for one thread at a time. Each piece starts with a tag. */
  public final class Buffer {
    private static final int LARGEST = 1 << 15;

    private final int tag;
    private ByteBuffer piece = newPiece(0);

    public Buffer(int tag) {
      this.tag = tag;
    }

    /** Where to put an entry of so many bytes, which are few. */
    public ByteBuffer room(int bytes) {
      if (piece.remaining() < bytes) {
        flush();
        if (piece.capacity() < LARGEST) {
          piece = newPiece(LARGEST).putInt(tag);
        }
      }
      return piece;
    }

    public void flush() {
      if (piece.position() > Integer.BYTES) {
        append(piece.flip());
        piece.clear().putInt(tag);
      }
    }
  }
}
