package tla.ipa.core.internal.search.scout;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.search.Workers;

/** The measuring of splits, in turn with the search on one worker and beside it on several. */
class ScoutingTest {
  @TempDir Path folder;

  /** The whole spec has 2^30 states. */
  @ParameterizedTest
  @CsvSource({
    "1, 10, PROVED",
    "2, 10, PROVED",
    "4, 10, PROVED",
    "1, 9, VIOLATED",
    "4, 9, VIOLATED"
  })
  void modulesAnswerForASpecTooLargeToSearch(int workers, int most, Verdict verdict) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLES a, b, c",
                "Init == a = {} /\\ b = {} /\\ c = {}",
                "A == \\E x \\in 1..10 \\ a : a' = a \\cup {x} /\\ UNCHANGED <<b, c>>",
                "B == \\E x \\in 1..10 \\ b : b' = b \\cup {x} /\\ UNCHANGED <<a, c>>",
                "C == \\E x \\in 1..10 \\ c : c' = c \\cup {x} /\\ UNCHANGED <<a, b>>",
                "Next == A \\/ B \\/ C",
                "Few(s) == Cardinality(s) <= " + most,
                "Safe == Few(a) /\\ Few(b) /\\ Few(c)")
            .with(settings -> settings.withWorkerLimit(workers))
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    if (verdict == Verdict.PROVED) {
      assertThat(result.mode()).isEqualTo(Mode.LEARNED);
    }
  }

  @Test
  void anErrandTakesOneWorkerUntilItEnds() {
    try (Workers workers = new Workers(3)) {
      CompletableFuture<Integer> release = new CompletableFuture<>();
      CompletableFuture<Integer> errand = workers.sendOnErrand(release::join);
      assertThat(workers.free()).isEqualTo(2);

      release.complete(7);

      assertThat(errand.join()).isEqualTo(7);
      assertThat(workers.free()).isEqualTo(3);
    }
  }
}
