package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableLinking;
import tla.ipa.core.internal.search.LinksAlone;
import tla.ipa.core.internal.tlc.TlcOutcome;

/**
 * Links alone on generated protocols, with no search of the whole spec to find a violation first.
 * They must prove just those that TLC passes, and a proof must cover every state of the spec.
 */
class LinksTest {
  private static final long FIRST_SEED = Long.getLong("links.seed", 1);
  private static final int COUNT = Integer.getInteger("links.count", 50);

  private final Tally tally = new Tally();

  @Test
  void linksProveJustWhatTlcPassesAndCoverEveryState() throws IOException {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      compare(seed);
      if (tally.of("specs") % 100 == 0 || tally.of("specs") == COUNT) {
        System.out.println("Up to seed " + seed + ": " + tally);
      }
    }

    assertThat(tally.faults()).isEmpty();
    assertThat(tally.of("given up") + tally.of("too long")).isLessThanOrEqualTo(COUNT / 8);
    for (String label :
        List.of(
            "INVARIANT",
            "DEADLOCK",
            "proved at once",
            "proved after an alarm",
            "free of deadlock")) {
      assertThat(tally.of(label)).as("%s, in %s", label, tally).isGreaterThanOrEqualTo(COUNT / 50);
    }
  }

  private void compare(long seed) throws IOException {
    Dice dice = new Dice(seed);
    WiredProtocol protocol = new WiredProtocol(dice);
    TlcOutcome.Kind truth = Oracle.run(protocol.files(), List.of()).kind();
    tally.count("specs");
    tally.count(truth.name());
    try (Workspace workspace = new Workspace(protocol.files())) {
      LinksAlone links =
          LinksAlone.of(
              workspace.path(SpecText.SPEC),
              ImmutableLinking.of(
                  protocol.linkedParts(),
                  List.of(),
                  dice.percent(20) ? Set.of("last", "seen") : Set.of("last")),
              dice.percent(15) ? List.of(List.of("role")) : List.of(),
              protocol.deadlock,
              seed % 2 == 0 ? 3 : 1);
      boolean proved = links.proved.containsAll(links.goals);
      tally.countIf(proved, links.changes.isEmpty() ? "proved at once" : "proved after an alarm");
      tally.countIf(links.proved.contains(Goal.DEADLOCK), "free of deadlock");
      // TLC stops at a deadlock, and so says nothing of safety.
      boolean isWrong =
          truth == TlcOutcome.Kind.PASSED
              ? !proved && !links.givesUp() && !links.isEndless
              : links.proved.contains(
                  truth == TlcOutcome.Kind.DEADLOCK ? Goal.DEADLOCK : Goal.SAFETY);
      tally.countIf(links.givesUp(), "given up");
      tally.countIf(links.isEndless, "too long");
      if (isWrong || !links.faults.isEmpty()) {
        tally.fault(
            "seed "
                + seed
                + ", in "
                + workspace.save("links" + seed)
                + ": TLC "
                + truth
                + ", links "
                + links);
      }
    }
  }
}
