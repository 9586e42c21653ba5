package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.Folders;

/** Which engine runs what, and that both give the same answers. */
class EnginesTest {
  @TempDir Path folder;

  private Fixture turns(String... more) {
    return new Fixture(folder)
        .spec(
            "VARIABLES a, b, turn, seen",
            "Init == a = 0 /\\ b = 0 /\\ turn = 0 /\\ seen = {}",
            "A == turn = 0 /\\ a < 3 /\\ turn' = 1 /\\ a' = (a + 1) % 3 /\\ seen' = seen \\cup {a}"
                + " /\\ UNCHANGED b",
            "B == turn = 1 /\\ b < 2 /\\ turn' = 0 /\\ b' = 1 - b /\\ UNCHANGED <<a, seen>>",
            "Next == A \\/ B",
            "Safe == turn < 2",
            String.join("\n", more));
  }

  private Fixture written(Fixture spec) {
    return spec.abstraction("Left", "AbsLeftNext == turn = 0 /\\ turn' = 1")
        .abstraction("Right", "AbsRightNext == turn = 1 /\\ turn' = 0")
        .modules("Left: A", "Right: B");
  }

  private static Set<Engine> engines(CheckResult result) {
    return result.runs().stream()
        .map(run -> run.engine().orElseThrow())
        .collect(Collectors.toSet());
  }

  @Test
  void bothEnginesFindTheSameStatesAndActionMapForWrittenAbstractions() {
    CheckResult ours = written(turns()).check();
    CheckResult tlc = written(turns()).with(settings -> settings.withEngine(Engine.TLC)).check();
    assertThat(List.of(ours.verdict(), tlc.verdict())).containsOnly(Verdict.PROVED);
    assertThat(engines(ours)).containsExactly(Engine.IPA);
    assertThat(engines(tlc)).containsExactly(Engine.TLC);
    assertThat(Fixture.states(ours)).hasSize(3).isEqualTo(Fixture.states(tlc));
    assertThat(ours.actionMap()).hasSize(2).isEqualTo(tlc.actionMap());
  }

  @Test
  void aModuleWithNoAbstractionIsLearnedBesideAWrittenOne() {
    Fixture spec =
        turns()
            .abstraction("Left", "AbsLeftNext == turn = 0 /\\ turn' = 1")
            .modules("Left: A", "Right: B");
    CheckResult mixed = spec.check();
    assertThat(mixed.summary())
        .startsWith("Safe holds, with Right learned, and every abstraction matches");
    assertThat(Fixture.states(mixed)).isEqualTo(Map.of("Left", 6L, "Right", 4L));
    assertThat(mixed.actionMap()).containsOnlyKeys("A");
    assertThat(spec.abstraction("Left", "AbsLeftNext == FALSE").check().verdict())
        .isEqualTo(Verdict.MISMATCH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SYMMETRY Swaps",
        "VIEW Shown",
        "VIEW Counted SYMMETRY Swaps",
        "VIEW Shown SYMMETRY Swaps"
      })
  void theWholeSearchFindsTlcsNumberOfStates(String setting) {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "CONSTANT P",
                "VARIABLES net, count, held, last",
                "Init == net = {} /\\ count = 0 /\\ held = [p \\in P |-> <<>>] /\\ last = 0",
                "Send(p, q) == net' = net \\cup {[from |-> p, to |-> q]} /\\ UNCHANGED <<count,"
                    + " held>>",
                "Take(m) == /\\ held[m.to] = <<>> /\\ held' = [held EXCEPT ![m.to] = Append(@,"
                    + " m.from)]",
                "           /\\ net' = net \\ {m} /\\ count' = count + 1",
                "Next == \\/ \\E p, q \\in P : p # q /\\ Send(p, q) /\\ last' = 1",
                "        \\/ \\E m \\in net : Take(m) /\\ last' = 2",
                "Swaps == Permutations(P)",
                "Shown == <<net, held>>",
                "Counted == <<net, count + 0, held>>",
                "Safe == count <= 3")
            .model("CONSTANT P = {p1, p2, p3} INVARIANT Safe", setting)
            .with(settings -> settings.withWorkerLimit(1));
    CheckResult whole = spec.check(Mode.WHOLE);
    assertThat(whole.verdict()).as(whole.summary()).isEqualTo(Verdict.PROVED);
    assertThat(engines(whole)).containsExactly(Engine.IPA);
    assertThat(Fixture.states(whole)).isEqualTo(Fixture.states(spec.check(Mode.DIRECT)));
  }

  @ParameterizedTest
  @CsvSource({"diameter, 1, x + 1", "distinct, 0, x + 1", "queue, 0, 0"})
  void aSpecThatReadsTheCountsOfTheSearchGetsTlcs(String count, String atFirst, String later) {
    CheckResult whole =
        new Fixture(folder)
            .spec(
                "VARIABLE x",
                "Is(n) == TLCGet(\"" + count + "\") = n",
                "Init == x = 0 /\\ Is(" + atFirst + ")",
                "Next == x < 5 /\\ Is(" + later + ") /\\ x' = x + 1",
                "Safe == x < 5")
            .with(settings -> settings.withWorkerLimit(1))
            .check(Mode.WHOLE);
    assertThat(whole.verdict()).as(whole.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(engines(whole)).containsExactly(Engine.IPA);
  }

  @Test
  void anErrorInAnUnreadWriteGivesItsPlaceItsValuesAndATrace() {
    CheckResult result =
        turns(
                "C == \\E k \\in {a + 1} : seen' = {<<7, 8>>[k]} /\\ UNCHANGED <<a, b, turn>>",
                "All == Next \\/ C")
            .file("Spec.cfg", "INIT Init NEXT All INVARIANT Safe")
            .check(Mode.WHOLE);
    Failure failure = result.failure().orElseThrow();
    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(failure.message())
        .isEqualTo("Cannot evaluate C: 3 is not in the domain of <<7, 8>>, where k = 3");
    assertThat(failure.position().orElseThrow().label()).endsWith("Spec.tla:9:34");
    assertThat(failure.trace()).extracting(Step::action).containsExactly("Init", "A", "B", "A");
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.EnumSource(names = {"WRITTEN", "LEARNED", "WHOLE"})
  void aConstructThatWeDoNotEvaluateGoesToTlcWithANote(Mode mode) {
    CheckResult result =
        written(turns("Odd == turn \\in {turn, \"none\"}")).model("INVARIANT Odd").check(mode);
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs())
        .anyMatch(
            run ->
                run.status() == Run.Status.PASSED && run.engine().equals(Optional.of(Engine.TLC)));
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.contains("does not evaluate a set in which"));
  }

  @Test
  void aFiniteSetThatUsesAFunctionOnNatIsNotCalledInfinite() {
    CheckResult result =
        turns(
                "RECURSIVE Total(_, _)",
                "Total(f, n) == IF n = 0 THEN 0 ELSE f[n] + Total([f EXCEPT ![n] = 0], n - 1)",
                "Low == \\A p \\in (1..2) \\X {Total([n \\in Nat |-> n], a)} : p[2] < 9")
            .file("Spec.cfg", "INIT Init NEXT Next INVARIANT Low")
            .check(Mode.WHOLE);
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aLearnedCheckThatIsStoppedInItsForkGoesOnFromThere() {
    Fixture spec =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init == x = 0 /\\ y = 0",
                "A == x >= 0 /\\ x' = x + 1 /\\ UNCHANGED y",
                "B == y >= 0 /\\ y' = y + 1 /\\ UNCHANGED x",
                "Next == A \\/ B",
                "Safe == x >= 0")
            .modules("A: A", "B: B");
    Settings settings =
        ImmutableSettings.builder()
            .cacheFolder(folder.resolve("cache"))
            .checkpointInterval(Duration.ZERO)
            .build();
    Path checkpoints = folder.resolve("cache/checkpoints");
    CheckResult first =
        checkUntil(
            spec,
            settings,
            run ->
                Folders.list(checkpoints).stream()
                    .anyMatch(file -> !file.getFileName().toString().contains(".")));
    CheckResult second = checkUntil(spec, settings, run -> run.distinctStates() > 0);
    assertThat(List.of(first.verdict(), second.verdict())).containsOnly(Verdict.INCONCLUSIVE);
    assertThat(Fixture.messages(first.problems())).noneMatch(note -> note.contains("checkpoint"));
    assertThat(Fixture.messages(second.problems()))
        .contains("the search went on from a checkpoint");
  }

  private static CheckResult checkUntil(Fixture spec, Settings settings, Predicate<Run> enough) {
    AtomicBoolean stop = new AtomicBoolean();
    Progress progress =
        new Progress() {
          @Override
          public void onRun(Run run) {
            stop.compareAndSet(false, enough.test(run));
          }

          @Override
          public void onActivity(String activity) {}

          @Override
          public boolean isCancelled() {
            return stop.get();
          }
        };
    return new Checker(Session.of(settings, progress)).check(spec.input());
  }
}
