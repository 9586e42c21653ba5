package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Reports;
import tla.ipa.core.Verdict;

/** What a result tells of the model, and of what the runs printed. */
class CoverageTest {
  @TempDir Path folder;

  private Fixture counters(String... more) {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y",
            "Init == x = 0 /\\ y = 0",
            "A == x < 2 /\\ x' = x + 1 /\\ UNCHANGED y",
            "B == y < x /\\ y' = y + 1 /\\ UNCHANGED x",
            "Next == A \\/ B",
            "Safe == y <= 2",
            String.join("\n", more));
  }

  @Test
  void theSummaryNamesTheModelAndWhatWasLeftOut() {
    CheckResult result =
        counters()
            .file("Spec.cfg", "INIT Init NEXT Next INVARIANT Safe")
            .file("Large.cfg", "")
            .with(settings -> settings.withExtent(Extent.SAFETY))
            .check();

    assertThat(result.summary())
        .startsWith("Safe holds")
        .endsWith("Model: Spec.cfg. Not checked: deadlock.");
    assertThat(result.model()).contains(folder.resolve("Spec.cfg"));
    assertThat(result.otherModels()).containsExactly(folder.resolve("Large.cfg"));
    assertThat(Reports.fromJson(Reports.json(result))).isEqualTo(result);
  }

  @Test
  void aModelThatWasNamedHasNoOthers() {
    Fixture fixture =
        counters()
            .file("Large.cfg", "")
            .with(settings -> settings.withModel(folder.resolve("Spec.cfg")));

    assertThat(fixture.check().otherModels()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = "HUNT", mode = EnumSource.Mode.EXCLUDE)
  void printsAndWarningsReachTheUserFromTheCacheToo(Mode mode) {
    Fixture fixture =
        counters(
                "ASSUME PrintT(<<\"answer\", 42>>) /\\ PrintT([i \\in 1..40 |-> <<i, i>>])",
                "Odd == x >= 0 /\\ [<<x>> EXCEPT ![2] = 2][1] = x")
            .model("INVARIANT Safe Odd")
            .abstraction("B", "AbsBNext == FALSE")
            .modules("A: A", "B: B");
    Options options = Options.defaults().withMode(mode).withCacheFolder(folder.resolve("cache"));

    // In fresh JVMs, since TLC gives a warning once in each.
    CheckResult first = Ipa.check(fixture.input(), options, Progress.NONE);
    CheckResult second = Ipa.check(fixture.input(), options, Progress.NONE);

    assertThat(first.printed()).as(first.summary()).hasSize(2).startsWith("<<\"answer\", 42>>");
    assertThat(Fixture.messages(first.problems())).anyMatch(message -> message.contains("EXCEPT"));
    assertThat(second.runs()).allMatch(run -> run.cached() || mode == Mode.DIRECT);
    assertThat(second.printed()).isEqualTo(first.printed());
    assertThat(second.problems()).containsExactlyInAnyOrderElementsOf(first.problems());
    assertThat(second.summary()).isEqualTo(first.summary());
  }

  @Test
  void aCacheFolderThatCannotBeUsedIsAWarning() {
    CheckResult result =
        counters()
            .file("taken", "")
            .with(settings -> settings.withCache(true).withCacheFolder(folder.resolve("taken")))
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(message -> message.contains("taken cannot be used"));
  }

  @Test
  void aCheckCanBeStoppedWhileItReads() {
    List<String> doubling = new ArrayList<>(List.of("P0(n) == [](x < n)"));
    for (int i = 1; i <= 60; i++) {
      doubling.add(String.format("P%d(n) == P%d(n) /\\ P%2$d(n + 1)", i, i - 1));
    }
    Fixture fixture =
        counters(String.join("\n", doubling), "Prop == P60(3)").model("PROPERTY Prop");

    CheckResult result =
        fixture.with(settings -> settings.withTimeout(Duration.ofMillis(300))).check();

    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.summary()).startsWith("The check ran out of time.");
    assertThat(result.runs()).isEmpty();
    assertThat(counters().check().verdict())
        .as("the next check can read")
        .isEqualTo(Verdict.PROVED);
  }
}
