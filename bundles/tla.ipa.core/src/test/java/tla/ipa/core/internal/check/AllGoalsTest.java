package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

/** A check with no option answers all that the model asks, or says what it has proved so far. */
class AllGoalsTest {
  private static final String FAR_FAULT = "[]<>(a \\cap b \\cap c # 1..10)";

  @TempDir Path folder;

  private Fixture spec(String model, String... lines) {
    return new Fixture(folder)
        .spec(String.join("\n", lines), "Spec == Init /\\ [][Next]_vars /\\ WF_vars(Next)")
        .file("Spec.cfg", "SPECIFICATION Spec INVARIANT Safe", model);
  }

  /** The subsets of these values, which are alike unless they are numbers. */
  private Fixture subsets(String values, String live, String model) {
    return spec(
        "PROPERTY Live CONSTANT All = " + values + " " + model,
        "CONSTANT All VARIABLE s vars == s",
        "Init == s = {}",
        "Next == \\E x \\in All \\ s : s' = s \\cup {x}",
        "Safe == s \\subseteq All",
        "Few == Cardinality(s) < 3",
        "Wide == Cardinality(s) < 30",
        "Live == " + live);
  }

  private Fixture numbers(String live, String model) {
    return subsets("{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}", live, model);
  }

  /** About 2^30 states. Each set stops growing at one value, so three such are a deadlock. */
  private Fixture threeSets(String stop, String live, String model) {
    return spec(
        model,
        "VARIABLES a, b, c vars == <<a, b, c>>",
        "Init == a = {} /\\ b = {} /\\ c = {}",
        "Add(s, stop) == s # stop /\\ \\E x \\in 1..10 : s' = s \\cup {x}",
        "A == Add(a, " + stop + ") /\\ UNCHANGED <<b, c>>",
        "B == Add(b, " + stop + ") /\\ UNCHANGED <<a, c>>",
        "C == Add(c, " + stop + ") /\\ UNCHANGED <<a, b>>",
        "Next == A \\/ B \\/ C",
        "Safe == a \\subseteq 1..10 /\\ b \\subseteq 1..10 /\\ c \\subseteq 1..10",
        "Live == " + live);
  }

  /** Cancels the check when it says so. */
  private static CheckResult untilSafetyIsProved(Fixture spec) {
    AtomicBoolean said = new AtomicBoolean();
    return spec.check(
        new Progress() {
          @Override
          public void onRun(Run run) {}

          @Override
          public void onActivity(String sentence) {
            said.compareAndSet(false, sentence.startsWith("Safety is proved"));
          }

          @Override
          public boolean isCancelled() {
            return said.get();
          }
        });
  }

  private static void assertOnlySafetyIsProved(CheckResult result) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.summary()).startsWith("Safe holds").contains("The check was cancelled.");
    assertThat(result.checked()).contains("Safe").doesNotContain("Live");
    assertThat(result.notChecked()).contains("liveness in Live");
  }

  @Test
  void withNoReductionOneSearchAnswersEverything() {
    CheckResult result = numbers("<>(s = All)", "CHECK_DEADLOCK FALSE").check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.checked()).containsExactlyInAnyOrder("Safe", "Live");
    assertThat(Fixture.states(result)).containsExactly(entry("direct", 1024L));
  }

  @Test
  void aSymmetryDoesNotHideALasso() {
    CheckResult result =
        subsets("{a, b, c, d, e, f, g, h, i, j, k, l}", "[]<>(s # All)", "CHECK_DEADLOCK FALSE")
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().property()).contains("Live");
  }

  @Test
  void aProofOfSafetyBySymmetryIsToldAtOnce() {
    String values = IntStream.range(0, 28).mapToObj(i -> "v" + i).collect(Collectors.joining(", "));
    CheckResult result =
        untilSafetyIsProved(subsets("{" + values + "}", "<>(s = All)", "CHECK_DEADLOCK FALSE"));

    assertOnlySafetyIsProved(result);
    assertThat(Fixture.states(result)).containsEntry(Run.SAFETY, 29L);
  }

  @Test
  void aProofOfSafetyAndDeadlockByModulesIsToldAtOnce() {
    CheckResult result =
        untilSafetyIsProved(
            threeSets("{0}", FAR_FAULT, "PROPERTY Live").modules("MA: A", "MB: B", "MC: C"));

    assertOnlySafetyIsProved(result);
    assertThat(result.checked()).contains("deadlock");
  }

  @Test
  void aStoppedCheckListsNothingAsCheckedThatIsNotProved() {
    CheckResult result =
        threeSets("{0}", "TRUE", "")
            .with(settings -> settings.withTimeout(Duration.ofSeconds(1)))
            .check(Mode.WHOLE);

    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.checked()).isEmpty();
    assertThat(result.notChecked()).contains("Safe", "deadlock");
  }

  @Test
  void aDeadlockThatIsTooDeepForAReplayIsFoundAfterModulesProveSafety() {
    CheckResult result = threeSets("{9, 10}", "TRUE", "").check(Mode.LEARNED);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.summary()).contains("CHECK_DEADLOCK FALSE", "--no-deadlock");
    assertThat(result.failure().orElseThrow().kind()).contains(Failure.Kind.DEADLOCK);
  }

  @Test
  void theUserMayAllowADeadlock() {
    Fixture spec = numbers("<>(s = All)", "");

    assertThat(spec.check().verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(spec.with(settings -> settings.withDeadlock(false)).check().verdict())
        .isEqualTo(Verdict.PROVED);
  }

  @Test
  void aProofOfLivenessSaysThatItIsWithinTheConstraints() {
    CheckResult result = numbers("<>(s = All)", "CHECK_DEADLOCK FALSE CONSTRAINT Wide").check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.summary()).contains("Live (within the constraints)");
  }

  @Test
  void livenessThatHoldsForLackOfAFairBehaviourIsAProofOnlyForTlcsFront() {
    Fixture spec = numbers("<>(s = {-1})", "CONSTRAINT Few");

    CheckResult plain = spec.check();
    CheckResult front = spec.with(settings -> settings.withAsTlc(true)).check();

    assertThat(plain.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(plain.checked()).containsExactly("Safe", "deadlock");
    assertThat(front.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(front.notChecked()).isEmpty();
    assertThat(Fixture.messages(front.problems()))
        .anyMatch(text -> text.contains("fair behaviour"));
  }

  @ParameterizedTest
  @CsvSource({
    "'TLCGet(\"stats\").diameter = 3', PROVED",
    "'TLCGet(\"distinct\") = 4', VIOLATED",
    "TLCGet(1) = 0, INCONCLUSIVE"
  })
  void aPostconditionIsNotDroppedOnTlc(String condition, Verdict verdict) {
    CheckResult result =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Next == x < 2 /\\ x' = x + 1",
                "Post == " + condition)
            .model("POSTCONDITION Post")
            .with(settings -> settings.withEngine(Engine.TLC))
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
    assertThat(result.checked().contains("Post")).isEqualTo(verdict == Verdict.PROVED);
  }
}
