package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Progress;
import tla.ipa.core.Verdict;

/** Each row of the table of a model's settings. */
class ModelSettingsTest {
  private static final String[] COUNTERS = {
    "VARIABLES a, b, turn",
    "Init == a = 0 /\\ b = 0 /\\ turn = 0",
    "A == a >= 0 /\\ turn = 0 /\\ a' = a + 1 /\\ turn' \\in {0, 1} /\\ UNCHANGED b",
    "B == b >= 0 /\\ turn = 1 /\\ b' = b + 1 /\\ turn' \\in {0, 1} /\\ UNCHANGED a",
    "Next == A \\/ B",
    "Small == a < 3 /\\ b < 3",
    "Safe == a <= 3",
    "Tight == a < 3",
    "Sum == a + b < 9",
    "Slow == a' < 3 /\\ b' < 3",
    "Grows == a = 0 /\\ [][a' >= a]_a /\\ [][b' >= b]_b /\\ <>(a = 1)",
    "Stays == [][a' = a]_turn",
    "Starts == b = 1 /\\ [][TRUE]_b",
    "View == a"
  };

  @TempDir Path folder;

  private Fixture counters(String... model) {
    return new Fixture(folder)
        .spec(COUNTERS)
        .model(model)
        .abstraction("A", "AbsANext == turn = 0 /\\ turn' = 1")
        .abstraction("B", "AbsBNext == turn = 1 /\\ turn' = 0")
        .modules("A: A", "B: B");
  }

  private static void assertBothModes(Fixture fixture, Verdict verdict) {
    for (Mode mode : Fixture.MODES_THAT_PROVE) {
      CheckResult result = fixture.check(mode);
      assertThat(result.verdict()).as(mode + ": " + result.summary()).isEqualTo(verdict);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CONSTRAINT Small INVARIANT Safe, PROVED",
    "CONSTRAINT Small INVARIANT Tight, VIOLATED",
    "ACTION_CONSTRAINT Slow INVARIANT Safe, PROVED",
    "ACTION_CONSTRAINT Slow INVARIANT Tight, VIOLATED",
    "CONSTRAINT Small PROPERTY Stays, VIOLATED",
    "CONSTRAINT Small PROPERTY Starts, VIOLATED"
  })
  void eachConjunctAppliesInTheRunsThatTrackIt(String model, Verdict verdict) {
    assertBothModes(counters(model), verdict);
  }

  @Test
  void aPropertyOverTwoModulesKeepsAVariable() {
    Fixture fixture = counters("CONSTRAINT Small INVARIANT Sum");
    assertThat(fixture.check(Mode.LEARNED).verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(fixture.analyze().problems()))
        .anyMatch(
            note ->
                note.contains("this part of Sum reads the internal variables of several modules"));
  }

  @Test
  void aLostBoundIsAWarning() {
    CheckResult result = counters("CONSTRAINT Small Sum INVARIANT Safe").check();
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.contains("Sum does not bound the run of A and B"));
  }

  @Test
  void aCheckOfSafetyListsLivenessAndDeadlockAsNotChecked() {
    CheckResult result =
        counters()
            .file("Spec.cfg", "INIT Init NEXT Next CONSTRAINT Small PROPERTY Grows")
            .with(settings -> settings.withExtent(Extent.SAFETY))
            .check();
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.checked()).containsExactly("the safety part of Grows");
    assertThat(result.notChecked()).containsExactly("deadlock", "liveness in Grows");
  }

  @Test
  void aViewIsIgnoredWithANote() {
    CheckResult result = counters("CONSTRAINT Small INVARIANT Safe VIEW View").check();
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.startsWith("VIEW is ignored"));
  }

  @Test
  void aLearnedCheckEndsWhereOnlyAViewEndsTlc() {
    assertThat(counters("CONSTRAINT Tight INVARIANT Safe VIEW View").check(Mode.LEARNED).verdict())
        .isEqualTo(Verdict.PROVED);
  }

  private Fixture symmetric(String abstractStep) {
    return new Fixture(folder)
        .spec(
            "CONSTANTS S, First",
            "VARIABLES ready, on, seen",
            "Init == ready = {} /\\ on = {} /\\ seen = {}",
            "Prepare(s) == ready' = ready \\cup {s} /\\ UNCHANGED <<on, seen>>",
            "Switch(s) == s \\in ready \\ on /\\ on' = on \\cup {s} /\\ UNCHANGED <<ready, seen>>",
            "See(s) == s \\in on \\ seen /\\ seen' = seen \\cup {s} /\\ UNCHANGED <<ready, on>>",
            "Next == \\E s \\in S : Prepare(s) \\/ Switch(s) \\/ See(s)",
            "Safe == seen \\subseteq on",
            "Perms == Permutations(S)")
        .model("CONSTANTS S = {a, b, c} First = a SYMMETRY Perms INVARIANT Safe")
        .abstraction("Up", "AbsUpNext == " + abstractStep)
        .abstraction("Eye", "AbsEyeNext == FALSE")
        .modules("Up: Prepare Switch", "Eye: See");
  }

  @ParameterizedTest
  @CsvSource({"WRITTEN", "LEARNED"})
  void symmetryShrinksTheRuns(Mode mode) {
    assertThat(Fixture.states(symmetric("\\E s \\in S : on' = on \\cup {s}").check(mode)))
        .containsEntry("Up", 10L)
        .containsEntry("Eye", 10L);
  }

  @Test
  void symmetrySurvivesAMaximum() {
    String step =
        "LET Max(T) == CHOOSE n \\in T : \\A m \\in T : n >= m IN \\E s \\in S : Max({Cardinality(on \\cup {t}) : t \\in S}) > 0 /\\ on' = on \\cup {s}";
    assertThat(Fixture.states(symmetric(step).check())).containsEntry("Eye", 10L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"First", "(CHOOSE s \\in S : TRUE)"})
  void symmetryIsDroppedIfAnAbstractionSinglesOutAValue(String value) {
    CheckResult result = symmetric("on' = on \\cup {" + value + "}").check();
    assertThat(result.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.matches("SYMMETRY is not used.*|a choice depended on the order.*"));
  }

  @Test
  void aGuardOnTlcsOwnStateMeansADirectCheck() {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init == x = 0 /\\ y = 0",
                "A == TLCGet(\"level\") < 3 /\\ x' = x + 1 /\\ UNCHANGED y",
                "B == y = 0 /\\ y' = 1 /\\ UNCHANGED x",
                "Next == A \\/ B",
                "Safe == x < 5")
            .modules("A: A", "B: B")
            .check();
    assertThat(result.mode()).isEqualTo(Mode.DIRECT);
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .containsExactly(
            "the spec is checked directly, because the value of TLCGet is not a function of the state");
  }

  @ParameterizedTest
  @CsvSource({"2, PROVED", "1, VIOLATED"})
  void anUnreadHistoryMayUseTlcsOwnState(int bound, Verdict verdict) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y, at",
                "Init == x = 0 /\\ y = 0 /\\ at = 0",
                "A == x = 0 /\\ x' = 1 /\\ at' = TLCGet(\"level\") /\\ UNCHANGED y",
                "B == y = 0 /\\ y' = 1 /\\ UNCHANGED <<x, at>>",
                "Next == A \\/ B",
                "Safe == x < " + bound)
            .modules("A: A", "B: B")
            .check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
  }

  /** In a fresh JVM each time, since a reused one has met the names before. */
  @Test
  void chooseFollowsTheOrderOfTheDirectRun() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Unused == \"zebra\"",
                "Init == x = \"none\" /\\ y = 0",
                "Pick == x = \"none\" /\\ x' = (CHOOSE s \\in {\"apple\", \"zebra\"} : TRUE) /\\ UNCHANGED y",
                "Tick == y = 0 /\\ x # \"none\" /\\ y' = 1 /\\ UNCHANGED x",
                "Next == Pick \\/ Tick",
                "Safe == x # \"zebra\"")
            .abstraction("P", "apple == \"apple\"", "AbsPNext == x' \\in {apple, \"zebra\"}")
            .modules("P: Pick", "T: Tick");
    for (Mode mode : Fixture.MODES_THAT_PROVE) {
      assertThat(
              Ipa.check(
                      fixture.input(),
                      Options.defaults().withCache(false).withMode(mode),
                      Progress.NONE)
                  .verdict())
          .as("%s", mode)
          .isEqualTo(Verdict.VIOLATED);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', PROVED", "'CONSTANT Limit <- [Inner]Three', VIOLATED"})
  void anOverrideReachesIntoAnInstance(String override, Verdict verdict) {
    assertBothModes(
        new Fixture(folder)
            .module(
                "Inner",
                "EXTENDS Naturals",
                "VARIABLE n",
                "Limit == 2",
                "Up == n < Limit /\\ n' = n + 1")
            .spec(
                "VARIABLES x, y",
                "I == INSTANCE Inner WITH n <- x",
                "Three == 3",
                "Init == x = 0 /\\ y = 0",
                "Tick == y < x /\\ y' = y + 1 /\\ UNCHANGED x",
                "Next == (I!Up /\\ UNCHANGED y) \\/ Tick",
                "Safe == y < 3")
            .model("INVARIANT Safe", override)
            .abstraction("T", "AbsTNext == FALSE")
            .modules("U: I!Up", "T: Tick"),
        verdict);
  }

  @ParameterizedTest
  @CsvSource({"x, PROVED", "x + 1, VIOLATED"})
  void theSafetyPartOfARefinementIsChecked(String mapping, Verdict verdict) {
    assertBothModes(
        new Fixture(folder)
            .module("Count", "EXTENDS Naturals", "VARIABLE n", "Spec == n = 0 /\\ [][n' = n + 1]_n")
            .spec(
                "VARIABLES x, y",
                "Init == x = 0 /\\ y = 0",
                "Up == x < 2 /\\ x' = x + 1 /\\ UNCHANGED y",
                "Tick == y < x /\\ y' = y + 1 /\\ UNCHANGED x",
                "Next == Up \\/ Tick",
                "C == INSTANCE Count WITH n <- " + mapping,
                "Refines == C!Spec")
            .model("PROPERTY Refines")
            .abstraction("T", "AbsTNext == FALSE")
            .modules("U: Up", "T: Tick"),
        verdict);
  }

  @Test
  void enabledThroughARenamingInstanceIsAWarningAndADirectCheck() {
    CheckResult result =
        new Fixture(folder)
            .module("Inner", "VARIABLE n", "Can == ENABLED (n' = 1)")
            .spec(
                "VARIABLES x, n",
                "I == INSTANCE Inner WITH n <- x",
                "Init == x = 0 /\\ n = 0",
                "A == x' = 1 /\\ UNCHANGED n",
                "B == n' = 1 /\\ UNCHANGED x",
                "Next == A \\/ B",
                "Safe == I!Can")
            .modules("A: A", "B: B")
            .check();
    assertThat(result.mode()).isEqualTo(Mode.DIRECT);
    assertThat(result.problems())
        .first()
        .satisfies(
            problem -> {
              assertThat(problem.severity()).isEqualTo(Problem.Severity.WARNING);
              assertThat(problem.label()).contains("Inner.tla:3:8", "renames variables");
            });
  }

  @Test
  void aFalseAssumptionIsAnErrorAtItsPlace() {
    Fixture fixture =
        counters("CONSTRAINT Small")
            .module("Spec", "EXTENDS Integers", "ASSUME 1 > 2", String.join("\n", COUNTERS));
    for (Mode mode : Fixture.MODES_THAT_PROVE) {
      CheckResult result = fixture.check(mode);
      assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
      assertThat(result.failure().orElseThrow().position().orElseThrow().label())
          .endsWith("Spec.tla:3:8");
    }
  }
}
