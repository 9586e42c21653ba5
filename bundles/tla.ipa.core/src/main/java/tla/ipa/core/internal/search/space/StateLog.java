package tla.ipa.core.internal.search.space;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.IntPages;
import tla.ipa.core.internal.eval.store.Journal;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.store.SpillFile;

/**
 * The states of one space in the order found. It is the queue, and the way back for a trace. A
 * record is some ints; a block stores each as its difference from the one before. Blocks past an
 * allowance of memory go to a file. No thread waits for another: each writes its own blocks there,
 * and to the journal of a checkpoint.
 */
public final class StateLog {
  private static final int PIECE_BYTES = 1 << 17;

  /** The ints that describe a block: its index, count, depth and length, and its first number. */
  private static final int HEADER = 6;

  /** What a block on the heap takes beside its words. */
  private static final int OVERHEAD_BYTES = 112;

  /** Records that were found together, at one depth. */
  public static final class Block {
    public final long first;
    public final int count;
    public final int depth;
    private final int index;
    private final int length;

    /** Null if they are in the file. */
    private final int @Nullable [] words;

    private Block(int index, int count, int depth, int length, long first, int @Nullable [] words) {
      this.index = index;
      this.count = count;
      this.depth = depth;
      this.length = length;
      this.first = first;
      this.words = words;
    }

    private int bytes() {
      return Integer.BYTES * (HEADER + length);
    }
  }

  public final int width;
  private final Memory memory;
  private final AtomicLong allowance;
  private final AtomicReference<Block> last =
      new AtomicReference<>(new Block(-1, 0, 0, 0, 0, null));
  private final Map<Integer, Block> onHeap = new ConcurrentHashMap<>();

  /** For each block in the file: its count, depth and length, its first number, and its offset. */
  private final IntPages directory;

  private volatile @Nullable SpillFile file;
  private final Queue<Outbox> outboxes = new ConcurrentLinkedQueue<>();
  private @Nullable Journal journal;

  public StateLog(int width, Memory memory, long allowance) {
    this.width = width;
    this.memory = memory;
    this.allowance = new AtomicLong(allowance);
    directory = new IntPages(memory, entryOf(Integer.MAX_VALUE));
  }

  private Block lastBlock() {
    return Objects.requireNonNull(last.get());
  }

  public long size() {
    Block end = lastBlock();
    return end.first + end.count;
  }

  public int blockCount() {
    return lastBlock().index + 1;
  }

  public Block block(int index) {
    // It goes round only if the block's thread is just now putting it in place.
    for (; ; Thread.onSpinWait()) {
      Block block = onHeap.get(index);
      if (block != null) {
        return block;
      }
      long at = entryOf(index);
      directory.cover(entryOf(index + 1));
      int count = directory.get(at);
      VarHandle.acquireFence();
      if (count != 0) {
        return new Block(
            index,
            count,
            directory.get(at + 1),
            directory.get(at + 2),
            directory.getLong(at + 3),
            null);
      }
    }
  }

  private static long entryOf(int index) {
    return 7L * index;
  }

  /** The index of the first block that is deeper. The levels must have been kept apart. */
  public int endOfLevel(int depth) {
    return lastBlock().depth <= depth ? blockCount() : firstBlock(block -> block.depth > depth);
  }

  /** The first for which it holds, as it must for all later ones, or else the number of blocks. */
  private int firstBlock(Predicate<Block> test) {
    int low = 0;
    for (int high = blockCount(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(block(middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The record with that number. */
  public int[] record(long number) {
    Block block = block(firstBlock(each -> each.first + each.count > number));
    Reader reader = new Reader();
    reader.open(block);
    for (long at = block.first; at <= number; at++) {
      reader.next();
    }
    return reader.record;
  }

  private Block append(int[] words, int count, int depth) {
    while (true) {
      Block end = lastBlock();
      if (end.index == Integer.MAX_VALUE - 2) {
        throw new OutOfRoomException("The search has more states than it can number.");
      }
      Block block =
          new Block(end.index + 1, count, depth, words.length, end.first + end.count, words);
      if (last.compareAndSet(end, block)) {
        return block;
      }
    }
  }

  private SpillFile file() {
    SpillFile known = file;
    return known != null ? known : openFile();
  }

  private synchronized SpillFile openFile() {
    SpillFile opened = file == null ? memory.newFile() : file;
    file = opened;
    return opened;
  }

  /** No thread may be at work. */
  public void save(SnapshotWriter out) throws IOException {
    outboxes.forEach(Outbox::flush);
    if (journal == null) {
      journal = out.newJournal();
      copyAllTo(journal);
    }
    out.writeJournal(journal);
  }

  private void copyAllTo(Journal to) {
    Reader reader = new Reader();
    ByteBuffer piece = Journal.newPiece(PIECE_BYTES + Integer.BYTES * (HEADER + mostWords()));
    for (int index = 0; index < blockCount(); index++) {
      Block block = block(index);
      reader.open(block);
      encode(block, reader.words, piece);
      if (piece.position() >= PIECE_BYTES || index == blockCount() - 1) {
        to.append(piece.flip());
        piece.clear();
      }
    }
  }

  private static void encode(Block block, int[] words, ByteBuffer into) {
    into.putInt(block.index)
        .putInt(block.count)
        .putInt(block.depth)
        .putInt(block.length)
        .putLong(block.first);
    into.asIntBuffer().put(words, 0, block.length);
    into.position(into.position() + Integer.BYTES * block.length);
  }

  /** Fills a log that is still empty. */
  public void load(SnapshotReader in) throws IOException {
    Outbox outbox = new Outbox();
    Journal earlier =
        in.readJournal(
            piece -> {
              while (piece.hasRemaining()) {
                Block block = decode(piece);
                last.updateAndGet(end -> end.index > block.index ? end : block);
                outbox.add(block);
              }
            });
    outbox.flush();
    journal = earlier;
  }

  private static Block decode(ByteBuffer piece) {
    int index = piece.getInt();
    int count = piece.getInt();
    int depth = piece.getInt();
    int[] words = new int[piece.getInt()];
    long first = piece.getLong();
    piece.asIntBuffer().get(words);
    piece.position(piece.position() + Integer.BYTES * words.length);
    return new Block(index, count, depth, words.length, first, words);
  }

  private int mostWords() {
    return Writer.LARGE * (width + 1 + width / 32) + 1;
  }

  private static ByteBuffer newBuffer(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** One thread's latest blocks. They are on the heap until there are enough for a write. */
  private final class Outbox {
    private final List<Block> blocks = new ArrayList<>();
    private int bytes;
    private ByteBuffer piece = ByteBuffer.allocate(0);

    void add(Block block) {
      onHeap.put(block.index, block);
      blocks.add(block);
      bytes += block.bytes();
      if (bytes >= PIECE_BYTES) {
        flush();
      }
    }

    void flush() {
      long cost = bytes + (long) OVERHEAD_BYTES * blocks.size();
      boolean stays = bytes == 0 || (allowance.addAndGet(-cost) > 0 && memory.reserve(cost));
      if (bytes > 0 && (!stays || journal != null)) {
        piece = piece.capacity() < bytes ? newBuffer(bytes + PIECE_BYTES) : piece.clear();
        blocks.forEach(block -> encode(block, Objects.requireNonNull(block.words), piece));
        piece.flip();
        if (journal != null) {
          journal.append(piece);
        }
      }
      if (!stays) {
        leaveHeap(file().append(piece));
      }
      blocks.clear();
      bytes = 0;
    }

    private void leaveHeap(long start) {
      long offset = start;
      for (Block block : blocks) {
        long at = entryOf(block.index);
        directory.cover(entryOf(block.index + 1));
        directory.set(at + 1, block.depth);
        directory.set(at + 2, block.length);
        directory.setLong(at + 3, block.first);
        directory.setLong(at + 5, offset + Integer.BYTES * HEADER);
        VarHandle.releaseFence();
        directory.set(at, block.count);
        onHeap.remove(block.index);
        offset += block.bytes();
      }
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
        buffer = Journal.newPiece(Integer.BYTES * spare.length);
      }
      buffer.clear().limit(Integer.BYTES * block.length);
      file().read(buffer, directory.getLong(entryOf(block.index) + 5));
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
  public final class Writer {
    private static final int LARGE = 256;

    /** Small blocks give all threads work while a space has few states. */
    private static final int SMALL = 32;

    public int depth;

    private final Outbox outbox = new Outbox();
    private final int[] last = new int[width + 16];
    private final int[] words = new int[mostWords()];
    private int length;
    private int count;
    private int limit = SMALL;

    public Writer() {
      outboxes.add(outbox);
    }

    public void add(int[] records, int offset) {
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

    public void finish() {
      if (count > 0) {
        outbox.add(append(Arrays.copyOf(words, length), count, depth));
        Arrays.fill(last, 0);
        length = 0;
        count = 0;
        limit = size() > 50_000 ? LARGE : SMALL;
      }
    }
  }
}
