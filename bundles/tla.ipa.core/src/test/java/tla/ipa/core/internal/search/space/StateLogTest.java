package tla.ipa.core.internal.search.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.Race;

class StateLogTest {
  private static final int WIDTH = 40;
  private static final int EACH = 20_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {Long.MAX_VALUE, 100_000, 0})
  void everyRecordOfEveryThreadIsReadBackOnce(long allowance) throws IOException {
    try (Memory memory = new Memory(1L << 30, folder)) {
      StateLog log = new StateLog(WIDTH, memory, allowance);
      Race.run(
          4,
          thread -> {
            StateLog.Writer writer = log.new Writer();
            for (int i = 0; i < EACH; i++) {
              writer.add(record(thread * EACH + i), 0);
              if (i % 1000 == 999) {
                // A reader meets blocks that are in the file, and those still on their way there.
                int[] latest = log.record(log.size() - 1);
                assertThat(latest).startsWith(record(latest[0]));
              }
            }
            writer.finish();
          });
      BitSet read = new BitSet();
      StateLog.Reader reader = log.new Reader();
      for (int index = 0; index < log.blockCount(); index++) {
        reader.open(log.block(index));
        for (int i = 0; i < log.block(index).count; i++) {
          reader.next();
          read.set(
              reader.record[0],
              Arrays.equals(reader.record, 0, WIDTH, record(reader.record[0]), 0, WIDTH));
        }
      }
      assertThat(read.cardinality()).isEqualTo(4 * EACH).isEqualTo(log.size());
    }
  }

  private static int[] record(int number) {
    return IntStream.range(0, WIDTH)
        .map(i -> (i % 2 == 0 ? number : -number) / (1 + i * i))
        .toArray();
  }
}
