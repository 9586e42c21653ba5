package tla.ipa.core.internal.eval.store;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;

/** A file of one search, which threads read and append to at once. A failure names its folder. */
public final class SpillFile {
  private final Path path;
  private final FileChannel channel;
  private final AtomicLong length = new AtomicLong();

  SpillFile(Path path) throws IOException {
    this.path = path;
    channel =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
  }

  /** Writes what remains in the buffer, and says where. */
  public long append(ByteBuffer bytes) {
    long offset = length.getAndAdd(bytes.remaining());
    try {
      write(channel, bytes, offset);
    } catch (IOException e) {
      throw failure(e);
    }
    return offset;
  }

  /** Fills what remains of the buffer. */
  public void read(ByteBuffer into, long offset) {
    try {
      read(channel, into, offset);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  static void write(FileChannel file, ByteBuffer bytes, long offset) throws IOException {
    for (long at = offset; bytes.hasRemaining(); ) {
      at += file.write(bytes, at);
    }
  }

  static void read(FileChannel file, ByteBuffer into, long offset) throws IOException {
    for (long start = offset - into.position(); into.hasRemaining(); ) {
      if (file.read(into, start + into.position()) < 0) {
        throw new EOFException("a file has been cut short");
      }
    }
  }

  /** Appends zeros, in whole megabytes, and maps them into memory. */
  ByteBuffer map(int bytes) {
    long offset = length.get();
    // On a full disk a write fails cleanly, but a store to a sparse mapping kills the process.
    ByteBuffer zeros = ByteBuffer.allocate(1 << 20);
    while (length.get() < offset + bytes) {
      append(zeros.clear());
    }
    try {
      return channel.map(FileChannel.MapMode.READ_WRITE, offset, bytes);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  void close() throws IOException {
    channel.close();
  }

  void delete() {
    try {
      close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private OutOfRoomException failure(IOException cause) {
    return OutOfRoomException.onDisk(path.getParent(), cause);
  }
}
