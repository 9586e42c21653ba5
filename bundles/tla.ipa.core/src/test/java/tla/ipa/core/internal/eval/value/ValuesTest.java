package tla.ipa.core.internal.eval.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.JournalFile;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.Race;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;

class ValuesTest {
  private static final int COUNT = 60_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1L << 30, 0})
  void threadsThatMakeEqualValuesGetOneId(long heapBytes) throws IOException {
    try (Memory memory = new Memory(heapBytes, folder)) {
      Values values = new Values(memory, new HashPages(memory), List.of("a", "b"), 1_000);
      int[][] ids = new int[4][COUNT];
      Race.run(
          ids.length,
          thread -> Arrays.setAll(ids[thread], i -> record(values, i, thread % 2 == 0)));
      for (int[] own : ids) {
        assertThat(own).isEqualTo(ids[0]);
      }
      assertThat(IntStream.of(ids[0]).distinct().count()).isEqualTo(COUNT);
      int b = values.atoms.string("b");
      assertThat(IntStream.range(0, COUNT))
          .allMatch(
              i -> values.intOf(values.functions.apply(ids[0][i], b)) == Integer.MAX_VALUE - i);
    }
  }

  private static int record(Values values, int number, boolean forwards) {
    int[] keys = {values.atoms.string("a"), values.atoms.string("b")};
    int set = values.sets.of(values.number(number % 7), values.number(number % 11));
    int large = values.number(Integer.MAX_VALUE - number);
    return forwards
        ? values.functions.ofPairs(keys, new int[] {set, large})
        : values.functions.ofPairs(new int[] {keys[1], keys[0]}, new int[] {large, set});
  }

  private static Values sharingFrom(long words) {
    Memory memory = new Memory(1L << 30, null);
    return new Values(new ValueTable(memory, new HashPages(memory), words), List.of(), 100_000);
  }

  /** The even numbers from 0 on. */
  private static int[] evens(Values values, int size) {
    return IntStream.range(0, size).map(i -> values.number(2 * i)).toArray();
  }

  private static int identity(Values values, int size) {
    return values.functions.ofPairs(evens(values, size), evens(values, size));
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 16, 17, 32, 33, 48, 49, 256, 257, 4096, 4097})
  void aValueInPartsIsReadAndChangedAsAnyOther(int size) {
    Values values = sharingFrom(0);
    int[] evens = evens(values, size);
    int set = values.sets.of(evens.clone());
    int function = identity(values, size);

    for (int id : List.of(set, function, values.tuple(evens))) {
      assertThat(values.children(id)).isEqualTo(evens);
      assertThat(IntStream.range(0, size).map(i -> values.child(id, i)).toArray()).isEqualTo(evens);
    }
    assertThat(values.functions.domain(function)).isEqualTo(set);
    for (int i : List.of(0, size / 2, size - 1)) {
      int odd = values.number(2 * i + 1);
      assertThat(values.sets.indexOf(set, evens[i])).isEqualTo(i);
      assertThat(values.sets.contains(set, odd)).isFalse();
      assertThat(values.functions.apply(function, evens[i])).isEqualTo(evens[i]);
      assertThat(values.functions.apply(values.tuple(evens), values.number(i + 1)))
          .isEqualTo(evens[i]);
      int changed = values.functions.replaced(function, i, odd);
      assertThat(values.order.compare(function, changed)).isNegative();
      assertThat(values.functions.replaced(changed, i, evens[i])).isEqualTo(function);

      Drafts drafts = new Drafts(values);
      drafts.replacing(function, i, odd);
      drafts.with(set, odd);
      drafts.store();
      assertThat(drafts.idOf(0)).isEqualTo(changed);
      assertThat(values.sets.minus(drafts.idOf(1), values.sets.of(odd))).isEqualTo(set);
    }
  }

  @Test
  void largeValuesThatDifferLittleTakeLittleRoom() {
    Values values = sharingFrom(10_000);
    int whole = identity(values, 2_000);
    for (int i = 1; i <= 1_000; i++) {
      values.functions.replaced(whole, i, values.number(-i));
    }

    assertThat(values.wordCount()).isLessThan(80_000);
    assertThat(identity(values, 2_000)).isEqualTo(whole);
  }

  @Test
  void savedValuesKeepTheirIdsAndEachIsWrittenOnce() throws IOException {
    Values values = sharingFrom(20_000);
    Drafts drafts = new Drafts(values);
    int empty = values.sets.of();
    Path head = folder.resolve("head");
    int[] ids = new int[300];
    Values loaded = sharingFrom(20_000);
    try (JournalFile journal = new JournalFile(head)) {
      for (int size = 1; size < ids.length; size++) {
        drafts.clear();
        drafts.replacing(identity(values, size), 0, Ids.TRUE);
        drafts.store();
        ids[size] = drafts.idOf(0);
        if (size % 50 == 49) {
          try (SnapshotWriter out = new SnapshotWriter(head, journal)) {
            values.save(out);
            out.finish();
          }
        }
      }
      assertThat(journal.length())
          .isBetween(4 * values.wordCount(), 4 * values.wordCount() + 1_000);
      try (SnapshotReader in = new SnapshotReader(head, journal)) {
        loaded.load(in);
      }
    }

    assertThat(loaded.sets.of()).isEqualTo(empty);
    for (int size = 1; size < ids.length; size++) {
      assertThat(loaded.functions.replaced(identity(loaded, size), 0, Ids.TRUE))
          .isEqualTo(ids[size]);
    }
    assertThat(loaded.wordCount()).isEqualTo(values.wordCount());
  }
}
