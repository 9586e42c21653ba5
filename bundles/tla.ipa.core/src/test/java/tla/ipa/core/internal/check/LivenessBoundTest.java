package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Extent;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;

/** Liveness of a bare spec that has more states than a check searches for liveness alone. */
class LivenessBoundTest {
  private static final long BOUND = 200;
  private static final String FAR_FAULT = "[]<>(a \\cap b \\cap c # 1..10)";

  @TempDir Path folder;

  private Fixture spec(String model, String... lines) {
    return new Fixture(folder)
        .spec(String.join("\n", lines), "Spec == Init /\\ [][Next]_vars /\\ WF_vars(Next)")
        .file("Spec.cfg", "SPECIFICATION Spec INVARIANT Safe PROPERTY Live", model)
        .with(settings -> settings.withBound(BOUND));
  }

  /** The subsets of these values, which are alike unless they are numbers. */
  private Fixture subsets(String values, String live) {
    return spec(
        "CHECK_DEADLOCK FALSE CONSTANT All = " + values,
        "CONSTANT All VARIABLE s vars == s",
        "Init == s = {}",
        "Next == \\E x \\in All \\ s : s' = s \\cup {x}",
        "Safe == s \\subseteq All",
        "Live == " + live);
  }

  private Fixture numbers(String live) {
    return subsets("{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}", live);
  }

  private static void assertLivenessIsLeftOpen(CheckResult result) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.checked()).contains("Safe").doesNotContain("Live");
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.startsWith("liveness is left open"));
  }

  @Test
  void withNoReductionOneSearchAnswersEverything() {
    CheckResult result = numbers("<>(s = All)").check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.checked()).containsExactlyInAnyOrder("Safe", "Live");
    assertThat(Fixture.states(result)).containsExactly(entry("direct", 1024L));
  }

  @Test
  void withNoReductionALassoPastTheBoundIsFound() {
    CheckResult result = numbers("[]<>(s # All)").check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().property()).contains("Live");
  }

  @Test
  void aProofBySymmetryLeavesLivenessToACompleteCheck() {
    Fixture alike = subsets("{a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q}", "[]<>(s # All)");

    assertLivenessIsLeftOpen(alike.check());
    assertThat(alike.with(settings -> settings.withExtent(Extent.COMPLETE)).check().verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  /** About 2^30 states. Each set stops growing at one value, so three such are a deadlock. */
  private Fixture threeSets(String stop, String live, long bound) {
    return spec(
            "",
            "VARIABLES a, b, c vars == <<a, b, c>>",
            "Init == a = {} /\\ b = {} /\\ c = {}",
            "Add(s, stop) == s # stop /\\ \\E x \\in 1..10 \\ s : s' = s \\cup {x}",
            "A == Add(a, {10}) /\\ UNCHANGED <<b, c>>",
            "B == Add(b, " + stop + ") /\\ UNCHANGED <<a, c>>",
            "C == Add(c, " + stop + ") /\\ UNCHANGED <<a, b>>",
            "Next == A \\/ B \\/ C",
            "Safe == a \\subseteq 1..10 /\\ b \\subseteq 1..10 /\\ c \\subseteq 1..10",
            "Live == " + live)
        .with(settings -> settings.withBound(bound));
  }

  @Test
  void aProofByModulesLeavesLivenessOpen() {
    CheckResult result = threeSets("1..10", FAR_FAULT, BOUND).check();

    assertLivenessIsLeftOpen(result);
    assertThat(result.mode()).isEqualTo(Mode.LEARNED);
  }

  /** The deadlock is too deep for the modules' replay, but within the bound. */
  @Test
  void aDeadlockFromTheWholeSpecDoesNotVouchForItsLiveness() {
    CheckResult result = threeSets("{9, 10}", FAR_FAULT, 800_000).check();

    assertLivenessIsLeftOpen(result);
    assertThat(result.deadlock()).isPresent();
  }

  @Test
  void aLassoWithinTheBoundIsFoundBeforeModulesProveSafety() {
    CheckResult result = threeSets("{10}", "<>(a # {} /\\ a # {10})", 40_000).check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().property()).contains("Live");
  }
}
