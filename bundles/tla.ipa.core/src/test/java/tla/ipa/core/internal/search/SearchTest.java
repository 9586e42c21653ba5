package tla.ipa.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.eval.store.JournalFile;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableSearchPlan;
import tla.ipa.core.internal.obligation.ModuleRun;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.obligation.WholeRun;

/** The search on its own, on a spec whose states can be counted. */
class SearchTest {
  private static final long ROOMY = 1L << 30;

  /** Of a, b and c, with each of the 8 sets. */
  private static final long STATES = 41 * 41 * 11 * 8;

  @TempDir Path folder;

  private Project project(String invariant) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES a, b, c, s",
                "Init == a = 0 /\\ b = <<0>> /\\ c = 0 /\\ s = {}",
                "A == a < 40 /\\ a' = a + 1 /\\ UNCHANGED <<b, c, s>>",
                "B == b[1] < 40 /\\ b' = [b EXCEPT ![1] = @ + 1] /\\ UNCHANGED <<a, c, s>>",
                "C == c < 10 /\\ a >= 0 /\\ c' = c + 1 /\\ UNCHANGED <<a, b, s>>",
                "S == \\E x \\in 1..3 \\ s : c >= 0 /\\ a >= 0 /\\ s' = s \\cup {x} /\\ UNCHANGED"
                    + " <<a, b, c>>",
                "Next == A \\/ B \\/ C \\/ S",
                "Safe == " + invariant)
            .modules("keep = [\"a\", \"b\", \"c\"]", "First: A B", "Second: C S");
    return Project.load(Sources.of(fixture.input(), ImmutableSettings.builder().build()), false);
  }

  private SearchPlan plan(String invariant, boolean byModules) {
    Project project = project(invariant);
    return byModules
        ? ModuleRun.together(project.tracking()).spec(WholeRun.reduced(project.tracking())).build()
        : SearchPlan.of(WholeRun.reduced(project.tracking()));
  }

  @Test
  void theSameStatesStandForAViewOnAnyNumberOfThreads() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES a, b, hidden",
                "Init == a = 0 /\\ b = 0 /\\ hidden = 0",
                "Next == \\E i, j \\in 0..2 : hidden % 5 # i + j /\\ hidden' = (7 * hidden + 3 * i"
                    + " + j) % 101",
                "          /\\ a' = (3 * a + i) % 211 /\\ b' = (5 * b + j * a) % 199",
                "Safe == hidden < 101",
                "Within == hidden % 3 > 0 \\/ a = 0",
                "View == <<a, b>>")
            .model("INVARIANT Safe VIEW View CONSTRAINT Within");
    SearchPlan plan = asWritten(fixture);

    for (int workers : List.of(1, 3)) {
      Search search =
          new Search(plan, limits(workers, ROOMY).soloTime(Duration.ZERO).build(), () -> false);
      assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.PASSED);
      // The counts of current TLC on one worker.
      assertThat(search.counts().values())
          .extracting(Counts::states, Counts::generated)
          .containsExactly(org.assertj.core.api.Assertions.tuple(41960L, 302066L));
    }
  }

  @Test
  void aSearchGoesOnOnlyWhileItsPeriodicConditionHolds() {
    assertThat(withPeriodic("TLCGet(\"distinct\") < 2").message()).contains("_PERIODIC is false");
  }

  @Test
  void anErrorInThePeriodicConditionEndsTheSearch() {
    RunOutcome outcome = withPeriodic("<<TRUE>>[TLCGet(\"distinct\") + 1]");

    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.STOPPED);
    assertThat(outcome.message()).contains("_PERIODIC failed");
  }

  private RunOutcome withPeriodic(String condition) {
    Fixture fixture =
        new Fixture(folder)
            .spec("VARIABLE x", "Init == x = 0", "Next == x' = x + 1", "Few == " + condition)
            .model("_PERIODIC Few");
    Search search =
        new Search(
            asWritten(fixture), limits(1, ROOMY).soloTime(Duration.ZERO).build(), () -> false);
    return run(search);
  }

  private static SearchPlan asWritten(Fixture fixture) {
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    return SearchPlan.of(
        WholeRun.exact(spec, Programs.actionsAsWritten(spec), any -> Optional.empty()));
  }

  private static ImmutableLimits.Builder limits(int workers, long heapBytes) {
    return ImmutableLimits.builder().workers(workers).heapBytes(heapBytes);
  }

  private static RunOutcome run(Search search) {
    return Threads.await(Threads.start(() -> search.run(() -> {})));
  }

  private static List<Long> states(Search search) {
    return Exprs.map(search.counts().values(), Counts::states);
  }

  private static List<Long> expected(boolean byModules) {
    return byModules ? List.of(STATES / 8, STATES) : List.of(STATES);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "8, false", "1, true", "8, true"})
  void everyStateIsFoundOnceWhateverTheThreads(int workers, boolean byModules) {
    Search search =
        new Search(plan("a <= 40", byModules), limits(workers, ROOMY).build(), () -> false);
    assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.PASSED);
    assertThat(states(search)).isEqualTo(expected(byModules));
  }

  @Test
  void manyThreadsStillFindAShortestTrace() {
    SearchPlan plan = plan("~(a = 30 /\\ b[1] = 20 /\\ c = 5 /\\ s = {1, 3})", false);
    RunOutcome outcome = run(new Search(plan, limits(8, ROOMY).build(), () -> false));
    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    assertThat(outcome.trace()).hasSize(1 + 30 + 20 + 5 + 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withNoRoomOnTheHeapItGoesToDisk(boolean byModules) {
    Path disk = folder.resolve("disk");
    Search search =
        new Search(
            plan("a <= 40", byModules), limits(4, 1 << 16).folder(disk).build(), () -> false);
    assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.PASSED);
    assertThat(states(search)).isEqualTo(expected(byModules));
    assertThat(disk).isNotEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"states-0", "states-1"})
  void aFullDiskIsNoProof(String file) throws IOException {
    Path full = Path.of("/dev/full");
    org.junit.jupiter.api.Assumptions.assumeTrue(Files.exists(full));
    Path disk = Files.createDirectory(folder.resolve("disk"));
    Files.createSymbolicLink(disk.resolve(file), full);
    RunOutcome outcome =
        run(
            new Search(
                plan("a <= 40", false), limits(2, 1 << 16).folder(disk).build(), () -> false));
    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.STOPPED);
    assertThat(outcome.message()).contains("cannot keep its states on disk");
  }

  /** Stops a search once it has some thousands of states, and gives the limits to go on with. */
  private Limits interrupted(SearchPlan plan) {
    ImmutableLimits limits = limits(4, ROOMY).checkpoint(folder.resolve("checkpoint")).build();
    AtomicBoolean stop = new AtomicBoolean();
    Search search = new Search(plan, limits.withCheckpointInterval(Duration.ZERO), stop::get);
    RunOutcome outcome = search.run(() -> stop.set(states(search).get(0) > 2_000));
    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.STOPPED);
    assertThat(folder.resolve("checkpoint")).exists();
    return limits;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoppedSearchGoesOnFromItsCheckpoint(boolean byModules) {
    SearchPlan plan = plan("a <= 40", byModules);
    Search search = new Search(plan, interrupted(plan), () -> false);
    assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.PASSED);
    assertThat(search.wasResumed()).isTrue();
    assertThat(states(search)).isEqualTo(expected(byModules));
    assertThat(folder.resolve("checkpoint")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTraceReachesBackPastTheCheckpoint(boolean byModules) {
    SearchPlan plan = plan("a + b[1] + c < 90", byModules);
    RunOutcome outcome = run(new Search(plan, interrupted(plan), () -> false));
    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    assertThat(outcome.trace()).hasSize(91);
  }

  @ParameterizedTest
  @CsvSource({
    "checkpoint, flipped",
    "checkpoint, cut",
    "checkpoint, emptied",
    "checkpoint, of the earlier form",
    "checkpoint.journal, flipped",
    "checkpoint.journal, cut",
    "checkpoint.journal, emptied"
  })
  void aDamagedCheckpointIsNotUsed(String name, String damage) throws IOException {
    SearchPlan plan = plan("a + b[1] + c < 30", false);
    Limits limits = interrupted(plan);
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    bytes[bytes.length / 2] ^= damage.equals("flipped") ? 1 : 0;
    int length = damage.equals("emptied") ? 0 : bytes.length - (damage.equals("cut") ? 4 : 0);
    Files.write(folder.resolve(name), Arrays.copyOf(bytes, length));
    if (damage.equals("of the earlier form")) {
      try (SnapshotWriter out = new SnapshotWriter(folder.resolve(name))) {
        out.writeInts(new int[100]);
        out.finish();
      }
    }
    Search search = new Search(plan, limits, () -> false);
    RunOutcome outcome = run(search);
    assertThat(search.wasResumed()).isFalse();
    assertThat(outcome.kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    assertThat(search.warnings()).singleElement().asString().contains("starts anew");
  }

  @Test
  void aCheckpointThatAnotherSearchIsUsingIsLeftAlone() throws IOException {
    SearchPlan plan = plan("a + b[1] + c < 30", false);
    Limits limits = interrupted(plan);
    Search search = new Search(plan, limits, () -> false);
    try (JournalFile other = new JournalFile(folder.resolve("checkpoint"))) {
      assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    }

    assertThat(search.warnings()).singleElement().asString().contains("another check is using it");
    assertThat(folder.resolve("checkpoint")).exists();
  }

  @Test
  void aCheckpointOnAFullDiskNamesItsFolderAndTheSearchGoesOn() throws IOException {
    Path full = Path.of("/dev/full");
    org.junit.jupiter.api.Assumptions.assumeTrue(Files.exists(full));
    Path cache = Files.createDirectory(folder.resolve("cache"));
    Files.createSymbolicLink(cache.resolve("checkpoint.journal"), full);
    Search search =
        new Search(
            plan("a + b[1] + c < 30", false),
            limits(1, ROOMY)
                .checkpoint(cache.resolve("checkpoint"))
                .checkpointInterval(Duration.ZERO)
                .build(),
            () -> false);

    assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    assertThat(search.warnings())
        .singleElement()
        .asString()
        .contains("no checkpoint could be saved in " + cache);
  }

  /** Four counters that go up and start again, of which only the fair ones must. */
  private SearchPlan withLiveness(String fairness) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE c",
                "Zero == [i \\in 1..4 |-> 0]",
                "Up(i) == c[i] < 11 /\\ c' = [c EXCEPT ![i] = @ + 1]",
                "Reset == c[1] = 11 /\\ c[2] > 5 /\\ c' = Zero",
                "Next == (\\E i \\in 1..4 : Up(i)) \\/ Reset",
                "Spec == c = Zero /\\ [][Next]_c /\\ " + fairness,
                "Live == c[4] = 11 ~> c = Zero")
            .file("Spec.cfg", "SPECIFICATION Spec PROPERTY Live");
    Spec spec =
        Project.read(Sources.of(fixture.input(), ImmutableSettings.builder().build()), Map.of());
    return ImmutableSearchPlan.builder()
        .addRuns(
            ImmutableObligation.copyOf(asWritten(fixture).runs().get(0))
                .withLiveness(spec.liveness())
                .withFairness(spec.fairness()))
        .addGoals(Goal.SAFETY, Goal.LIVENESS)
        .build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "WF_c(Next); PASSED",
        "WF_c(Reset) /\\ \\A i \\in 1..2 : SF_c(Up(i)); PASSED",
        "WF_c(Reset) /\\ WF_c(Up(1)); LASSO"
      })
  void livenessGoesOnFromItsCheckpointOnDisk(String fairness, RunOutcome.Kind expected) {
    SearchPlan plan = withLiveness(fairness);
    Limits limits =
        ImmutableLimits.copyOf(interrupted(plan))
            .withHeapBytes(1 << 16)
            .withFolder(folder.resolve("disk"));
    Search search = new Search(plan, limits, () -> false);
    RunOutcome outcome = run(search);

    assertThat(search.wasResumed()).isTrue();
    assertThat(outcome.kind()).isEqualTo(expected);
    if (expected == RunOutcome.Kind.PASSED) {
      assertThat(states(search)).containsExactly(12L * 12 * 12 * 12);
    } else {
      // It stutters once the first and the last counter are at their ends.
      assertThat(outcome.trace()).hasSize(1 + 11 + 11);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void threadsShareAWideInitAndEachSolutionIsCountedOnce(int workers) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES a, b, c",
                "Few == a \\in -3..-1 /\\ b = 0 /\\ c = 0",
                "Many == a \\in 1..30 /\\ b \\in 1..30 /\\ c \\in 1..(a + 10) /\\ a # b",
                "Init == Few \\/ Many \\/ Few \\/ (a = 0 /\\ b = 0 /\\ c \\in 1..5000)",
                "Next == FALSE",
                "Safe == c <= 5000");
    Search search = new Search(asWritten(fixture), limits(workers, ROOMY).build(), () -> false);
    long many = 29L * IntStream.rangeClosed(11, 40).sum();

    assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.PASSED);
    assertThat(search.counts().values())
        .extracting(Counts::states, Counts::generated)
        .containsExactly(org.assertj.core.api.Assertions.tuple(3 + many + 5000, 6 + many + 5000));
  }

  @ParameterizedTest
  @CsvSource({"40, true", "41, false"})
  void aSpecThatReadsAFileGoesOnOnlyIfThatIsUnchanged(int limit, boolean resumes) {
    Fixture fixture =
        new Fixture(folder)
            .file("limit.json", "[40]")
            .module(
                "Spec",
                "EXTENDS Naturals, Json",
                "VARIABLES a, b, c",
                "Limit == JsonDeserialize(\"limit.json\")[1]",
                "Init == a = 0 /\\ b = 0 /\\ c = 0",
                "Next == \\E i, j, k \\in 0..1 : a' = (a + i) % Limit /\\ b' = (b + j) % 20 /\\ c'"
                    + " = (c + k) % 10")
            .model();
    SearchPlan plan = asWritten(fixture);
    Limits limits = interrupted(plan);
    fixture.file("limit.json", "[" + limit + "]");
    Search search = new Search(plan, limits, () -> false);

    assertThat(plan.runs()).allMatch(run -> run.isResumable() && !run.isRepeatable());
    assertThat(run(search).kind()).isEqualTo(RunOutcome.Kind.PASSED);
    assertThat(search.wasResumed()).isEqualTo(resumes);
    assertThat(states(search)).containsExactly(limit * 200L);
    assertThat(search.warnings())
        .hasSize(resumes ? 0 : 1)
        .allMatch(text -> text.contains("has changed"));
  }

  @Test
  void aSearchThatIsStoppedWhileItSamplesLeavesNoCheckpointWithoutStates() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLE s",
                "Init == s \\subseteq 1..60",
                "Next == s' = s \\cup {0}",
                "Safe == 0 \\notin s");
    Obligation spec = asWritten(fixture).runs().get(0);
    SearchPlan plan = ImmutableSearchPlan.builder().addRuns(spec).written(spec).build();
    Limits limits =
        limits(1, ROOMY)
            .checkpoint(folder.resolve("checkpoint"))
            .checkpointInterval(Duration.ZERO)
            .build();
    run(new Search(plan, limits, () -> true));
    Search again = new Search(plan, limits, () -> false);

    assertThat(run(again).kind()).isEqualTo(RunOutcome.Kind.VIOLATED);
    assertThat(again.wasResumed()).isFalse();
  }
}
