package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.plan.ImmutableSituation;
import tla.ipa.core.internal.machine.fork.WarmForks;

/**
 * Plants a slip in the rewriting, by giving the analysis another spec than the one that is checked.
 */
class AuditTest {
  private static final String PLAIN_GROW = "Grow == x < 3 /\\ x' = x + 1 /\\ UNCHANGED <<y, z>>";

  @TempDir Path real;
  @TempDir Path slipped;

  private final Session session =
      new Session(
          ImmutableSettings.builder().cache(false).workerLimit(2).build(),
          Progress.NONE,
          WarmForks.shared(),
          (job, share, progress, stop) -> {
            throw new AssertionError("no run should go to TLC");
          });

  private static Fixture spec(Path folder, String grow, String safe) {
    return new Fixture(folder)
        .spec(
            "VARIABLES x, y, z",
            "Init == x = 0 /\\ y = 0 /\\ z = 0",
            grow,
            "Copy == y < x /\\ z < 9 /\\ y' = y + 1 /\\ z' = z + 1 /\\ UNCHANGED x",
            "Next == Grow \\/ Copy",
            "Safe == " + safe);
  }

  private Project projectOf(Fixture spec) {
    return Project.load(Sources.of(spec.input(), session.settings()), true);
  }

  private CheckResult check(Fixture written, Fixture analysed, Mode mode) {
    Project truth = projectOf(written);
    Project slip = projectOf(analysed);
    Ledger ledger = new Ledger(session, truth.sources().model(), truth.spec());
    Approaches approaches =
        new Approaches(session, ledger, slip.sources(), truth.spec(), slip, modules -> {});
    return new Course(session, ledger, approaches, ImmutableSituation.builder().mode(mode).build())
        .run();
  }

  private List<String> warnings() {
    return Fixture.messages(session.problems());
  }

  @Test
  void aRightProofIsAuditedAndStands() {
    CheckResult result = spec(real, PLAIN_GROW, "y <= x").modules("A: Grow", "B: Copy").check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.auditedStates()).isEqualTo(10);
    assertThat(result.problems()).isEmpty();
  }

  @Test
  void aViolationOfTheSpecAsWrittenWins() {
    CheckResult result =
        check(spec(real, PLAIN_GROW, "y < 3"), spec(slipped, PLAIN_GROW, "y < 4"), Mode.LEARNED);

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().trace()).hasSize(7);
    assertThat(warnings()).anyMatch(text -> text.startsWith("the audit found this failure"));
  }

  @Test
  void aWalkMayReturnToAnInitialState() {
    CheckResult result =
        new Fixture(real)
            .spec(
                "CONSTANT Node",
                "VARIABLE up",
                "Init == up = {}",
                "Next == up' = {} \\/ \\E n \\in Node : up' = up \\cup {n}",
                "Safe == up \\subseteq Node")
            .model("CONSTANT Node = {n1, n2, n3}", "INVARIANT Safe")
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.auditedStates()).isEqualTo(8);
  }

  @Test
  void aLostStepVoidsTheProofAndTheCheckGoesOnAsWritten() {
    CheckResult result =
        check(
            spec(real, PLAIN_GROW, "y <= x"),
            spec(slipped, PLAIN_GROW.replace("3", "2"), "y <= x"),
            Mode.LEARNED);

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(warnings()).anyMatch(text -> text.contains("without slices"));
    assertThat(session.endRuns()).extracting(Run::distinctStates).containsExactly(10L);
  }

  @Test
  void aStateThatTheSearchLostVoidsTheProof() {
    Fixture bounded =
        spec(slipped, PLAIN_GROW + " Few == x < 2", "y <= x")
            .model("INVARIANT Safe CONSTRAINT Few");

    CheckResult result =
        check(
            spec(real, PLAIN_GROW, "y <= x"), bounded.modules("A: Grow", "B: Copy"), Mode.LEARNED);

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(warnings()).anyMatch(text -> text.contains("without modules"));
    assertThat(session.endRuns()).extracting(Run::distinctStates).containsExactly(10L);
  }

  @Test
  void aTraceThatTheSpecAsWrittenLacksIsNotReported() {
    CheckResult result =
        check(
            spec(real, PLAIN_GROW, "x < 4"),
            spec(slipped, PLAIN_GROW.replace("3", "4"), "x < 4"),
            Mode.LEARNED);

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aProofUnderWrittenAbstractionsIsAuditedToo() {
    Fixture written =
        spec(slipped, PLAIN_GROW.replace("3", "2"), "y <= x")
            .abstraction("A", "AbsANext == x < 2 /\\ x' = x + 1")
            .modules("A: Grow", "B: Copy");

    CheckResult result = check(spec(real, PLAIN_GROW, "y <= x"), written, Mode.WRITTEN);

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(warnings()).anyMatch(text -> text.contains("without slices"));
  }
}
