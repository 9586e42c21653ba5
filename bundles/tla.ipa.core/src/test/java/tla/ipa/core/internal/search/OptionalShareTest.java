package tla.ipa.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.search.Strategy.Role;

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
      Role wish = all / round % 3 == 0 ? Role.OPTIONAL_HUNT : Role.OPTIONAL_REDUCTION;
      Role role =
          Stream.of(wish, Role.OPTIONAL_HUNT, Role.REQUIRED)
              .filter(share::allowsMore)
              .findFirst()
              .orElseThrow();
      share.add(role, round);
      boolean optional = role != Role.REQUIRED;
      whole += optional ? 0 : round;
      waited = optional ? waited + round : 0;
      assertThat(waited).isLessThan(Work.SECOND / 2);
      if (all > 15 * Work.SECOND) {
        assertThat(whole / (double) all).isBetween(0.51, 0.7);
      }
    }
  }

  @Test
  void reductionsThatLeadNowhereLeaveTheHuntItsStart() {
    OptionalShare share = new OptionalShare();
    share.add(Role.OPTIONAL_REDUCTION, 4 * Work.SECOND);
    share.add(Role.REQUIRED, Work.SECOND);
    assertThat(share.allowsMore(Role.OPTIONAL_REDUCTION)).isFalse();
    assertThat(share.allowsMore(Role.OPTIONAL_HUNT)).isTrue();
  }

  @Test
  void aLongHuntLeavesRoomForAProof() {
    OptionalShare share = new OptionalShare();
    share.add(Role.OPTIONAL_HUNT, 40 * Work.SECOND);
    share.add(Role.REQUIRED, 100 * Work.SECOND);
    assertThat(share.allowsMore(Role.OPTIONAL_HUNT)).isFalse();
    assertThat(share.allowsMore(Role.OPTIONAL_REDUCTION)).isTrue();
  }
}
