package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;

/** Each case says in its composition why it exists, and what its verdict is. */
class CasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  static List<String> cases() throws IOException {
    try (Stream<Path> folders = Files.list(CASES)) {
      return folders
          .map(folder -> folder.getFileName().toString())
          .sorted()
          .collect(Collectors.toList());
    }
  }

  private static CheckResult check(String name, Optional<Mode> mode) {
    return Fixture.check(
        CASES.resolve(name).resolve("Spec.ipa.toml"),
        ImmutableSettings.builder().cache(false).mode(mode).build());
  }

  private static CheckResult check(String name) {
    return check(name, Optional.empty());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void getsItsVerdict(String name) throws IOException {
    Matcher expected =
        Pattern.compile("# expect: (\\w+)")
            .matcher(Files.readString(CASES.resolve(name).resolve("Spec.ipa.toml")));
    assertThat(expected.find()).isTrue();
    CheckResult result = check(name);
    assertThat(result.verdict().name())
        .as(result.summary())
        .isEqualToIgnoringCase(expected.group(1));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void learnsTheVerdictOfDirectTlc(String name) {
    Verdict direct = check(name, Optional.of(Mode.DIRECT)).verdict();
    assertThat(direct).isIn(Verdict.PROVED, Verdict.VIOLATED);
    assertThat(check(name, Optional.of(Mode.LEARNED)).verdict()).isEqualTo(direct);
  }

  @Test
  void aRealBugHasATraceOverEveryVariable() {
    Failure failure = check("real-bug").failure().orElseThrow();
    assertThat(failure.property()).contains("Safe");
    assertThat(failure.trace())
        .extracting(Step::action)
        .containsExactly("Init", "Vote", "Crash", "Recover", "Vote");
    assertThat(failure.trace().get(2).module()).contains("Faults");
    assertThat(failure.trace().get(3).changed()).containsExactly("up");
    assertThat(failure.trace().get(4).state()).containsOnlyKeys("crashed", "up", "voted", "votes");
  }

  @Test
  void aMismatchNamesTheStep() {
    Failure failure = check("borrowed-step").failure().orElseThrow();
    assertThat(failure.module()).contains("Panel");
    assertThat(failure.action()).contains("Skip");
    assertThat(failure.trace()).extracting(Step::action).containsExactly("Init", "Skip");
  }

  @Test
  void aRefinementIsToldAndOfferedForSaving() {
    CheckResult result = check("needs-refining");
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(
            note -> note.matches("(kept [ab]|merged module B into A), because .* at Step[AB]"));
    assertThat(result.compositionChange().orElseThrow().after())
        .containsPattern("keep = |\"StepA\", \"StepB\"")
        .contains("# A lock that does not record its holder.");
  }

  @Test
  void theDirectSearchEndsAnEndlessFixpoint() {
    assertThat(check("endless-fixpoint").runs())
        .filteredOn(run -> run.status() == Run.Status.PASSED)
        .extracting(Run::name)
        .containsExactly(Run.DIRECT);
  }
}
