package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.Position;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.language.spec.PlusCal;

/** Which of an algorithm and its translation is checked, when they do not agree. */
class PlusCalTest {
  private static final String TANK =
      "--algorithm Tank variables level = 0; begin Fill: while level < 3 do level := level + 1; end while; end algorithm;";

  @TempDir Path folder;

  /** Tank.tla is translated and then edited. Spec.tla extends it. */
  private Fixture edited(String algorithm, UnaryOperator<String> edit) {
    String module =
        String.join(
            "\n",
            "---- MODULE Tank ----",
            "EXTENDS Integers, Sequences, TLC",
            "(* " + algorithm.replace("; ", ";\n") + " *)",
            "Limit == 3",
            "====");
    return new Fixture(folder)
        .file(
            "Tank.tla",
            edit.apply(PlusCal.translate(SourceText.of(folder.resolve("Tank.tla"), module))))
        .module("Spec", "EXTENDS Tank", "Safe == level <= Limit")
        .model("INVARIANT Safe");
  }

  private static String raisedInAlgorithm(String text) {
    return text.replaceFirst("level < 3", "level < 5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TANK,
        "--fair algorithm Tank { variables level = 0; { while (level < 3) { level := level + 1 } } }",
        "--algorithm Tank { variables level = 0; fair process (p \\in 1..2) { A: await level < 3; level := level + 1; goto A } }",
        "--algorithm Tank { variables level = 0; procedure Up() { U: if (level < 3) { level := level + 1 }; return } { M: call Up(); N: goto M } }"
      })
  void aChangedAlgorithmIsTranslatedAgain(String algorithm) {
    CheckResult untouched = edited(algorithm, text -> text).check();
    CheckResult changed =
        edited(algorithm, text -> raisedInAlgorithm(text).replace("\n", "\r\n")).check();

    assertThat(untouched.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(untouched.summary()).doesNotContain("PlusCal");
    assertThat(changed.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(changed.summary()).contains("a fresh translation");
  }

  @Test
  void aFailureInAFreshTranslationIsShownInTheAlgorithm() {
    CheckResult result =
        edited(TANK, text -> text.replaceFirst("end while;", "assert level < 2; end while;"))
            .check();

    assertThat(result.failure().flatMap(Failure::position).map(Position::line)).contains(5);
  }

  @Test
  void aChangedAlgorithmWithAFaultIsAnError() {
    CheckResult result = edited(TANK, text -> text.replaceFirst("end while;", "")).check();

    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.summary()).contains("Tank.tla:", "PlusCal");
  }

  @Test
  void aTranslationThatWasEditedIsCheckedAsItStands() {
    CheckResult result =
        edited(TANK.replace("< 3", "< 5"), text -> text.replace("IF level < 5", "IF level < 3"))
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.summary()).contains("was edited by hand");
  }

  @Test
  void withNoChecksumTheVerdictSaysThatTheTwoDiffer() {
    UnaryOperator<String> unsummed = text -> text.replaceFirst("\\(chksum.*", "");

    assertThat(edited(TANK, unsummed).check().summary()).doesNotContain("PlusCal");
    assertThat(edited(TANK, text -> raisedInAlgorithm(unsummed.apply(text))).check().summary())
        .contains("Safe holds", "differs from its algorithm");
  }

  @Test
  void inPlaceOfTlcTheOldTranslationIsCheckedWithAWarning() {
    CheckResult result =
        edited(TANK, PlusCalTest::raisedInAlgorithm)
            .with(settings -> settings.withAsTlc(true))
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(text -> text.contains("the old translation"));
  }
}
