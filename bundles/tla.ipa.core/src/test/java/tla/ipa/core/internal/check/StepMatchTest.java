package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Engine;
import tla.ipa.core.Mode;
import tla.ipa.core.Problem;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

class StepMatchTest {
  @TempDir Path folder;

  /** Load is internal to Worker, and Boss writes it. */
  private Fixture boss(String abstractAssign, String... more) {
    List<String> modules = new ArrayList<>(List.of("Boss: Think Assign"));
    modules.addAll(List.of(more));
    modules.add("Worker: Work");
    return new Fixture(folder)
        .spec(
            "VARIABLES idea, round, load",
            "Init == idea = FALSE /\\ round = 0 /\\ load = [i \\in 1..2 |-> 0]",
            "Think == ~idea /\\ idea' = TRUE /\\ UNCHANGED <<round, load>>",
            "Assign(i) == idea /\\ round < 2 /\\ round' = round + 1 /\\ idea' = FALSE /\\ load' = [load EXCEPT ![i] = @ + round + 1]",
            "Work(i) == round > 0 /\\ load[i] > 0 /\\ load' = [load EXCEPT ![i] = @ - 1] /\\ UNCHANGED <<idea, round>>",
            "Next == Think \\/ \\E i \\in 1..2 : Assign(i) \\/ Work(i)",
            "Safe == \\A i \\in 1..2 : load[i] <= 3")
        .abstraction(
            "Boss",
            "Give == \\E k \\in 1..2 : round < 2 /\\ round' = round + 1 /\\ " + abstractAssign,
            "Idle == round = 7 /\\ round' = 0",
            "AbsBossNext == Give \\/ Idle")
        .abstraction("Worker", "AbsWorkerNext == FALSE")
        .modules(modules.toArray(new String[0]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "load' = [load EXCEPT ![k] = @ + round + 1]; PROVED",
        "load' = [load EXCEPT ![3 - k] = @ + (round * 1) + (2 - 1)]; PROVED",
        "load' = [load EXCEPT ![1] = @ + round + 1]; MISMATCH",
        "load' = [load EXCEPT ![k] = @ + round + 0]; MISMATCH",
        "load' = [load EXCEPT ![k] = @ + round - 1]; MISMATCH",
        "TRUE; MISMATCH"
      })
  void foreignWritesMustHaveOneShapeAndEqualOperands(String write, Verdict verdict) {
    CheckResult result = boss(write).check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(verdict);
  }

  @Test
  void theObservedMapAndTheUnneededActionsAreReported() {
    CheckResult result = boss("load' = [load EXCEPT ![k] = @ + round + 1]").check();
    assertThat(result.actionMap())
        .isEqualTo(Map.of("Think", List.of(), "Assign", List.of("Give"), "Work", List.of()));
    assertThat(result.unneededAbstractActions()).containsExactly("Boss.Idle");
    assertThat(result.neverFired()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Assign = [\"Give\"]; PROVED",
        "Think = []; PROVED",
        "Assign = []; MISMATCH",
        "Assign = [\"Idle\"]; MISMATCH",
        "Assign = [\"Giv\"]; ERROR",
        "Work = []; ERROR"
      })
  void aMapIsCheckedWhenGiven(String entry, Verdict verdict) {
    assertThat(
            boss("load' = [load EXCEPT ![k] = @ + round + 1]", "[modules.Boss.map]", entry)
                .check()
                .verdict())
        .isEqualTo(verdict);
  }

  @Test
  void readingAnotherModulesVariableIsAWarningAndKeepsIt() {
    Fixture fixture = boss("load[k] >= 0 /\\ load' = [load EXCEPT ![k] = @ + round + 1]");
    CheckResult result = fixture.check();
    assertThat(result.problems())
        .extracting(Problem::label)
        .anyMatch(
            label ->
                label.contains("AbsBoss.tla:3:")
                    && label.contains("reads load, which is internal to Worker"));
    assertThat(result.failure().orElseThrow().action()).contains("Work");
  }

  @Test
  void writingItsOwnInternalVariableKeepsItWithANote() {
    assertThat(Fixture.messages(boss("idea' = FALSE").analyze().problems()))
        .contains("every run tracks idea, because the abstraction of Boss writes it");
  }

  @Test
  void oneModuleAloneIsNoProof() {
    CheckResult result =
        boss("load' = [load EXCEPT ![k] = @ + round + 1]")
            .with(settings -> settings.withOnlyModule("Boss"))
            .check();
    assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.runs())
        .extracting(Run::name, Run::status)
        .containsExactly(org.assertj.core.groups.Tuple.tuple("Boss", Run.Status.PASSED));
  }

  private Fixture sender(String... modules) {
    return new Fixture(folder)
        .spec(
            "VARIABLES stage, sent, seen",
            "Init == stage = 0 /\\ sent = 0 /\\ seen = 0",
            "Prepare == stage = 0 /\\ stage' = 1 /\\ UNCHANGED <<sent, seen>>",
            "Send == stage = 1 /\\ stage' = 2 /\\ sent' = sent + 1 /\\ UNCHANGED seen",
            "Read == seen < sent /\\ seen' = sent /\\ UNCHANGED <<stage, sent>>",
            "Never == seen > 5 /\\ seen' = 0 /\\ UNCHANGED <<stage, sent>>",
            "Next == Prepare \\/ Send \\/ Read \\/ Never",
            "Safe == seen <= 1")
        .abstraction(
            "S",
            "VARIABLE armed",
            "AbsSInit == armed = \"no\"",
            "Arm == armed = \"no\" /\\ armed' = \"yes\"",
            "Fire == armed = \"yes\" /\\ armed' = \"spent\" /\\ sent' = sent + 1",
            "AbsSNext == Arm \\/ Fire")
        .abstraction("R", "AbsRNext == FALSE")
        .modules(modules);
  }

  @Test
  void aStutterLeavesDeclaredVariablesAloneUnlessTheMapNamesAnAction() {
    assertThat(sender("S: Prepare Send", "R: Read Never").check().failure().orElseThrow().action())
        .contains("Send");
    assertThat(
            sender("S: Prepare Send", "[modules.S.map]", "Prepare = [\"Arm\"]", "R: Read Never")
                .check()
                .verdict())
        .isEqualTo(Verdict.PROVED);
  }

  @ParameterizedTest
  @CsvSource({"WRITTEN", "LEARNED"})
  void aProofNamesTheActionsThatNeverFired(Mode mode) {
    assertThat(
            sender("S: Prepare Send", "[modules.S.map]", "Prepare = [\"Arm\"]", "R: Read Never")
                .check(mode)
                .neverFired())
        .containsExactly("Never");
  }

  /** Up's edge can be taken twice by the other module, though Up happens once. */
  @Test
  void anActionThatOnlyEdgesEnableNeverFired() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, used, y",
                "Init == x = 0 /\\ used = FALSE /\\ y = 0",
                "Up == ~used /\\ x = 0 /\\ used' = TRUE /\\ x' = 1 /\\ UNCHANGED y",
                "Down == x = 1 /\\ y < 2 /\\ x' = 0 /\\ y' = y + 1 /\\ UNCHANGED used",
                "Twice == y = 2 /\\ y' = 3 /\\ UNCHANGED <<x, used>>",
                "Next == Up \\/ Down \\/ Twice",
                "Safe == x < 2")
            .modules("U: Up", "D: Down Twice");
    assertThat(fixture.check().neverFired()).containsExactly("Twice");
  }

  @Test
  void everyMatchIsExplored() {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y",
                "Init == x = 0 /\\ y = 0",
                "Up == x < 2 /\\ x' = x + 1 /\\ UNCHANGED y",
                "See == y < x /\\ y' = x /\\ UNCHANGED x",
                "Next == Up \\/ See",
                "Safe == y <= 2")
            .abstraction(
                "U",
                "VARIABLE h",
                "AbsUInit == h = 0",
                "AbsUNext == h = 0 /\\ x < 2 /\\ x' = x + 1 /\\ h' \\in {0, 1}")
            .modules("U: Up", "S: See");
    assertThat(fixture.check().verdict()).isEqualTo(Verdict.MISMATCH);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void anEndlessAbstractRunIsGivenUp(int workers) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "VARIABLES x, y, done",
                "Init == x = 0 /\\ y = 0 /\\ done = FALSE",
                "Up == ~done /\\ x >= 0 /\\ done' = TRUE /\\ x' = x + 1 /\\ UNCHANGED y",
                "See == y = 0 /\\ x > 0 /\\ y' = 1 /\\ UNCHANGED <<x, done>>",
                "Next == Up \\/ See",
                "Safe == x >= 0")
            .abstraction("U", "AbsUNext == \\E d \\in 1..50 : x' = x + d")
            .modules("U: Up", "S: See")
            .with(settings -> settings.withWorkerLimit(workers));
    assertThat(fixture.check().verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void onlyTheEditedModuleRunsAgain() throws IOException {
    Fixture fixture =
        boss("load' = [load EXCEPT ![k] = @ + round + 1]")
            .with(
                settings ->
                    settings
                        .withCache(true)
                        .withCacheFolder(folder.resolve("cache"))
                        .withEngine(Engine.TLC));
    assertThat(fixture.check().runs()).hasSize(2).noneMatch(Run::cached);
    Path spec = folder.resolve("Spec.tla");
    Files.writeString(
        spec,
        Files.readString(spec).replace("Think ==", "\\* A comment.\nThink ==")
            + "\\* Last modified today\n");
    assertThat(fixture.check().runs()).allMatch(Run::cached);
    Files.writeString(spec, Files.readString(spec).replace("load[i] > 0", "load[i] > 1"));
    assertThat(fixture.check().runs())
        .filteredOn(run -> !run.cached())
        .extracting(Run::name)
        .containsExactly("Worker");
    fixture.with(settings -> settings.withEngine(Engine.IPA));
    assertThat(fixture.check(Mode.LEARNED).runs()).noneMatch(Run::cached);
    assertThat(fixture.check(Mode.LEARNED).runs())
        .hasSize(2)
        .allMatch(run -> run.cached() && run.distinctStates() > 0);
  }
}
