package tla.ipa.core.internal.search.space;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

/**
 * The states of one space in the order found. It is the queue, and the way back for a trace. A
 * record is some ints; a block stores each as its difference from the one before. Blocks past an
 * allowance of memory go to a file.
 */
public final class StateLog {
  private static final int WRITE_BUFFER_BYTES = 1 << 18;

  /** Records that were found together, at one depth. */
  public static final class Block {
    public final long first;
    public final int count;
    public final int depth;
    private final int length;
    private final int @Nullable [] words;
    private final long offset;

    private Block(
        long first, int count, int depth, int length, int @Nullable [] words, long offset) {
      this.first = first;
      this.count = count;
      this.depth = depth;
      this.length = length;
      this.words = words;
      this.offset = offset;
    }
  }

  final int width;

  private final Memory memory;
  private final List<Block> blocks = new ArrayList<>();
  private long allowance;
  private volatile long size;
  private @Nullable FileChannel file;
  private ByteBuffer unwritten = ByteBuffer.allocate(0);
  private volatile long written;

  StateLog(int width, Memory memory, long allowance) {
    this.width = width;
    this.memory = memory;
    this.allowance = allowance;
  }

  public long size() {
    return size;
  }

  public synchronized int blockCount() {
    return blocks.size();
  }

  public synchronized Block block(int index) {
    return blocks.get(index);
  }

  /** The index of the first block that is deeper. The levels must have been kept apart. */
  public synchronized int endOfLevel(int depth) {
    int low = 0;
    for (int high = blocks.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      low = blocks.get(middle).depth <= depth ? middle + 1 : low;
      high = low == middle + 1 ? high : middle;
    }
    return low;
  }

  private synchronized void append(int[] words, int length, int count, int depth) {
    boolean inMemory = allowance > 0 && memory.reserve(4L * length);
    allowance -= 4L * length;
    long offset = inMemory ? -1 : store(words, length);
    blocks.add(
        new Block(
            size, count, depth, length, inMemory ? Arrays.copyOf(words, length) : null, offset));
    size += count;
  }

  private long store(int[] words, int length) {
    if (unwritten.remaining() < 4 * length) {
      flush();
      if (unwritten.capacity() < 4 * length) {
        unwritten = newBuffer(Math.max(WRITE_BUFFER_BYTES, 4 * length));
      }
    }
    int position = unwritten.position();
    unwritten.asIntBuffer().put(words, 0, length);
    unwritten.position(position + 4 * length);
    return written + position;
  }

  private synchronized FileChannel flush() {
    FileChannel channel = file == null ? memory.newFile() : file;
    file = channel;
    try {
      for (unwritten.flip(); unwritten.hasRemaining(); ) {
        written += channel.write(unwritten, written);
      }
    } catch (IOException e) {
      throw memory.failure(e);
    }
    unwritten.clear();
    return channel;
  }

  private static ByteBuffer newBuffer(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
  }

  /** The record with that number. */
  public synchronized int[] record(long number) {
    int low = 0;
    for (int high = blocks.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      low = blocks.get(middle).first <= number ? middle : low;
      high = low == middle ? high : middle - 1;
    }
    Reader reader = new Reader();
    reader.open(blocks.get(low));
    for (long at = blocks.get(low).first; at <= number; at++) {
      reader.next();
    }
    return reader.record;
  }

  synchronized void save(SnapshotWriter out) throws IOException {
    Reader reader = new Reader();
    out.writeInt(blocks.size());
    for (Block block : blocks) {
      reader.open(block);
      out.writeInt(block.count);
      out.writeInt(block.depth);
      out.writeInts(Arrays.copyOf(reader.words, block.length));
    }
  }

  void load(SnapshotReader in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      int count = in.readInt();
      int depth = in.readInt();
      int[] words = in.readInts();
      append(words, words.length, count, depth);
    }
  }

  /** One thread's way through a block. */
  public final class Reader {
    public final int[] record = new int[width + 16];
    private int[] words = {};
    private int[] spare = {};
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private int at;

    public void open(Block block) {
      words = block.words != null ? block.words : read(block);
      at = 0;
      Arrays.fill(record, 0);
    }

    private int[] read(Block block) {
      if (spare.length < block.length) {
        spare = new int[2 * block.length];
        buffer = newBuffer(4 * spare.length);
      }
      FileChannel known = file;
      FileChannel channel =
          known == null || block.offset + 4L * block.length > written ? flush() : known;
      buffer.clear().limit(4 * block.length);
      try {
        while (buffer.hasRemaining()) {
          if (channel.read(buffer, block.offset + buffer.position()) < 0) {
            throw new EOFException("its file of states has been cut short");
          }
        }
      } catch (IOException e) {
        throw memory.failure(e);
      }
      buffer.flip().asIntBuffer().get(spare, 0, block.length);
      return spare;
    }

    /** Puts the next one into {@link #record}. */
    public void next() {
      int[] from = words;
      int position = at;
      for (int base = 0; base < width; base += 32) {
        for (int changed = from[position++]; changed != 0; changed &= changed - 1) {
          record[base + Integer.numberOfTrailingZeros(changed)] = from[position++];
        }
      }
      at = position;
    }
  }

  /** One thread's block in the making. */
  final class Writer {
    private static final int LARGE = 256;

    /** Small blocks give all threads work while a space has few states. */
    private static final int SMALL = 32;

    int depth;
    private final int[] last = new int[width + 16];
    private final int[] words = new int[LARGE * (width + 1 + width / 32) + 1];
    private int length;
    private int count;
    private int limit = SMALL;

    void add(int[] records, int offset) {
      int position = length;
      for (int base = 0; base < width; base += 32) {
        int maskAt = position++;
        int changed = 0;
        for (int i = base, end = Math.min(width, base + 32); i < end; i++) {
          int value = records[offset + i];
          int difference = value ^ last[i];
          int differs = (difference | -difference) >>> 31;
          words[position] = value;
          position += differs;
          changed |= differs << (i - base);
          last[i] = value;
        }
        words[maskAt] = changed;
      }
      length = position;
      if (++count == limit) {
        finish();
      }
    }

    void finish() {
      if (count > 0) {
        append(words, length, count, depth);
        Arrays.fill(last, 0);
        length = 0;
        count = 0;
        limit = size > 50_000 ? LARGE : SMALL;
      }
    }
  }
}
