package tla.ipa.core.internal.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Verdict;

/** Small specs on which our verdict once differed from TLC's. */
class CornerCasesTest {
  private static final String COUNTERS =
      String.join(
          "\n",
          "VARIABLES a, b",
          "Init == a = 0 /\\ b = 0",
          "A == a < 2 /\\ a' = 1 - a /\\ UNCHANGED b");
  private static final String COUNT_B = "b < 2 /\\ b' = b + 1 /\\ UNCHANGED a";

  @Test
  void anAssertInAConstraintThatSpansModulesIsEvaluated() throws IOException {
    assertBothSay(
        Verdict.VIOLATED,
        "CONSTRAINT Small",
        COUNTERS,
        "B == " + COUNT_B,
        "Small == Assert(a + b < 3, \"large\")");
  }

  @Test
  void anAssertInAnActionConstraintIsEvaluatedOnAStepToAKnownState() throws IOException {
    assertBothSay(
        Verdict.VIOLATED,
        "ACTION_CONSTRAINT Up",
        COUNTERS,
        "B == " + COUNT_B,
        "Up == Assert(a' >= a, \"down\")");
  }

  @Test
  void anAssertInAnActionPropertyIsEvaluatedOnAnotherModulesStep() throws IOException {
    assertBothSay(
        Verdict.VIOLATED,
        "PROPERTY Moves",
        COUNTERS,
        "B == " + COUNT_B,
        "Moves == [][Assert(a' # a, \"stays\")]_a");
  }

  @Test
  void anAssertInALazyFunctionThatNothingReadsIsEvaluated() throws IOException {
    assertBothSay(
        Verdict.VIOLATED,
        "",
        "VARIABLES a, log",
        "Init == a = 0 /\\ log = <<>>",
        "A == a = 0 /\\ a' = 1 /\\ UNCHANGED log",
        "B == log' \\in {<<[i \\in {1} \\X {2} |-> Assert(a = 0, \"late\")]>>} /\\ UNCHANGED a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Assert(FALSE, \"reached\")", "1 \\div (b - b) = 1"})
  void enabledStopsAtTheFirstWayToTakeTheStep(String failure) throws IOException {
    assertBothSay(
        Verdict.PROVED,
        "",
        COUNTERS,
        "B == (ENABLED ((b >= 0 \\/ " + failure + ") /\\ b' = 0)) /\\ " + COUNT_B);
  }

  @Test
  void enabledTriesTheNextWayWhenALaterGuardIsFalse() throws IOException {
    assertBothSay(
        Verdict.VIOLATED,
        "",
        COUNTERS,
        "B == (~ENABLED ((b >= 0 \\/ Assert(FALSE, \"reached\")) /\\ b' = 0 /\\ b < 0)) /\\ "
            + COUNT_B);
  }

  @Test
  void aTagThatTheModelSpellsWithALeadingZeroIsTheSameTag() throws IOException {
    assertBothSay(
        Verdict.VIOLATED,
        "CONSTANT Two = 02 INVARIANT Unheard",
        "CONSTANT Two",
        "VARIABLES net, heard",
        "Init == net = {} /\\ heard = FALSE",
        "A == net' = net \\cup {[type |-> 1], [type |-> 2]} /\\ UNCHANGED heard",
        "B == \\E m \\in net : m.type = Two /\\ heard' = TRUE /\\ UNCHANGED net",
        "Unheard == ~heard");
  }

  @Test
  void anIncompleteTerminationThatIsNeverEnabledIsNoError() throws IOException {
    assertBothSay(
        Verdict.PROVED,
        "",
        "VARIABLES pc, forgotten",
        "Init == pc = [self \\in {1, 2} |-> \"Go\"] /\\ forgotten = 0",
        "Step(self, from) == pc[self] = from /\\ pc' = [pc EXCEPT ![self] = \"Done\"] /\\ UNCHANGED forgotten",
        "Terminating == (\\A self \\in {1, 2} : pc[self] = \"Done\") /\\ UNCHANGED pc",
        "A == Step(1, \"Go\")",
        "B == Step(2, \"Never\") \\/ Terminating");
  }

  private static void assertBothSay(Verdict verdict, String model, String... lines)
      throws IOException {
    Map<String, String> files =
        Map.of(
            SpecText.SPEC,
            "---- MODULE Spec ----\nEXTENDS Integers, FiniteSets, TLC\n"
                + String.join("\n", lines)
                + "\nNext == A \\/ B\n"
                + SpecText.END,
            SpecText.MODEL,
            "INIT Init NEXT Next CHECK_DEADLOCK FALSE " + model + "\n",
            Workspace.LEARNED,
            "format = 1\nspec = \"Spec.tla\"\n[modules.A]\nactions = [\"A\"]\n[modules.B]\nactions = [\"B\"]\n");
    assertThat(Oracle.verdict(files)).as("TLC's verdict").isEqualTo(verdict);
    try (Workspace workspace = new Workspace(files)) {
      CheckResult result = workspace.check(Workspace.LEARNED, Workspace.SETTINGS);
      assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    }
  }
}
