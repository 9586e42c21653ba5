package tla.ipa.core.internal.search.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.WholeRun;

/** Constraints that count in registers. The counts are those of current TLC on one worker. */
class CountingConstraintsTest {
  private static final String COUNTS =
      "/\\ x = y => TLCSet(0, [TLCGet(0) EXCEPT !.same = @ + 1])"
          + " /\\ x < 60 /\\ IF y > 3 THEN TLCSet(1, TLCGet(1) + 2) ELSE TRUE";

  @TempDir Path folder;

  private Fixture spec(String constraint, String invariant) {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y",
            "ASSUME TLCSet(0, [same |-> 0]) /\\ TLCSet(1, 0)",
            "Init == x \\in 0..1 /\\ y = 0",
            "Next == \\E d \\in 0..2 : \\/ x' = x + d /\\ y' = y",
            "                        \\/ y' = (y + d) % 50 /\\ x' = x",
            "Within == " + constraint.replace("/\\ ", "\n  /\\ "),
            "Safe == " + invariant,
            "Post == PrintT(<<TLCGet(0).same, TLCGet(1)>>)")
        .model("INVARIANT Safe CONSTRAINT Within POSTCONDITION Post");
  }

  private static boolean onlyCounts(Fixture fixture) {
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    return WholeRun.exact(spec, Programs.actionsAsWritten(spec), any -> Optional.empty())
        .onlyCounts();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyStepIsCountedOnceOnAnyNumberOfThreads(int workers) {
    Fixture fixture = spec(COUNTS, "x < 70").with(settings -> settings.withWorkerLimit(workers));
    CheckResult result = fixture.check(Mode.WHOLE);

    assertThat(onlyCounts(fixture)).isTrue();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.printed()).containsExactly("<<298, 32844>>");
  }

  @Test
  void aViolationHasAShortestTrace() {
    CheckResult result = spec(COUNTS, "x + y < 20").check(Mode.WHOLE);

    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().trace()).hasSize(11);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<<TRUE>>[x + 1] => TLCSet(1, TLCGet(1) + 1)", "TLCSet(2, TLCGet(2) + 1)"})
  void aCountThatCannotBeEvaluatedIsAnError(String count) {
    assertThat(spec("/\\ x < 3 /\\ " + count, "TRUE").check(Mode.WHOLE).verdict())
        .isEqualTo(Verdict.ERROR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "TLCSet(1, TLCGet(1) + 1); TLCGet(1) < 5",
        "TLCGet(1) < 5 => TLCSet(1, TLCGet(1) + 1); TRUE",
        "TLCSet(1, TLCGet(1) + x); TRUE",
        "TLCSet(1, TLCGet(2) + 1); TRUE",
        "TLCSet(0, [TLCGet(0) EXCEPT !.same = x + 1]); TRUE",
        "TLCSet(0, [TLCGet(0) EXCEPT ![x] = @ + 1]); TRUE",
        "IF x = 0 THEN TLCSet(1, TLCGet(1) + 1) ELSE FALSE; TRUE"
      })
  void anyOtherUseOfRegistersIsLeftToOneThread(String constraint, String invariant) {
    assertThat(onlyCounts(spec(constraint, invariant))).isFalse();
  }
}
