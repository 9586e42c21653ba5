package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Run;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;

/** Bugs planted in public specs, which each reduction must leave in sight. */
class ReductionsTest {
  @TempDir Path folder;

  private CheckResult check(String file, Mode mode) {
    return Fixture.check(
        folder.resolve(file),
        ImmutableSettings.builder().cache(false).mode(mode).timeout(Duration.ofMinutes(2)).build());
  }

  private void replace(String file, String old, String replacement) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).containsPattern(old);
    Files.writeString(folder.resolve(file), text.replaceFirst(old, replacement));
  }

  private void twoPhase(String commitGuard, String model) throws IOException {
    Fixture.copyPublicSpec("two-phase", folder);
    replace("TwoPhase.tla", "tmPrepared = RM", Matcher.quoteReplacement(commitGuard));
    replace(
        "TwoPhase.tla",
        "\n====",
        "\nAgreed == {\"aborted\", \"committed\"} \\\\cap {rmState[r] : r \\\\in RM} # {\"aborted\", \"committed\"}\n====");
    replace("TwoPhase.cfg", "INVARIANT TPTypeOK", model);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tmPrepared = RM; PROVED",
        "tmPrepared # {}; VIOLATED",
        "RM \\ {CHOOSE r \\in RM : TRUE} \\subseteq tmPrepared; VIOLATED"
      })
  void foundSymmetryKeepsABugEvenInOneManager(String guard, Verdict verdict) throws IOException {
    twoPhase(guard, "INVARIANT Agreed");

    CheckResult result = check("TwoPhase.tla", Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(result.foundSymmetry()).hasSize(guard.contains("CHOOSE") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"Add(n), 4, 1", "'Later(n, 1)', 8, 0"})
  void aSearchThatGoesToTlcClaimsNoFoundSymmetry(String step, long states, int orbits) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "CONSTANT Node",
                "VARIABLE up",
                "Init == up = {}",
                "Add(n) == up' = up \\cup {n}",
                "RECURSIVE Later(_, _)",
                "Later(n, k) == IF k = 0 THEN Add(n) ELSE Later(n, k - 1)",
                "Next == \\E n \\in Node : " + step,
                "Safe == up \\subseteq Node")
            .model("CONSTANT Node = {n1, n2, n3}", "INVARIANT Safe")
            .check();

    assertThat(Fixture.states(result)).containsEntry("direct", states);
    assertThat(result.foundSymmetry()).hasSize(orbits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"tmPrepared = RM; PROVED", "tmPrepared # {}; VIOLATED"})
  void aHiddenVariableComesBackIfTheVerdictRestsOnIt(String guard, Verdict verdict)
      throws IOException {
    twoPhase(guard, "INVARIANT Agreed");
    Files.writeString(
        folder.resolve("T.ipa.toml"),
        "format = 1\nspec = \"TwoPhase.tla\"\nhide = [\"tmPrepared\"]\n[modules.All]\nactions = [\"*\"]\n");

    CheckResult result = check("T.ipa.toml", Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(verdict == Verdict.PROVED ? result.hidden() : List.of()).isEmpty();
  }

  @Test
  void aBugInOneFieldOfAFunctionOfRecordsIsFound() throws IOException {
    Fixture.copyPublicSpec("zab", folder);
    replace(
        "Zab.tla",
        "\\[ index \\|-> lastCommitted\\[i].index \\+ 1",
        "[ index |-> lastCommitted[i].index + 2");
    replace(
        "MCZab.tla",
        "\n====",
        "\nWithin == \\\\A i \\\\in Server : lastCommitted[i].index <= Len(history[i])\n====");
    replace("MCZab.cfg", "(?s)INVARIANTS.*TotalOrder", "INVARIANT Within");

    CheckResult result = check("MCZab.tla", Mode.LEARNED);

    assertThat(Ipa.analyze(folder.resolve("MCZab.tla"), Options.defaults()).variables())
        .extracting(Variable::name)
        .contains("lastCommitted[*].index");
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
  }

  /** A node that sends both kinds of message to its parent is counted twice there. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"inbox; PROVED", "send(inbox, self, parent[self], \"m\"); VIOLATED"})
  void aMessageOfTheWrongKindInASlicedInboxIsFound(String before, Verdict verdict)
      throws IOException {
    Fixture.copyFromCorpus("Examples/specifications/echo", folder);
    replace(
        "Echo.tla",
        "inbox' = send\\(inbox,",
        Matcher.quoteReplacement("inbox' = send(" + before + ","));
    replace("MCEcho.cfg", "(?s)TestSpec.*", "Spec INVARIANT ParentChild CHECK_DEADLOCK FALSE");
    Files.writeString(
        folder.resolve("E.ipa.toml"),
        "format = 1\nspec = \"MCEcho.tla\"\n[modules.Reply]\nactions = [\"n2\"]\n[modules.Rest]\nactions = [\"n0\", \"n1\", \"Terminating\"]\n");
    CheckResult result = check("E.ipa.toml", Mode.LEARNED);
    assertThat(Ipa.analyze(folder.resolve("E.ipa.toml"), Options.defaults()).variables())
        .extracting(Variable::name)
        .contains("inbox[*][c]", "inbox[*][m]");
    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(result.runs()).extracting(Run::name).contains("Reply", "Rest");
    assertThat(check("E.ipa.toml", Mode.DIRECT).verdict()).isEqualTo(verdict);
  }

  /** Its terms and versions have no bound. A voter that does not step down stays a primary. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "TRUE; PROVED",
        "newTerm < 9; VIOLATED",
        "currentTerm[s] < currentTerm[i]; VIOLATED"
      })
  void aBugBehindCountersOfAnySizeIsFound(String guard, Verdict verdict) throws IOException {
    String spec = "MongoLoglessDynamicRaft.tla";
    Fixture.copyFromCorpus("Recomp/benchmarks/tla/mldr/2", folder);
    replace(spec, "THEN Secondary", Matcher.quoteReplacement("/\\ " + guard + " THEN Secondary"));

    CheckResult result = check(spec, Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(result.summary().contains("counters of any size"))
        .isEqualTo(verdict == Verdict.PROVED);
    if (verdict == Verdict.VIOLATED) {
      assertThat(check(spec, Mode.DIRECT).verdict()).isEqualTo(verdict);
    }
  }

  @Test
  void theActionsOfZabAreThoseThatItsAuthorsNamed() {
    Analysis analysis =
        Ipa.analyze(Fixture.publicSpecs().resolve("zab/MCZab.tla"), Options.defaults());

    assertThat(analysis.next().leaves())
        .extracting(Action::name)
        .contains("LeaderProcessACKLD", "FollowerProcessCOMMIT")
        .noneMatch(name -> name.matches("(Reply|Send|Discard)\\b.*"));
  }
}
