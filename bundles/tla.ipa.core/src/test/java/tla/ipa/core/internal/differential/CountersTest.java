package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.NarrowedStates;

/**
 * Generated specs whose numbers have no bound. Half of them may do something that a counter must
 * not. If the narrowed search ends, it must hold each of the spec's first states with its gaps cut,
 * and any violation or deadlock there. If that cut a gap, a violation that TLC finds in a short
 * behaviour must be the verdict.
 */
class CountersTest {

  private static final long FIRST_SEED = Long.getLong("counters.seed", 1);
  private static final int COUNT = Integer.getInteger("counters.count", 90);

  private final Tally tally = new Tally();

  @Test
  void narrowingLosesNoStateAndEveryVerdictAgreesWithTlc() throws IOException {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      tally.count("specs");
      trial(seed);
      if (tally.of("specs") % 500 == 0 || tally.of("specs") == COUNT) {
        System.out.println("Up to seed " + seed + ": " + tally);
      }
    }

    assertThat(tally.faults()).isEmpty();
    assertThat(tally.of("not tried")).isLessThanOrEqualTo(COUNT / 30);
    for (String label : List.of("narrowed", "no counters", "TLC VIOLATED", "proved for any size")) {
      assertThat(tally.of(label)).as("%s, in %s", label, tally).isGreaterThanOrEqualTo(COUNT / 30);
    }
  }

  private void trial(long seed) throws IOException {
    Dice dice = new Dice(seed);
    CounterSpec spec = new CounterSpec(dice);
    String model = "CHECK_DEADLOCK FALSE " + dice.oneOf("INVARIANT Safe", "PROPERTY Steps");
    try (Workspace workspace = new Workspace(spec.files(model))) {
      Project project =
          Project.load(Sources.of(workspace.path(SpecText.SPEC), Workspace.SETTINGS), false);
      Obligation run = WholeRun.reduced(project.tracking());
      NarrowedStates states =
          Threads.await(Threads.start(() -> new NarrowedStates(run, dice.percent(80) ? 2 : 4)));
      tally.countIf(states.narrows, "narrowed");
      tally.countIf(!states.hasCounters, "no counters");
      List<String> faults = new ArrayList<>(states.lost);
      // Of the others, a check that finds no violation would not end.
      if (states.narrows) {
        Verdict truth = Oracle.verdict(spec.files(model + " CONSTRAINT Shallow"));
        tally.count("TLC " + truth);
        if (truth != Verdict.PROVED || states.safe) {
          compare(truth, states.safe, workspace, seed).ifPresent(faults::add);
        }
      }
      if (!faults.isEmpty()) {
        tally.fault("seed " + seed + ", in " + workspace.save("counters" + seed) + ": " + faults);
      }
    }
  }

  private Optional<String> compare(Verdict truth, boolean safe, Workspace workspace, long seed) {
    CheckResult result =
        workspace.check(
            SpecText.SPEC,
            Workspace.settings(seed)
                .withMode(Mode.LEARNED)
                .withTimeout(Duration.ofSeconds(safe ? 5 : 60)));
    tally.countIf(result.summary().contains("counters of any size"), "proved for any size");
    // Random walks may miss that a counter has no bound, and then only the whole spec is searched.
    boolean missed = safe && result.verdict() == Verdict.INCONCLUSIVE;
    tally.countIf(missed, "not tried");
    return (result.verdict() == truth || missed) && safe == (truth == Verdict.PROVED)
        ? Optional.empty()
        : Optional.of("TLC " + truth + ", narrowed safe: " + safe + ", " + result.summary());
  }
}
