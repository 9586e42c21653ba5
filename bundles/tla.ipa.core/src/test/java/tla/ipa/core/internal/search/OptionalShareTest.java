package tla.ipa.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionalShareTest {
  /** The optional strategies take every turn that they may have. */
  @ParameterizedTest
  @ValueSource(ints = {1, 25, 250})
  void theWholeSpecHasOverHalfOfTheWorkAndNeverWaitsLong(int millisInARound) {
    OptionalShare share = new OptionalShare();
    long round = millisInARound * Work.MILLISECOND;
    long whole = 0;
    long waited = 0;
    for (long all = round; all < 100 * Work.SECOND; all += round) {
      boolean optional = share.allowsMore();
      share.add(optional, round);
      whole += optional ? 0 : round;
      waited = optional ? waited + round : 0;
      assertThat(waited).isLessThan(Work.SECOND / 2);
      if (all > 15 * Work.SECOND) {
        assertThat(whole / (double) all).isBetween(0.55, 0.75);
      }
    }
  }
}
