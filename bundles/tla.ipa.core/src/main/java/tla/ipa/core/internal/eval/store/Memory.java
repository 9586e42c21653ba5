package tla.ipa.core.internal.eval.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The room for the tables of one search: pages on the heap up to a budget, then in files. */
public final class Memory implements Closeable {
  private static final int LEAST_REGION = 32 << 20;
  private static final int LARGEST_REGION = 1 << 30;

  private final long budget;
  private final @Nullable Path folder;
  private final Set<SpillFile> files = new HashSet<>();
  private int fileCount;
  private long used;
  private long mappedBytes;
  private @Nullable SpillFile pages;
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

  public synchronized long unreserved() {
    return budget - used;
  }

  public boolean hasFolder() {
    return folder != null;
  }

  public synchronized long mappedBytes() {
    return mappedBytes;
  }

  /** A new, empty file, which is closed with this. */
  public synchronized SpillFile newFile() {
    if (folder == null) {
      throw new OutOfRoomException("The search ran out of memory.");
    }
    try {
      SpillFile file =
          new SpillFile(Files.createDirectories(folder).resolve("states-" + fileCount++));
      files.add(file);
      return file;
    } catch (IOException e) {
      throw OutOfRoomException.onDisk(folder, e);
    }
  }

  void delete(SpillFile file) {
    file.delete();
    synchronized (this) {
      files.remove(file);
    }
  }

  /** A page of zeros that lives in a file. */
  synchronized ByteBuffer map(int bytes) {
    if (region.remaining() < bytes) {
      // The system allows only so many mappings, so they grow with the file.
      int size =
          (int)
              Math.max(
                  LEAST_REGION, Math.min(LARGEST_REGION, Long.highestOneBit(mappedBytes / 256)));
      pages = pages == null ? newFile() : pages;
      region = pages.map(size);
      mappedBytes += size;
    }
    ByteBuffer page = region.slice().limit(bytes).order(ByteOrder.nativeOrder());
    region.position(region.position() + bytes);
    return page;
  }

  @Override
  public synchronized void close() throws IOException {
    for (SpillFile file : files) {
      file.close();
    }
  }
}
