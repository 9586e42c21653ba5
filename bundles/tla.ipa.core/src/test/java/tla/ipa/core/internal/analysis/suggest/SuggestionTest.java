package tla.ipa.core.internal.analysis.suggest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;

class SuggestionTest {
  @TempDir Path folder;

  @Test
  void theTutorialFallsIntoItsTwoHalves() throws IOException {
    for (String file : List.of("Jobs.tla", "Jobs.cfg")) {
      Files.copy(Path.of("../../examples/tutorial", file), folder.resolve(file));
    }
    FileChange change = Ipa.suggest(folder.resolve("Jobs.tla"), Options.defaults());
    assertThat(change.file()).doesNotExist();
    Files.writeString(change.file(), change.after());
    Analysis analysis = Ipa.analyze(change.file(), Options.defaults());
    assertThat(analysis.problems())
        .noneMatch(problem -> problem.severity() == Problem.Severity.ERROR);
    assertThat(analysis.modules())
        .hasSizeGreaterThan(1)
        .noneMatch(module -> module.actions().containsAll(List.of("Answer", "Work")));
    assertThat(
            Fixture.check(change.file(), ImmutableSettings.builder().cache(false).build())
                .verdict())
        .isEqualTo(Verdict.PROVED);
  }

  @Test
  void whereNoSplitHelpsNoneIsOfferedAndTheCheckIsDirect() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Up == x < 3 /\\ x' = x + 1",
                "Down == x > 0 /\\ x' = x - 1",
                "Next == Up \\/ Down",
                "Safe == x < 4");

    CheckResult result = fixture.check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.mode()).isEqualTo(Mode.DIRECT);
    assertThat(result.compositionChange()).isEmpty();
    assertThat(Ipa.suggest(fixture.input(), Options.defaults()).title()).startsWith("No split");
  }

  @Test
  void aPropertyThatStandsInTheWayIsNamedWithItsLine() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, seen",
                "Init == x = 0 /\\ seen = {}",
                "Up == x = 0 /\\ x' = 1 /\\ \\E n \\in 1..5 : seen' = seen \\cup {n}",
                "Down == x = 1 /\\ x' = 0 /\\ seen' = seen",
                "Next == Up \\/ Down",
                "Safe == 0 \\notin seen");

    assertThat(Ipa.suggest(fixture.input(), Options.defaults()).reasons())
        .anySatisfy(
            reason -> {
              assertThat(reason.text()).isEqualTo("Safe reads seen");
              assertThat(reason.position().orElseThrow().line()).isEqualTo(8);
            });
  }

  @ParameterizedTest
  @CsvSource({"<>(x = 9), INCONCLUSIVE", "[][x' > x]_x /\\ <>(x = 9), PROVED"})
  void livenessIsLeftUncheckedOnlyIfSafetyAloneIsAskedFor(String property, Verdict verdict) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Next == x < 3 /\\ x' = x + 1",
                "Live == " + property)
            .model("PROPERTY Live");
    assertThat(fixture.check().verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(fixture.check(Mode.DIRECT).verdict()).isEqualTo(Verdict.VIOLATED);

    CheckResult result = fixture.with(settings -> settings.withExtent(Extent.SAFETY)).check();

    assertThat(result.verdict()).isEqualTo(verdict);
    assertThat(result.notChecked()).containsExactly("liveness in Live");
  }
}
