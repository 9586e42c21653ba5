package tla.ipa.core.internal.eval.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashIndexTest {
  private static final int KEYS = 300_000;
  private static final int THREADS = 6;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1L << 30, 0})
  void ofThreadsThatAddOneKeyExactlyOneIsFirst(long heapBytes) throws IOException {
    try (Memory memory = new Memory(heapBytes, folder)) {
      HashIndex index = new HashIndex(new HashPages(memory), 2);
      AtomicIntegerArray firsts = new AtomicIntegerArray(KEYS);
      Race.run(
          THREADS,
          thread -> {
            for (int i = 0; i < KEYS; i++) {
              int number = thread % 2 == 0 ? i : KEYS - 1 - i;
              long key = HashIndex.mix(number + 1);
              firsts.addAndGet(number, index.add(index.segmentOf(key), key) ? 1 : 0);
            }
          });
      assertThat(IntStream.range(0, KEYS).map(firsts::get).distinct()).containsExactly(1);
      assertThat(members(index, 2 * KEYS)).isEqualTo(KEYS);
      assertThat(memory.mappedBytes() > 0).isEqualTo(heapBytes == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void ofThreadsThatAddKeysInBatchesExactlyOneIsFirst(int locks) {
    HashIndex index = new HashIndex(new HashPages(new Memory(1L << 30, null)), 4, locks);
    AtomicIntegerArray firsts = new AtomicIntegerArray(KEYS);
    Race.run(
        THREADS,
        thread -> {
          for (int start = 0; start < KEYS; start += 30) {
            int first = thread % 2 == 0 ? start : KEYS - 30 - start;
            // Each key stands twice, and the last four places have no bit.
            long[] keys =
                IntStream.range(0, 64)
                    .mapToLong(i -> HashIndex.mix(i < 60 ? first + i / 2 + 1 : KEYS + i))
                    .toArray();
            long added =
                index.addAll(
                    LongStream.of(keys).mapToInt(index::segmentOf).toArray(), keys, -1L >>> 4);
            BitSet.valueOf(new long[] {added}).stream()
                .forEach(i -> firsts.incrementAndGet(first + i / 2));
          }
        });
    assertThat(IntStream.range(0, KEYS).map(firsts::get).distinct()).containsExactly(1);
    assertThat(members(index, 2 * KEYS)).isEqualTo(KEYS);
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 30, 2 << 20})
  void aSavedSetHasTheKeysOfItsLastSaveAndGrowsOn(long heapBytes) throws IOException {
    Path head = folder.resolve("head");
    try (Memory memory = new Memory(heapBytes, folder.resolve("work"));
        JournalFile journal = new JournalFile(head)) {
      HashPages pages = new HashPages(memory);
      KeySet keys = new KeySet(pages, 4);
      for (int round = 0; round < 3; round++) {
        add(keys, 1, 50_000 * (round + 1));
        pages.makeRoom(work -> work.accept(0));
        try (SnapshotWriter out = new SnapshotWriter(head, journal)) {
          keys.save(out);
          out.finish();
        }
      }
      // Each key has been written once.
      assertThat(journal.length()).isBetween(8L * 150_000, 8L * 151_000);
      add(keys, 1, 200_000);

      KeySet loaded = new KeySet(pages, 4);
      try (SnapshotReader in = new SnapshotReader(head, journal)) {
        loaded.load(in);
      }
      assertThat(members(loaded, 200_000)).isEqualTo(150_000);
      assertThat(add(loaded, 1, 220_000)).isEqualTo(70_000);
    }
  }

  @Test
  void keysGoToSortedFilesAndNoneIsLostOrMadeUp() throws IOException {
    try (Memory memory = new Memory(6 << 20, folder)) {
      HashPages pages = new HashPages(memory, 2);
      KeySet keys = new KeySet(pages, 4);
      for (int end = 20_000; end <= 1_000_000; end += 20_000) {
        assertThat(add(keys, end - 19_999, end)).isEqualTo(20_000);
        pages.makeRoom(work -> Race.run(2, work));
        assertThat(add(keys, end / 2, end / 2 + 500)).isZero();
      }

      // The index alone would have taken 16 MB.
      assertThat(memory.mappedBytes()).isZero();
      assertThat(folder.toFile().list()).hasSize(4);
      assertThat(
              LongStream.rangeClosed(1, 200_000)
                  .map(i -> HashIndex.mix(7 * i))
                  .filter(key -> keys.contains(keys.segmentOf(key), key))
                  .count())
          .isEqualTo(1_000_000 / 7);
    }
  }

  @Test
  void withNoRoomItFailsAndDoesNotForget() {
    HashIndex index = new HashIndex(new HashPages(new Memory(2 << 20, null)), 1);
    assertThatThrownBy(() -> add(index, 1, 1_000_000)).isInstanceOf(OutOfRoomException.class);
    assertThat(members(index, 100_000)).isEqualTo(100_000);
  }

  private static long add(HashIndex index, long from, long to) {
    return LongStream.rangeClosed(from, to)
        .map(HashIndex::mix)
        .filter(key -> index.add(index.segmentOf(key), key))
        .count();
  }

  private static long members(HashIndex index, long to) {
    return LongStream.rangeClosed(1, to)
        .map(HashIndex::mix)
        .filter(key -> index.contains(index.segmentOf(key), key))
        .count();
  }
}
