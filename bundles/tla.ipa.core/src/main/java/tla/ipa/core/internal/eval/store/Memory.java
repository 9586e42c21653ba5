package tla.ipa.core.internal.eval.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The room for the tables of one search: pages on the heap up to a budget, then in a file. */
public final class Memory implements Closeable {
  private static final int REGION_BYTES = 32 << 20;

  private final long budget;
  private final @Nullable Path folder;
  private final List<FileChannel> files = new ArrayList<>();
  private long used;
  private long mappedBytes;
  private @Nullable FileChannel pages;
  private ByteBuffer region = ByteBuffer.allocate(0);

  /** With no folder, a search that outgrows the budget ends in an {@link OutOfRoomException}. */
  public Memory(long budget, @Nullable Path folder) {
    this.budget = budget;
    this.folder = folder;
  }

  public long budget() {
    return budget;
  }

  /** Says whether so many more bytes may go on the heap, and counts them if so. */
  public synchronized boolean reserve(long bytes) {
    boolean fits = used + bytes <= budget;
    used += fits ? bytes : 0;
    return fits;
  }

  public synchronized long mappedBytes() {
    return mappedBytes;
  }

  /** A new, empty file, which is closed with this. */
  public synchronized FileChannel newFile() {
    if (folder == null) {
      throw new OutOfRoomException("The search ran out of memory.");
    }
    try {
      FileChannel file =
          FileChannel.open(
              Files.createDirectories(folder).resolve("states-" + files.size()),
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      files.add(file);
      return file;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** For a failure of one of its files. */
  public OutOfRoomException failure(IOException cause) {
    return OutOfRoomException.onDisk(folder, cause);
  }

  /** A page of zeros that lives in a file. */
  synchronized ByteBuffer map(int bytes) {
    if (region.remaining() < bytes) {
      region = newRegion();
    }
    ByteBuffer page = region.slice().limit(bytes).order(ByteOrder.nativeOrder());
    region.position(region.position() + bytes);
    return page;
  }

  private ByteBuffer newRegion() {
    FileChannel file = pages == null ? newFile() : pages;
    pages = file;
    try {
      // On a full disk a write fails cleanly, but a store to a sparse mapping kills the process.
      ByteBuffer zeros = ByteBuffer.allocate(1 << 20);
      for (long at = 0; at < REGION_BYTES; ) {
        at += file.write(zeros.clear(), mappedBytes + at);
      }
      ByteBuffer mapped = file.map(FileChannel.MapMode.READ_WRITE, mappedBytes, REGION_BYTES);
      mappedBytes += REGION_BYTES;
      return mapped;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    for (FileChannel file : files) {
      file.close();
    }
  }
}
