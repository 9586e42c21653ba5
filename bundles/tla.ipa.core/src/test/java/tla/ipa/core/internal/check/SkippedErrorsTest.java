package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;

/** A run that leaves out a write or a guard still meets the errors in it. */
class SkippedErrorsTest {
  @TempDir Path folder;

  /** Takes the first and the next value of a variable that nothing reads. */
  private Fixture noting(String values) {
    String[] note = values.split(" ; ", 2);
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y, note",
            "Init == x = 0 /\\ y = 0 /\\ note = " + note[0],
            "Count == x' = (x + 1) % 4 /\\ note' = (" + note[1] + ") /\\ y' = y",
            "Flip == y' = 1 - y /\\ y < 2 /\\ UNCHANGED <<x, note>>",
            "Next == Count \\/ Flip",
            "Safe == x < 4");
  }

  private static void assertFailsInEvaluation(CheckResult result) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.ERROR);
    assertThat(result.failure()).as(result.summary()).isPresent();
    assertThat(Fixture.messages(result.problems())).noneMatch(text -> text.contains("audit"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 ; <<7, 8>>[x + 1]",
        "<<>> ; Append(note, <<7, 8>>[x + 1])",
        "<<1, 2>> ; Tail(note)",
        "1 ; note * 1000",
        "0 ; note + 1000000000",
        "2147483645 ; note + 1",
        "0 ; 6 \\div (2 - x)",
        "0 ; IF x = 2 THEN \"two\" ELSE note + 1",
        "[i \\in 0..1 |-> 0] ; [note EXCEPT ![0] = note[x]]",
        "[i \\in 0..3 |-> 0] ; [note EXCEPT ![x] = <<7, 8>>[x + 1]]",
        "[a |-> 0] ; IF x = 2 THEN [a |-> note.b] ELSE note",
        "0 ; CASE x = 0 -> 1 [] x = 1 -> 2",
        "0 ; CHOOSE i \\in 0..1 : i = x",
        "{} ; note \\cup {<<7, 8>>[i] : i \\in 1..x}",
        "{} ; note \\cup {IF x = 2 THEN \"two\" ELSE x}",
        "0 ; IF x THEN 1 ELSE 2",
        "0 ; y' + 1",
        "0 ; Len(IF x = 2 THEN {} ELSE <<>>)",
        "<<7, 8>>[3] ; note",
        "[n \\in {1, 2} |-> [a |-> 0, b |-> 0]] ; [note EXCEPT ![1].b = <<7, 8>>[x + 1]]"
      })
  void anErrorInAWriteThatNothingReadsIsFound(String values) {
    Fixture spec = noting(values);

    assertFailsInEvaluation(spec.check());
    assertFailsInEvaluation(spec.modules("C: Count", "F: Flip").check());
  }

  /** Most of these variables have no end of values, so a search that tracked them would not end. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 ; note + 1",
        "<<>> ; Append(note, <<7, 8, 9, 10>>[x + 1])",
        "{} ; note \\cup {[at |-> x, all |-> 1..x]}",
        "[i \\in 0..3 |-> 0] ; [note EXCEPT ![x] = @ + 1]",
        "[i \\in 0..3 |-> <<>>] ; [note EXCEPT ![x] = Append(note[x], x)]",
        "<<>> ; IF x \\in DOMAIN note THEN [note EXCEPT ![x] = note[x] + 1] ELSE note @@ (x :> 1)",
        "<<1>> ; IF note # <<>> THEN Tail(note) ELSE <<x>>",
        "0 ; IF x > 0 THEN 6 \\div x ELSE note + 1",
        "[i \\in 0..1 |-> 0] ; [note EXCEPT ![x] = <<7, 8>>[x + 1]]",
        "0 ; note + (IF \\E i \\in 1..3 : <<7>>[i] = 7 THEN 1 ELSE 0)"
      })
  void aVariableStaysUnreadIfItsValueCannotMakeAWriteFail(String values) {
    Fixture spec = noting(values);

    assertThat(spec.analyze().variablesOf(Variable.Kind.UNREAD)).contains("note");
    assertThat(spec.check().verdict()).isEqualTo(Verdict.PROVED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 ; <<7, 8>>[x + 1]", "<<1, 2>> ; Tail(note)", "0 ; <<7>>[y + 1]"})
  void writtenAbstractionsHideNoSuchError(String values) {
    Fixture spec =
        noting(values)
            .abstraction("C", "AbsCNext == x' = (x + 1) % 4")
            .abstraction("F", "AbsFNext == FALSE")
            .modules("C: Count", "F: Flip");

    assertFailsInEvaluation(spec.check());
  }

  @Test
  void aWriteThatNeedsMoreThanTheAbstractionsTellIsCheckedOnTheWholeSpec() {
    CheckResult result =
        noting("0 ; <<7, 8>>[y + 1]")
            .abstraction("C", "AbsCNext == x' = (x + 1) % 4")
            .abstraction("F", "AbsFNext == FALSE")
            .modules("C: Count", "F: Flip")
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(text -> text.contains("this write may fail"));
  }

  @Test
  void aBranchThatAGuardRulesOutAddsNothingToAType() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLES x, note",
                "Init == x = 0 /\\ note = <<>>",
                "Next == x < 3 /\\ x' = x + 1 /\\ note' = IF 3 <= x THEN \"full\" ELSE Append(note, x)",
                "Safe == x < 4");

    assertThat(spec.analyze().variablesOf(Variable.Kind.UNREAD)).contains("note");
  }

  private Fixture hiding(String guard) {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y, budget",
            "Init == x = 0 /\\ y = 0 /\\ budget = [i \\in 0..1 |-> 1]",
            "Count == (" + guard + ") /\\ x' = (x + 1) % 4 /\\ UNCHANGED <<y, budget>>",
            "Flip == y < 1 /\\ y' = 1 /\\ budget' = [budget EXCEPT ![y + 1] = @ - 1] /\\ UNCHANGED x",
            "Next == Count \\/ Flip",
            "Safe == x < 4")
        .modules("hide = [\"budget\"]", "C: Count", "F: Flip");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "budget[x] > 0",
        "budget[0] > 0 /\\ <<7, 8>>[x + 1] > 0",
        "budget[0] > 0 => <<7, 8>>[x + 1] > 0",
        "6 \\div budget[1] > 0",
        "\\A i \\in 0..x : budget[i] >= 0",
        "IF budget[0] > 0 THEN <<7, 8>>[x + 1] > 0 ELSE TRUE"
      })
  void anErrorInAGuardOnAHiddenVariableIsFound(String guard) {
    assertFailsInEvaluation(hiding(guard).check());
  }

  @Test
  void aGuardThatCannotFailLetsItsVariableBeHidden() {
    CheckResult result = hiding("budget[x % 2] > 0").check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems())).noneMatch(text -> text.contains("not hidden"));
  }
}
