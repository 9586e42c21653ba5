package tla.ipa.core.internal.assist.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Progress;
import tla.ipa.core.Reason;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.check.Checker;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.TlcRunners;

class MismatchExplanationTest {
  private static final String WRITE = "load' = [load EXCEPT ![k] = @ + 1]";

  @TempDir Path folder;

  /** Load is internal to Worker, and Boss writes it. The action is line 3 of the abstraction. */
  private Fixture boss(String give, String... map) {
    List<String> modules = new ArrayList<>(List.of("Worker: Work", "Boss: Think Assign"));
    modules.addAll(List.of(map));
    return new Fixture(folder)
        .spec(
            "VARIABLES idea, got, load",
            "Init == idea = 0 /\\ got = [i \\in 1..2 |-> 0] /\\ load = [i \\in 1..2 |-> 0]",
            "Think(n) == idea = 0 /\\ idea' = n /\\ UNCHANGED <<got, load>>",
            "Assign(i) == idea = 5 /\\ i = 2 /\\ got[i] < 1 /\\ got' = [got EXCEPT ![i] = 1] /\\"
                + " idea' = 0 /\\ load' = [load EXCEPT ![i] = @ + 1]",
            "Work(i) == got[i] > 0 /\\ load[i] > 1 /\\ UNCHANGED <<idea, got, load>>",
            "Next == (\\E n \\in 4..5 : Think(n)) \\/ \\E i \\in 1..2 : Assign(i) \\/ Work(i)",
            "Safe == got[1] = 0")
        .abstraction(
            "Boss",
            "Give(k) == k = 2 /\\ " + give,
            "Idle == got[1] = 7 /\\ got' = <<3, 3>>",
            "\\* All of it.",
            "AbsBossNext == \\E k \\in 1..2 :",
            "  \\/ Idle",
            "  \\/ Give(k)")
        .abstraction("Worker", "AbsWorkerNext == FALSE")
        .modules(modules.toArray(new String[0]));
  }

  private Fixture bossWriting(String write, String... map) {
    return boss("got[k] < 1 /\\ got' = [got EXCEPT ![k] = 1] /\\ " + write, map);
  }

  private static Failure mismatch(CheckResult result) {
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.MISMATCH);
    return result.failure().orElseThrow();
  }

  static List<String> sentences(Failure failure) {
    return Exprs.map(failure.explanation(), Reason::text);
  }

  private static void assertProves(FileChange fix, Fixture fixture) {
    fix.apply();
    CheckResult fixed = fixture.check();
    assertThat(fixed.verdict())
        .as("%s%n%s", fixed.summary(), fix.after())
        .isEqualTo(Verdict.PROVED);
    fix.undo();
  }

  @Test
  void aFalseGuardIsQuotedWithItsValuesAndTheTraceHasItsArguments() {
    Failure failure =
        mismatch(boss("got[k] /= got[1] /\\ got' = [got EXCEPT ![k] = 1] /\\ " + WRITE).check());

    assertThat(sentences(failure))
        .containsExactly(
            "Assign(i = 2) changes got[2] from 0 to 1, and writes the internal variable load of"
                + " Worker.",
            "The closest action in the abstraction of Boss is Give(k = 2).",
            "Its guard got[k] /= got[1] is false, where got[k] = 0, got[1] = 0.");
    assertThat(failure.explanation().get(2).position().orElseThrow().label())
        .endsWith("AbsBoss.tla:3:21");
    assertThat(failure.variables()).containsExactly("got");
    assertThat(failure.trace().get(1).arguments()).containsExactly(entry("n", "5"));
    assertThat(failure.fixes()).isEmpty();
  }

  @Test
  void aWrongValueIsShownBesideTheRightOne() {
    Failure failure =
        mismatch(boss("got[k] < 1 /\\ got' = [got EXCEPT ![k] = 9] /\\ " + WRITE).check());

    assertThat(sentences(failure)).endsWith("It sets got[2] to 9, but after the step it is 1.");
    assertThat(failure.variables()).containsExactly("got");
  }

  @Test
  void aMissingForeignWriteIsAddedInTheNamesOfTheAbstraction() {
    Fixture fixture = bossWriting("TRUE");
    Failure failure = mismatch(fixture.check());

    assertThat(sentences(failure).get(2))
        .startsWith(
            "It lacks the write load' = [load EXCEPT ![i] = @ + 1]; load is internal to Worker");
    assertThat(failure.variables()).containsExactly("load");
    assertThat(failure.fixes()).hasSize(1);
    assertThat(failure.fixes().get(0).after()).contains(WRITE, "\\* All of it.\nAbsBossNext ==");
    assertProves(failure.fixes().get(0), fixture);
  }

  @Test
  void aDifferentOperandIsShownWithBothValues() {
    Failure failure = mismatch(bossWriting("load' = [load EXCEPT ![k] = @ + 7]").check());

    assertThat(sentences(failure).get(2)).endsWith("where it has 7, the step has 1.");
    assertThat(Exprs.map(failure.fixes(), FileChange::title))
        .containsExactly("Add a copy of Give with the step's write to load");
  }

  @Test
  void aWriteOfAnotherFormWithTheSameResultIsFixedByKeepingTheVariable() {
    Fixture fixture = bossWriting("load' = [load EXCEPT ![k] = 1 + @]");
    Failure failure = mismatch(fixture.check());

    assertThat(sentences(failure).get(2)).endsWith("so the two must have the same form.");
    assertThat(failure.fixes()).hasSize(2);
    assertThat(failure.fixes().get(1).title()).isEqualTo("Keep load");
    failure.fixes().forEach(fix -> assertProves(fix, fixture));
  }

  @Test
  void aMapThatExcludesTheMatchIsPointedAt() {
    Failure failure =
        mismatch(bossWriting(WRITE, "[modules.Boss.map]", "Assign = [\"Idle\"]").check());

    assertThat(sentences(failure))
        .endsWith(
            "The abstract action Give(k = 2) has this step.",
            "But the map allows only Idle for Assign. Add Give to that entry.");
    assertThat(failure.explanation().get(2).position().orElseThrow().label())
        .endsWith("Spec.ipa.toml:10:1");
  }

  private Fixture crash(String crash, String... abstraction) {
    return new Fixture(folder)
        .spec(
            "VARIABLES up, voted, crashed",
            "Init == up = TRUE /\\ voted = FALSE /\\ crashed = FALSE",
            "Vote == up /\\ ~voted /\\ voted' = TRUE /\\ UNCHANGED <<up, crashed>>",
            "Crash == up /\\ ~crashed /\\ crashed' = TRUE /\\ " + crash,
            "Next == Vote \\/ Crash",
            "Safe == up \\in BOOLEAN")
        .abstraction("Faults", abstraction)
        .abstraction("Voter", "AbsVoterNext == FALSE")
        .modules("Voter: Vote", "Faults: Crash");
  }

  @Test
  void anExtraForeignWriteIsLeftOutOfACopy() {
    Fixture fixture =
        crash(
            "up' = FALSE /\\ UNCHANGED voted",
            "AbsFaultsNext ==\t/\\ up' = FALSE\r",
            "\t\t\t/\\ voted' = FALSE\r");
    Failure failure = mismatch(fixture.check());

    assertThat(sentences(failure).get(2))
        .startsWith("It has the write voted' = FALSE, which the step does not make.");
    assertProves(failure.fixes().get(0), fixture);
  }

  @Test
  void aStepThatOnlyWritesGetsAnActionOfItsOwn() {
    Fixture fixture = crash("voted' = FALSE /\\ UNCHANGED up", "AbsFaultsNext == FALSE");
    Failure failure = mismatch(fixture.check());

    assertThat(sentences(failure)).contains("The abstraction of Faults has no step at all.");
    assertThat(failure.variables()).containsExactly("voted");
    assertProves(failure.fixes().get(0), fixture);
  }

  @Test
  void theInitWithoutASolutionIsTheOneThatIsNamed() {
    Failure failure =
        mismatch(
            crash(
                    "UNCHANGED <<up, voted>>",
                    "VARIABLE b",
                    "AbsFaultsInit == b = 0 /\\ ~up",
                    "AbsFaultsNext == FALSE")
                .abstraction(
                    "Voter", "VARIABLE a", "AbsVoterInit == a = 0", "AbsVoterNext == FALSE")
                .check());

    assertThat(failure.module()).contains("Faults");
    assertThat(sentences(failure)).endsWith("Its guard ~up is false, where up = TRUE.");
  }

  @Test
  void anExplanationThatFailsLeavesTheVerdict() {
    Path file = bossWriting("TRUE").input();
    Settings settings = ImmutableSettings.builder().cache(false).build();
    Progress broken =
        new Progress() {
          @Override
          public void onRun(Run run) {}

          @Override
          public void onActivity(String activity) {}

          @Override
          public boolean isCancelled() {
            if (StackWalker.getInstance()
                .walk(
                    all ->
                        all.anyMatch(
                            frame -> frame.getClassName().equals(Probe.class.getName())))) {
              throw new IllegalStateException("broken");
            }
            return false;
          }
        };
    Session session =
        new Session(
            settings, broken, WarmForks.shared(), TlcRunners.of(settings, WarmForks.shared()));

    Failure failure = mismatch(new Checker(session).check(file));

    assertThat(failure.action()).contains("Assign");
    assertThat(failure.trace()).hasSize(3);
    assertThat(sentences(failure)).containsExactly("No closer explanation could be worked out.");
  }

  @Test
  void thePapersPreVoteLacksAStepThatVoteHas() throws IOException {
    Fixture.copyPublicSpec("ipa-raft", folder);
    Path paper = folder.resolve("paper.ipa.toml");
    ImmutableSettings settings =
        ImmutableSettings.builder().cache(false).onlyModule("PreVote").build();
    Failure failure = mismatch(Fixture.check(paper, settings));

    assertThat(String.join("\n", sentences(failure)))
        .containsSubsequence(
            "PreVoteBecomeFollower(s = s",
            "writes the internal variable votedFor of Vote",
            "HearOfCanvass(s = s",
            "Its guard t > currentTerm[s] is false, where t = 0, currentTerm[s] = 0.",
            "It takes t from preVoteTerm, which is {0}.",
            "The abstraction of Vote has such a step, HearOfElection(s = s",
            "also needs the write votedFor' = [votedFor EXCEPT ![s] = UNDEF]");
    failure.fixes().get(0).apply();
    // Two servers are enough for this step, and make a far shorter run.
    Path pair = folder.resolve("pair.cfg");
    Files.writeString(
        pair,
        Files.readString(folder.resolve("t1c1.cfg"))
            .replaceFirst("Server = .*", "Server = {s1, s2}")
            .replaceFirst("Quorums = .*", "Quorums = {{s1, s2}}"));
    assertThat(Fixture.check(paper, settings.withModel(pair)).summary())
        .startsWith("Module PreVote matches its abstraction");
    failure.fixes().get(0).undo();
    assertThat(mismatch(Fixture.check(paper, settings.withModel(pair))).action())
        .contains("PreVoteBecomeFollower");
  }
}
