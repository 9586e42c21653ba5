package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs what the pages under examples/ tell a user to run, on the default models. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of("../../examples");

  @TempDir Path cache;

  private Options options() {
    return Options.defaults().withCacheFolder(cache).withTimeout(Duration.ofMinutes(10));
  }

  private CheckResult check(String composition, Options options) {
    return Ipa.check(EXAMPLES.resolve(composition), options, Progress.NONE);
  }

  private static void assertProved(CheckResult result, Mode mode) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.mode()).isEqualTo(mode);
    assertThat(result.neverFired()).isEmpty();
  }

  private static long states(CheckResult result) {
    return result.runs().stream().mapToLong(Run::distinctStates).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "raft/written.ipa.toml, WRITTEN",
    "raft/learned.ipa.toml, LEARNED",
    "parallel-raft/written.ipa.toml, WRITTEN",
    "parallel-raft/learned.ipa.toml, LEARNED"
  })
  void aCaseStudyIsProvedAndEveryActionFires(String composition, Mode mode) {
    CheckResult result = check(composition, options());

    assertProved(result, mode);
    assertThat(result.checked()).hasSize(3).contains("CommittedAgree");
    assertThat(result.unneededAbstractActions()).isEmpty();
    assertThat(result.problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "raft, CommittedAgree, commitIndex log matchIndex net nextIndex requests role term timeouts votedFor",
    "parallel-raft, LeaderCompleteness, job log net recovery repair requests role term"
  })
  void aPlantedBugIsShownByATraceOfTheWholeSpec(String study, String property, String variables) {
    CheckResult result = check(study + "/bug.ipa.toml", options());

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    Failure failure = result.failure().orElseThrow();
    assertThat(failure.property()).contains(property);
    assertThat(failure.trace())
        .hasSizeGreaterThan(1)
        .noneMatch(Step::abstracted)
        .allSatisfy(
            step -> assertThat(step.state()).containsOnlyKeys(List.of(variables.split(" "))));
  }

  @Test
  void theTutorialIsProvedInFewerStatesThanDirectly() {
    CheckResult written = check("tutorial/Jobs.ipa.toml", options());
    CheckResult direct = check("tutorial/Jobs.ipa.toml", options().withMode(Mode.DIRECT));

    assertProved(written, Mode.WRITTEN);
    assertProved(direct, Mode.DIRECT);
    assertThat(states(written)).isPositive().isLessThan(states(direct));
  }
}
