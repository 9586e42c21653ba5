package tla.ipa.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TupleTableTest {
  @Test
  void threadsThatAddTheSameTuplesGetTheSameNumbers() {
    int count = 200_000;
    TupleTable table = new TupleTable(3);
    AtomicInteger added = new AtomicInteger();
    try (Workers workers = new Workers(4)) {
      workers.forEach(
          0,
          4,
          (worker, ignored) ->
              IntStream.range(0, count)
                  .filter(i -> table.add(new int[] {i % 7, i / 7, -i}) >= 0)
                  .forEach(i -> added.incrementAndGet()));
    }
    assertThat(added).hasValue(count);
    assertThat(table.size()).isEqualTo(count);
    assertThat(
            IntStream.range(0, count)
                .allMatch(i -> table.get(table.find(new int[] {i % 7, i / 7, -i}), 2) == -i))
        .isTrue();
    assertThat(table.find(new int[] {1, 1, 1})).isEqualTo(-1);
  }
}
