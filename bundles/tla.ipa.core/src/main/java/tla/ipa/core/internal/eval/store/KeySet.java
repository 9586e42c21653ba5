package tla.ipa.core.internal.eval.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An index whose entries are keys, such as the hashes of states. When memory is short, the keys of
 * a segment move to a sorted file. A reader with no lock sees only those that have come since. Once
 * it has been saved, it writes each new key to the checkpoint's journal.
 */
public final class KeySet extends HashIndex {
  /** To move a segment rewrites its file, so it must have grown by this part of that. */
  private static final int LEAST_GROWTH = 8;

  private static final int LEAST_PAGES = 4;

  /** Up to so many threads do best with few locks, each taken once for a batch. */
  private static final int FEW_THREADS = 4;

  private final HashPages pages;
  private final Segment[] segments;
  private @Nullable Journal journal;
  private boolean spilled;

  /** The number of segments is a power of two. */
  public KeySet(HashPages pages, int segmentCount) {
    super(
        pages,
        segmentCount,
        pages.threads() > FEW_THREADS
            ? segmentCount
            : Math.min(segmentCount, Math.max(1, pages.threads() / 2)));
    this.pages = pages;
    segments = new Segment[segmentCount];
    Arrays.setAll(segments, Segment::new);
    pages.register(this);
  }

  /** What a segment has outside the index. */
  final class Segment {
    private final int number;
    private @Nullable SortedKeys onDisk;
    private Journal.@Nullable Buffer unsaved;

    /** Keeps the compiler from dropping the reads that fill the processor's cache. */
    long fetched;

    private Segment(int number) {
      this.number = number;
    }

    int pageCount() {
      return pageCountOf(number);
    }

    private long countOnDisk() {
      return onDisk == null ? 0 : onDisk.count();
    }

    private boolean isOnDisk(long key) {
      return onDisk != null && onDisk.contains(key);
    }

    private LongSupplier keysOnDisk() {
      return onDisk == null ? () -> 0 : onDisk.reader();
    }

    private void note(long key) {
      if (unsaved != null) {
        unsaved.room(Long.BYTES).putLong(key);
      }
    }

    /** No thread may be using the set, but to do this to other segments. */
    void spill() {
      SortedKeys old = onDisk;
      LongSupplier oldKeys = keysOnDisk();
      if (old != null) {
        old.releasePages();
      }
      SortedKeys merged = new SortedKeys(pages, countOnDisk() + entryCountOf(number));
      long[] next = {oldKeys.getAsLong()};
      forEachInOrder(
          number,
          key -> {
            for (;
                next[0] != 0 && Long.compareUnsigned(next[0], key) < 0;
                next[0] = oldKeys.getAsLong()) {
              merged.add(next[0]);
            }
            merged.add(key);
          });
      for (long key = next[0]; key != 0; key = oldKeys.getAsLong()) {
        merged.add(key);
      }
      merged.finish();
      onDisk = merged;
      spilled = true;
      clear(number);
      if (old != null) {
        old.deleteFile();
      }
    }
  }

  Stream<Segment> worthSpilling() {
    return Stream.of(segments)
        .filter(
            segment ->
                segment.pageCount() >= LEAST_PAGES
                    && (long) LEAST_GROWTH * segment.pageCount() * (HashPages.SLOTS / 2)
                        > segment.countOnDisk());
  }

  @Override
  public long addAll(int[] numbers, long[] keys, long places) {
    long sum = 0;
    for (long left = spilled ? places : 0; left != 0; left &= left - 1) {
      int at = Long.numberOfTrailingZeros(left);
      SortedKeys onDisk = segments[numbers[at]].onDisk;
      sum += onDisk == null ? 0 : onDisk.touch(keys[at]);
    }
    if (sum == 1) {
      segments[0].fetched++;
    }
    return super.addAll(numbers, keys, places);
  }

  /** A key that is met again on disk goes into the index too, as it may well come a third time. */
  @Override
  public boolean insert(int number, long key) {
    if (!super.insert(number, key) || segments[number].isOnDisk(key)) {
      return false;
    }
    segments[number].note(key);
    return true;
  }

  @Override
  public boolean contains(int number, long key) {
    synchronized (lockOf(number)) {
      return super.contains(number, key) || segments[number].isOnDisk(key);
    }
  }

  /** No thread may be at work. */
  public void save(SnapshotWriter out) throws IOException {
    if (journal == null) {
      startToNote(out.newJournal());
      for (Segment segment : segments) {
        forEach(segment.number, segment::note);
        LongStream.generate(segment.keysOnDisk())
            .limit(segment.countOnDisk())
            .forEach(segment::note);
      }
    }
    Stream.of(segments).forEach(segment -> Objects.requireNonNull(segment.unsaved).flush());
    out.writeJournal(Objects.requireNonNull(journal));
  }

  private void startToNote(Journal to) {
    journal = to;
    Stream.of(segments).forEach(segment -> segment.unsaved = to.new Buffer(segment.number));
  }

  /** Fills a set that is still empty. No thread may be at work. */
  public void load(SnapshotReader in) throws IOException {
    startToNote(in.readJournal(this::load));
  }

  private void load(ByteBuffer piece) {
    int number = piece.getInt();
    long[] keys = new long[Long.SIZE];
    long[] slots = new long[keys.length];
    while (piece.hasRemaining()) {
      int count = Math.min(keys.length, piece.remaining() / Long.BYTES);
      for (int i = 0; i < count; i++) {
        keys[i] = piece.getLong();
        slots[i] = home(number, keys[i]);
      }
      segments[number].fetched += touch(slots, count);
      for (int i = 0; i < count; i++) {
        super.insert(number, keys[i]);
      }
    }
    pages.makeRoom(work -> work.accept(0));
  }
}
