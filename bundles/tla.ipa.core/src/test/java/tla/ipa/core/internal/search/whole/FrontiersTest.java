package tla.ipa.core.internal.search.whole;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.Frontier;

class FrontiersTest {
  /** The subsets of 40 things, level by level. */
  private static long subsetsUpTo(int levels) {
    long all = 0;
    long level = 1;
    for (int size = 0; size < levels; size++) {
      all += level;
      level = level * (40 - size) / (size + 1);
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12, 16, 20, 24, 30})
  void theRangeHoldsTheTrueSize(int levels) {
    Frontier.Estimate range =
        Frontiers.estimate(levels, FrontiersTest::subsetsUpTo, subsetsUpTo(levels)).orElseThrow();

    assertThat(1L << 40).isBetween(range.least(), range.most());
    assertThat(range.least()).isGreaterThanOrEqualTo(subsetsUpTo(levels));
  }

  @Test
  void aFewLevelsOrEndlessOnesGiveNoEstimate() {
    assertThat(Frontiers.estimate(4, FrontiersTest::subsetsUpTo, 20_000)).isEmpty();
    assertThat(Frontiers.estimate(5_000, levels -> levels, 5_000)).isEmpty();
  }
}
