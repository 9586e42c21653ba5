package tla.ipa.core.internal.search.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Hunting;
import tla.ipa.core.internal.obligation.ImmutableHunting;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Search;
import tla.ipa.core.internal.search.Shared;

class HuntTest {
  private static final long ROOMY = 256L << 20;
  private static final long PLENTY = 3_000_000;

  @TempDir Path folder;

  /** A journal with 9 ways to grow at each step, so that no search gets to depth 30. */
  private Fixture journal(String guard, String safe, String... more) {
    return new Fixture(folder)
        .spec(
            "VARIABLE journal",
            "Init == journal = <<>>",
            "Write == \\E v \\in 1..9 : (" + guard + ") /\\ journal' = Append(journal, v)",
            "Undo == Len(journal) \\in 1..29 /\\ journal' = SubSeq(journal, 1, Len(journal) - 1)",
            "Next == Write \\/ Undo",
            "Safe == " + safe,
            String.join("\n", more));
  }

  /** One wrong digit closes it again, so a uniform walk would take 6^25 steps. */
  private Fixture lock() {
    return new Fixture(folder)
        .spec(
            "VARIABLES open, tried",
            "Init == open = 0 /\\ tried = <<>>",
            "Try(d) == /\\ open' = IF d = (open * open) % 6 THEN open + 1 ELSE 0",
            "          /\\ tried' = Append(tried, [i \\in 1..40 |-> i * d + open + Len(tried)])",
            "Next == \\E d \\in 0..5 : Try(d)",
            "Safe == open < 25");
  }

  private static ImmutableSearchPlan plan(Fixture fixture, long seed) {
    Spec spec =
        Project.read(
            Sources.of(fixture.input(), ImmutableSettings.builder().seed(seed).build()), Map.of());
    Obligation run = WholeRun.exact(spec, Programs.actionsAsWritten(spec), any -> Optional.empty());
    return ImmutableSearchPlan.builder()
        .addRuns(run)
        .written(run)
        .hunting(ImmutableHunting.of(true, true))
        .build();
  }

  private static ImmutableLimits limits(int workers) {
    return ImmutableLimits.builder().workers(workers).heapBytes(ROOMY).build();
  }

  /** A hunt that is stopped after so many steps. */
  private static final class Trial {
    final RunOutcome outcome;
    final Search search;
    final List<Run.HuntProgress> progress = new ArrayList<>();

    Trial(SearchPlan plan, Limits limits, long steps) {
      search = new Search(plan, limits, () -> !progress.isEmpty() && last().steps() >= steps);
      outcome = Threads.await(Threads.start(() -> search.run(this::note)));
    }

    private void note() {
      search.counts().values().forEach(counts -> counts.hunt().ifPresent(progress::add));
    }

    Run.HuntProgress last() {
      return progress.get(progress.size() - 1);
    }
  }

  private static RunOutcome hunt(Fixture fixture, long steps) {
    return new Trial(plan(fixture, 1), limits(1), steps).outcome;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "TRUE; Len(journal) < 30; VIOLATED; 31",
        "Assert(Len(journal) < 30, \"full\"); TRUE; ASSERT; 31",
        "1 \\div (30 - Len(journal)) >= 0; TRUE; EVALUATION; 31",
        "TRUE; 1 \\div (30 - Len(journal)) >= 0; EVALUATION; 31",
        "TRUE; journal # <<>>; VIOLATED; 1"
      })
  void itFindsEachKindOfFailure(String guard, String safe, RunOutcome.Kind kind, int states) {
    RunOutcome outcome = hunt(journal(guard, safe), PLENTY);

    assertThat(outcome.kind()).isEqualTo(kind);
    assertThat(outcome.trace()).hasSizeBetween(states, 2 * states - 1);
  }

  @Test
  void itFindsAStepThatBreaksAnActionProperty() {
    Fixture fixture =
        journal("TRUE", "TRUE", "Small == [][Len(journal) = 30 => Len(journal') < 30]_journal")
            .model("PROPERTY Small");

    RunOutcome outcome = hunt(fixture, PLENTY);

    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    assertThat(outcome.trace()).hasSizeGreaterThanOrEqualTo(32);
  }

  @Test
  void itFindsADeadlockOnlyIfThatIsAsked() {
    Fixture fixture = journal("Len(journal) < 30", "TRUE");
    SearchPlan both = plan(fixture, 1).withGoals(Goal.SAFETY, Goal.DEADLOCK);

    assertThat(new Trial(both, limits(1), PLENTY).outcome.kind())
        .isEqualTo(RunOutcome.Kind.DEADLOCK);
    assertThat(hunt(fixture, 20_000).kind()).isEqualTo(RunOutcome.Kind.STOPPED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CONSTRAINT Inside", "ACTION_CONSTRAINT Inside"})
  void itTestsTheFirstStateOutsideTheConstraintsAndNoFurther(String constraint) {
    String inside = "Inside == Len(journal" + (constraint.startsWith("A") ? "'" : "") + ") <= 30";
    String model = "INVARIANT Safe " + constraint;

    assertThat(hunt(journal("TRUE", "Len(journal) < 31", inside).model(model), PLENTY).kind())
        .isEqualTo(RunOutcome.Kind.VIOLATED);

    SearchPlan beyond =
        plan(journal("TRUE", "Len(journal) < 32", inside).model(model), 1)
            .withGoals(Goal.SAFETY, Goal.DEADLOCK);
    Trial trial = new Trial(beyond, limits(1), 20_000);
    assertThat(trial.outcome.kind()).isEqualTo(RunOutcome.Kind.STOPPED);
    assertThat(trial.outcome.warnings()).isEmpty();
    assertThat(trial.last().deepestWalk()).isGreaterThan(30);
  }

  @Test
  void itProvesNothingButSaysThatItFindsNothingNew() {
    Fixture fixture =
        new Fixture(folder)
            .spec("VARIABLE x", "Init == x = 0", "Next == x' = (x + 1) % 5", "Safe == x < 5");

    Trial trial = new Trial(plan(fixture, 1), limits(2), 50_000);

    assertThat(trial.outcome.kind()).isEqualTo(RunOutcome.Kind.STOPPED);
    assertThat(trial.outcome.proved()).isEmpty();
    assertThat(trial.last().findsNew()).isFalse();
  }

  @Test
  void itGoesOnFromWhatIsNewWhereRandomWalksGetNowhere() {
    RunOutcome outcome = hunt(lock(), 200_000);

    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
  }

  @Test
  void itTriesOtherInitialStatesThanItsFirstSample() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, n",
                "Init == x \\in 1..6000 /\\ n = 0",
                "Next == n' = (n + 1) % 4 /\\ x' = x",
                "Safe == ~(x = 4321 /\\ n = 2)");

    for (long seed = 1; seed <= 2; seed++) {
      assertThat(new Trial(plan(fixture, seed), limits(1), PLENTY).outcome.kind())
          .isEqualTo(RunOutcome.Kind.VIOLATED);
    }
  }

  @Test
  void aSeedRepeatsOnSeveralWorkers() {
    Fixture fixture = journal("TRUE", "Len(journal) < 20");
    LongFunction<List<RunOutcome.TraceState>> traceOf =
        seed -> new Trial(plan(fixture, seed), limits(3), PLENTY).outcome.trace();

    List<RunOutcome.TraceState> first = traceOf.apply(7);

    assertThat(first).isNotEmpty().isEqualTo(traceOf.apply(7));
    assertThat(traceOf.apply(8)).isNotEqualTo(first);
  }

  @Test
  void itResumesOnAnotherNumberOfWorkers() {
    SearchPlan plan = plan(journal("TRUE", "Len(journal) >= 0"), 1);
    ImmutableLimits limits =
        limits(2)
            .withCheckpoint(folder.resolve("checkpoint"))
            .withCheckpointInterval(Duration.ZERO);
    long steps = 0;
    // A hunt that is stopped soon after a checkpoint is not saved again.
    for (long length = 2_000; steps == 0 && length < PLENTY; length *= 2) {
      new Trial(plan, limits, length);
      Search stopped = new Search(plan, limits.withWorkers(3), () -> true);
      stopped.run(() -> {});
      steps = stopped.counts().get(Run.HUNT).generated();
    }

    Trial after = new Trial(plan, limits.withWorkers(1), 1);

    assertThat(steps).isPositive();
    assertThat(after.search.wasResumed()).isTrue();
    assertThat(after.outcome.kind()).isEqualTo(RunOutcome.Kind.STOPPED);
  }

  private static Hunter hunterOf(Shared shared, long bytes) {
    return new Hunter(shared, shared.plan.runs().get(0), 1, bytes);
  }

  private static void assertConfirmed(Hunter hunter, Shared shared) {
    assertThat(Objects.requireNonNull(hunter.finding()).confirm(shared, shared.plan.runs().get(0)))
        .map(RunOutcome::kind)
        .contains(RunOutcome.Kind.VIOLATED);
  }

  /** No one of these hunters could open the lock in its few steps. */
  @Test
  void aSavedHunterKeepsItsWaypoints() throws IOException {
    Shared shared = new Shared(plan(lock(), 1), limits(1), () -> false);
    Path file = folder.resolve("hunter");
    Hunter hunter = hunterOf(shared, ROOMY / 8);
    while (hunter.finding() == null && hunter.progress().steps() < 100_000) {
      try (SnapshotWriter out = new SnapshotWriter(file)) {
        hunter.save(out);
        out.finish();
      }
      hunter = hunterOf(shared, ROOMY / 8);
      try (SnapshotReader in = new SnapshotReader(file)) {
        hunter.load(in);
      }
      long end = hunter.progress().steps() + 300;
      while (hunter.finding() == null && hunter.progress().steps() < end) {
        hunter.advance();
      }
    }

    assertConfirmed(hunter, shared);
  }

  @Test
  void withLittleMemoryItStartsItsValuesAfreshAndKeepsItsWaypoints() {
    Shared shared = new Shared(plan(lock(), 1), limits(1), () -> false);
    Hunter hunter = hunterOf(shared, 2 << 20);

    while (hunter.finding() == null && hunter.progress().steps() < 200_000) {
      hunter.advance();
    }

    assertThat(hunter.renewals()).isPositive();
    assertConfirmed(hunter, shared);
  }

  @Test
  void itGivesUpAStepThatTakesAges() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Init == x = 0",
                "Ages == \\A a, b, c, d \\in 1..9999 : a + b + c + d + x > 0",
                "Next == x' = IF x < 5 THEN x + 1 ELSE IF Ages THEN 0 ELSE 1",
                "Safe == x >= 0");

    Trial trial = new Trial(plan(fixture, 1), limits(1), 6);

    assertThat(trial.last().steps()).isGreaterThan(5);
  }

  @Test
  void besideASearchItLeavesAloneASpecThatAsksForItsLevel() {
    Function<String, Boolean> hunts =
        safe -> {
          Hunting beside = ImmutableHunting.of(false, false);
          Shared shared = new Shared(plan(journal("TRUE", safe), 1), limits(1), () -> false);
          return new Hunt(shared, beside).serves(Set.of(Goal.SAFETY));
        };

    assertThat(hunts.apply("Len(journal) < 50")).isTrue();
    assertThat(hunts.apply("TLCGet(\"level\") < 50")).isFalse();
  }

  @Test
  void itsShareFollowsHowFarTheSearchesAreFromTheirEnd() {
    Counts far = ImmutableCounts.of(10_000_000, 6_000_000, 15);
    Counts near = ImmutableCounts.of(10_000_000, 500_000, 40);

    assertThat(HuntShare.seconds(0.5, List.of(far), true)).isZero();
    assertThat(HuntShare.seconds(30, List.of(far), true)).isGreaterThan(20);
    assertThat(HuntShare.seconds(30, List.of(far, near), true)).isBetween(1.0, 30 / 5.0);
    assertThat(HuntShare.seconds(30, List.of(far), false)).isLessThan(30 / 5.0);
  }

  @Test
  void aCheckThatOnlyHuntsReportsItsRunAndChecksWhatNeedsAHistory() {
    CheckResult result =
        journal("TRUE", "TRUE", "Once == [](Len(journal) = 25 => [](Len(journal) > 20))")
            .model("PROPERTY Once")
            .check(Mode.HUNT);

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.mode()).isEqualTo(Mode.HUNT);
    assertThat(result.failure().orElseThrow().trace().get(0).state()).containsOnlyKeys("journal");
    assertThat(result.runs()).extracting(Run::name).containsExactly(Run.HUNT);
    assertThat(result.runs().get(0).status()).isEqualTo(Run.Status.FAILED);
    assertThat(result.runs().get(0).hunt().orElseThrow().deepestWalk()).isGreaterThan(25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal \\in {}", "journal = <<1 \\div 0>>"})
  void aHuntWithNowhereToStartIsAnError(String init) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE journal",
                "Init == " + init,
                "Next == journal' = journal",
                "Safe == TRUE");

    assertThat(hunt(fixture, 1).kind())
        .isEqualTo(
            init.contains("{}") ? RunOutcome.Kind.NO_INITIAL_STATE : RunOutcome.Kind.EVALUATION);
  }
}
