package tla.ipa.core.internal.eval.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.Race;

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
}
