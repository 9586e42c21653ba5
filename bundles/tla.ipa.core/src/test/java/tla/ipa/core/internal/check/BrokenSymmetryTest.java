package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.machine.cluster.UnreliableCluster;

/** A model's SYMMETRY that the spec breaks. The right verdict is the one without it. */
class BrokenSymmetryTest {
  private static final String BOSS = "(CHOOSE p \\in Node : TRUE)";

  /** They differ only if the holder is the first node. */
  private static final String NEXT = "(CHOOSE p \\in Node : p \\notin holder)";

  private static final String NEXT_OF_ALL = "(CHOOSE p \\in Node : holder # {})";

  @TempDir Path folder;

  /** Someone takes the token, and may then count to 2 if the guard allows it. */
  private Fixture token(String guard, String safe, String model) {
    return new Fixture(folder)
        .spec(
            "CONSTANTS Node, First VARIABLES holder, n",
            "Init == holder = {} /\\ n = 0",
            "Take == \\E p \\in Node : holder = {} /\\ holder' = {p} /\\ n' = 0",
            "Count == holder # {} /\\ (" + guard + ") /\\ n' = (n + 1) % 3 /\\ UNCHANGED holder",
            "Next == Take \\/ Count",
            "Perms == Permutations(Node)",
            "Swap == {[p \\in Node |-> IF p = First THEN CHOOSE q \\in Node : q # First ELSE IF p ="
                + " CHOOSE q \\in Node : q # First THEN First ELSE p]}",
            "Zero == n = 0",
            "NotBoss == " + BOSS + " \\in holder => n = 0",
            "Counts == [][n' = 2 => " + BOSS + " \\in holder]_n",
            "Safe == " + safe)
        .file(
            "Spec.cfg",
            "INIT Init NEXT Next INVARIANT Safe CONSTANTS Node = {a, b, c} First = a",
            model);
  }

  static Stream<Arguments> failures() {
    String calm = " CHECK_DEADLOCK FALSE";
    return Stream.of(
        Arguments.of(BOSS + " \\notin holder", "n < 2", "SYMMETRY Perms" + calm),
        Arguments.of("First \\notin holder", "n < 2", "SYMMETRY Perms" + calm),
        Arguments.of("holder = {CHOOSE q \\in Node : q # First}", "n < 2", "SYMMETRY Swap" + calm),
        Arguments.of("\\E p \\in holder : ToString(p) # \"a\"", "n < 2", "SYMMETRY Perms" + calm),
        Arguments.of(BOSS + " \\in holder", "TRUE", "SYMMETRY Perms"),
        Arguments.of("TRUE", "n = 2 => " + BOSS + " \\in holder", "SYMMETRY Perms"),
        Arguments.of("TRUE", "n = 1 => First \\in holder", "SYMMETRY Perms CONSTRAINT Zero"),
        Arguments.of("TRUE", "n < 2", "SYMMETRY Perms CONSTRAINT NotBoss"),
        Arguments.of("TRUE", "TRUE", "SYMMETRY Perms PROPERTY Counts"),
        Arguments.of(NEXT + " = " + NEXT_OF_ALL, "n < 2", "SYMMETRY Perms" + calm),
        Arguments.of(NEXT + " # " + NEXT_OF_ALL, "TRUE", "SYMMETRY Perms"),
        Arguments.of("TRUE", "n = 2 => " + NEXT + " # " + NEXT_OF_ALL, "SYMMETRY Perms"),
        Arguments.of(
            "TRUE", "n = 1 => " + NEXT + " # " + NEXT_OF_ALL, "SYMMETRY Perms CONSTRAINT Zero"));
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aFailureThatItHidesFromTlcIsFound(String guard, String safe, String model) {
    Fixture spec = token(guard, safe, model);

    CheckResult result = spec.check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.runs()).allMatch(run -> run.engine().orElseThrow() == Engine.IPA);
    assertThat(Fixture.messages(result.problems())).noneMatch(text -> text.contains("audit"));
    assertThat(spec.check(Mode.WHOLE).verdict())
        .as("on the model's word")
        .isEqualTo(Verdict.PROVED);

    CheckResult spread =
        spec.with(all -> all.withCluster(new UnreliableCluster(folder, 0, 0))).check();
    assertThat(spread.verdict()).as(spread.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(Fixture.messages(spread.problems()))
        .noneMatch(text -> text.contains("audit") || text.contains("driver"));
  }

  @Test
  void theSymmetryStillSavesStates() {
    CheckResult result =
        token(BOSS + " \\notin holder", "n < 3", "SYMMETRY Perms CHECK_DEADLOCK FALSE").check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.states(result)).containsEntry(Run.DIRECT, 5L);
  }

  @Test
  void aChoiceThatDependsOnTheStateIsMadeInEveryOrder() {
    Fixture spec =
        token(NEXT + " # " + NEXT_OF_ALL, "n < 3", "SYMMETRY Perms CHECK_DEADLOCK FALSE");

    assertThat(Fixture.states(spec.check())).containsEntry(Run.DIRECT, 4L);
  }

  @Test
  void aFailureInAnImageThatTheSpecDoesNotReachIsNone() {
    CheckResult result =
        token(
                NEXT + " = " + NEXT_OF_ALL,
                "n > 0 => " + NEXT + " = " + NEXT_OF_ALL,
                "SYMMETRY Perms CHECK_DEADLOCK FALSE")
            .check();

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs()).allMatch(run -> run.engine().orElseThrow() == Engine.IPA);
  }

  @Test
  void tlcsFrontKeepsTlcsVerdictAndWarns() {
    CheckResult result =
        token(BOSS + " \\notin holder", "n < 2", "SYMMETRY Perms CHECK_DEADLOCK FALSE")
            .with(settings -> settings.withAsTlc(true))
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(text -> text.contains("takes the model's word"));
  }
}
