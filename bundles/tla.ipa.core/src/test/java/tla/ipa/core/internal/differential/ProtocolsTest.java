package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Reductions, deadlock and liveness on generated protocols, among nodes that are alike or nearly
 * so. Each is checked bare, with modules that the check chooses, and with a random composition that
 * hides variables. The verdict must be that of TLC on one worker, with nothing left out, and TLC
 * must find the same fault along each trace or lasso.
 */
class ProtocolsTest {
  private static final long FIRST_SEED = Long.getLong("protocols.seed", 1);
  private static final int COUNT = Integer.getInteger("protocols.count", 100);

  @Test
  void everyVerdictAgreesWithTlcAndEveryTraceIsOneOfTheSpec() throws IOException {
    Tally tally = new Tally();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      new ProtocolTrial(seed, tally).run();
      if (tally.of("specs") % 100 == 0 || tally.of("specs") == COUNT) {
        System.out.println("Up to seed " + seed + ": " + tally);
      }
    }

    assertThat(tally.faults()).isEmpty();
    assertThat(tally.of("no oracle")).isLessThanOrEqualTo(COUNT / 10);
    for (String label :
        List.of(
            "fields sliced",
            "inboxes sliced",
            "given proved with hidden variables",
            "given proved with found symmetry",
            "given proved by modules",
            "chosen proved by modules",
            "safety DEADLOCK",
            "temporal PASSED",
            "lassos confirmed")) {
      assertThat(tally.of(label)).as("%s, in %s", label, tally).isGreaterThanOrEqualTo(COUNT / 50);
    }
  }
}
