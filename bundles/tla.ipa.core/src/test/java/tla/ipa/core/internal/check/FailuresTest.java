package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;

/** What a check says when the spec, the input or the machine fails. */
class FailuresTest {
  @TempDir Path folder;

  private Fixture withStep(String step) {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y, note",
            "Init == x = 0 /\\ y = 0 /\\ note = 0",
            "Up == x < 2 /\\ x' = x + 1 /\\ UNCHANGED <<y, note>>",
            "See == y < x /\\ y' = x /\\ " + step,
            "Next == Up \\/ See",
            "Safe == y <= 2")
        .abstraction("U", "AbsUNext == Up")
        .abstraction("S", "AbsSNext == FALSE")
        .modules("U: Up", "S: See");
  }

  private static String error(Fixture fixture) {
    CheckResult result = fixture.check();
    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    return result.summary();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "UNCHANGED x /\\ note' = Assert(x < 2, \"too far\"); VIOLATED; too far",
        "UNCHANGED <<x, note>> /\\ <<1>>[x] = 1; ERROR; 2 is not in the domain of <<1>>",
        "UNCHANGED x; ERROR; note"
      })
  void aFailureInAStepIsPlacedInTheUsersFile(String step, Verdict verdict, String cause) {
    for (Mode mode : List.of(Mode.WRITTEN, Mode.LEARNED)) {
      CheckResult result = withStep(step).check(mode);
      assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
      assertThat(result.summary()).contains("See", cause).doesNotContain("Ipa");
      assertThat(result.failure().orElseThrow().position().orElseThrow().label())
          .contains("Spec.tla:6:");
      assertThat(result.failure().orElseThrow().trace()).isNotEmpty();
    }
  }

  @Test
  void anOperandThatTheWriteWouldSkipIsNoError() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES q, v",
                "Init == q = <<>> /\\ v = 0",
                "Copy == v' = (IF v > 5 THEN Head(q) ELSE 0) /\\ Len(q) = 0 /\\ UNCHANGED q",
                "Up == v < 2 /\\ v' = v + 1 /\\ UNCHANGED q",
                "Next == Copy \\/ Up",
                "Safe == v <= 2")
            .modules("C: Copy", "U: Up");
    assertThat(fixture.check().verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void anInitWithNoSolutionIsNoProof() {
    Fixture fixture =
        withStep("UNCHANGED <<x, note>>")
            .model("CONSTRAINT Safe CONSTANT Init <- None")
            .module(
                "Spec",
                "VARIABLES x, y",
                "Init == TRUE",
                "None == x \\in {} /\\ y = 0",
                "Up == x' = x /\\ y' = y",
                "See == x' = 1 /\\ y' = y",
                "Next == Up \\/ See",
                "Safe == y = y");
    for (Mode mode : Fixture.MODES_THAT_PROVE) {
      assertThat(fixture.check(mode).summary()).startsWith("No state satisfies Init");
    }
  }

  @Test
  void badInputIsPlacedAndExplained() {
    assertThat(error(withStep("UNCHANGED <<x, nose>>")))
        .contains("Spec.tla:6:42: Unknown operator: `nose'");
    assertThat(error(withStep("UNCHANGED <<x, note)")))
        .contains("Spec.tla:6:46: syntax error: \")\" cannot follow \"note\"");
    assertThat(error(withStep("(* open"))).contains("Spec.tla:6:", "this comment is never closed");
    assertThat(error(withStep("note' = \"open")))
        .contains("Spec.tla:6:", "this string is not closed");
    assertThat(error(withStep("TRUE I == INSTANCE Spec"))).contains("Spec.tla:6:", "Circular");
    assertThat(error(withStep("UNCHANGED <<x, note>>").model("INVARIANT Save")))
        .contains("Spec.cfg:4:11", "Did you mean \"Safe\"?");
    assertThat(error(withStep("UNCHANGED <<x, note>>").modules("U: Up Sea")))
        .contains("Spec.ipa.toml:4:", "matches no action. Did you mean \"See\"?");
    assertThat(error(withStep("UNCHANGED <<x, note>>").modules("U: Up")))
        .contains("Spec.ipa.toml:3:", "in none: See (Spec.tla:6)");
    assertThat(error(withStep("UNCHANGED <<x, note>>").modules("U: Up See", "S: S*")))
        .contains("Spec.ipa.toml:7:", "See is in two modules, U and S");
    assertThat(error(withStep("UNCHANGED <<x, note>>").modules("keep = [\"not\"]", "U: Up See")))
        .contains("Spec.ipa.toml:3:", "Did you mean \"note\"?");
    assertThat(error(withStep("TRUE").module("Spec", "EXTENDS Naturals,", "  Missing")))
        .contains("Spec.tla:3:3: cannot find module Missing");
    assertThat(error(withStep("TRUE").module("Spec", "CONSTANT N", "Up == TRUE")))
        .contains("gives no value to the constant N");
    assertThat(error(withStep("UNCHANGED <<x, note>> CONSTANT N").model("CONSTANT N <- Safe")))
        .contains("Spec.cfg:4:15", "Safe reads a variable, so it cannot stand for the constant N");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "Step == Up; must define AbsUNext",
        "VARIABLE h AbsUNext == Up; must define AbsUInit",
        "VARIABLE h AbsUInit == TRUE AbsUNext == Up; gives no value to h",
        "AbsUNext == x' = 1 \\/ y' = 1; does not set it on every branch",
        "AbsUNext == Upp; Unknown operator",
        "AbsUNext == (; syntax error"
      })
  void aBrokenAbstractionStopsACheckButNotTheAnalysis(String text, String cause) {
    Fixture fixture = withStep("UNCHANGED <<x, note>>").abstraction("U", text);
    assertThat(error(fixture)).contains("AbsU.tla:", cause);
    Analysis analysis = fixture.analyze();
    assertThat(analysis.variablesOf(Variable.Kind.INTERACTION)).containsExactly("x");
    assertThat(Fixture.messages(analysis.problems())).anyMatch(message -> message.contains(cause));
  }

  private Fixture endless() {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y",
            "Init == x = <<>> /\\ y = <<>>",
            "A == Len(x) >= 0 /\\ \\E i \\in 1..9 : x' = Append(x, i) /\\ UNCHANGED y",
            "B == Len(y) >= 0 /\\ \\E i \\in 1..9 : y' = Append(y, i) /\\ UNCHANGED x",
            "Next == A \\/ B",
            "Safe == Len(x) >= 0")
        .modules("A: A", "B: B");
  }

  /** States go to disk, so it takes a single value that outgrows the memory. */
  @ParameterizedTest
  @EnumSource(Engine.class)
  void runningOutOfMemoryIsInconclusiveWithAdvice(Engine engine) {
    Fixture doubling =
        new Fixture(folder)
            .spec("VARIABLE x", "Init == x = <<0>>", "Next == x' = x \\o x", "Safe == Len(x) >= 0");
    CheckResult result =
        Ipa.check(
            doubling.input(),
            Options.defaults().withCache(false).withMemoryBytes(64 << 20).withEngine(engine),
            Progress.NONE);
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.summary()).contains("ran out of memory", "--memory");
  }

  @Test
  void runningOutOfTimeIsInconclusive() {
    CheckResult result =
        Ipa.check(
            endless().input(),
            Options.defaults().withCache(false).withTimeout(Duration.ofSeconds(2)),
            Progress.NONE);
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.summary()).startsWith("The check ran out of time. Model: Spec.cfg.");
    assertThat(result.runs()).allMatch(run -> run.status() == Run.Status.STOPPED);
  }

  @Test
  void nothingIsWrittenBesideTheSpec() {
    Fixture fixture = withStep("UNCHANGED <<x, note>>");
    String[] before = folder.toFile().list();
    for (Mode mode : Fixture.MODES_THAT_PROVE) {
      assertThat(fixture.check(mode).verdict()).isEqualTo(Verdict.PROVED);
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
  }
}
