package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.Step;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.input.composition.Compositions;

/** Other people's specs, unchanged. Skipped where they are not at hand. */
class PublicSpecsTest {
  private static final String DIJKSTRA = "toolbox-models/dijkstra-mutex/DijkstraMutex";

  @TempDir Path folder;

  private static Path raft(String file) {
    return Fixture.publicSpecs().resolve("ipa-raft").resolve(file);
  }

  private static CheckResult check(Path file, Path model) {
    return Fixture.check(
        file, ImmutableSettings.builder().cache(false).findsSymmetry(false).model(model).build());
  }

  @Test
  void thePapersRaftHasThreeInteractionVariables() {
    Analysis analysis = Ipa.analyze(raft("learned.ipa.toml"), Options.defaults());
    assertThat(analysis.next().leaves()).hasSize(24);
    assertThat(analysis.variablesOf(Variable.Kind.INTERACTION))
        .containsExactly("currentTerm", "log", "state");
    assertThat(analysis.modules())
        .allSatisfy(
            module ->
                assertThat(module.internalVariables())
                    .filteredOn(name -> name.startsWith("net["))
                    .hasSize(2));
  }

  @Test
  void thePublishedAbstractionsDoNotMatch() {
    CheckResult result = check(raft("paper.ipa.toml"), raft("t1c1.cfg"));
    assertThat(result.verdict()).isEqualTo(Verdict.MISMATCH);
    assertThat(result.failure().orElseThrow().trace())
        .last()
        .extracting(Step::action)
        .isEqualTo("PreVoteBecomeFollower");
  }

  @Test
  void theRepairedAbstractionsProveIt() {
    CheckResult result = check(raft("repaired.ipa.toml"), raft("t1c1.cfg"));
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.states(result))
        .isEqualTo(
            Map.of("abstract", 862L, "PreVote", 50_791L, "Vote", 25_111L, "Replication", 3_004L));
  }

  @Test
  void learnedAbstractionsProveItWithNoComposition() {
    CheckResult result =
        Fixture.check(
            raft("MCRaft.tla"),
            ImmutableSettings.builder()
                .cache(false)
                .findsSymmetry(false)
                .mode(Mode.LEARNED)
                .model(raft("t1c1.cfg"))
                .build());
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.runs())
        .filteredOn(run -> run.status() == Run.Status.PASSED)
        .hasSizeGreaterThan(1)
        .allMatch(run -> run.distinctStates() < 50_000);
    assertThat(result.compositionChange().orElseThrow().after()).contains("[modules.");
  }

  /** The first votes without comparing logs, and the second lets one vote elect a leader. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(CompareImp\\(l,t,i\\) ==.*)Len\\(l\\) = 0; $1TRUE",
        "(BecomeLeader\\(s\\) ==.*)Quorums; $1{{s}}"
      })
  void aPlantedBugIsFound(String right, String wrong) throws IOException {
    String text = Files.readString(raft("TestImpReplication.tla"), StandardCharsets.ISO_8859_1);
    assertThat(text).containsPattern(right);
    Files.writeString(
        folder.resolve("TestImpReplication.tla"),
        text.replaceFirst(right, wrong),
        StandardCharsets.ISO_8859_1);
    Files.copy(raft("MCRaft.tla"), folder.resolve("MCRaft.tla"));
    CheckResult result = check(folder.resolve("MCRaft.tla"), raft("t2c1.cfg"));
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().trace())
        .allSatisfy(
            step -> assertThat(step.state()).hasSize(24).containsKeys("net", "e1", "leaderLog"));
  }

  /**
   * An edit plants a bug, or makes the model so small that TLC is quick. For a Toolbox model, TLC
   * runs on the files that the Toolbox generated from it.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "two-phase/TwoPhase.tla;;;",
        "2pc-pluscal/2PCwithBTM.tla;;;",
        "2pc-pluscal/2PCwithBTM.tla;; canCommit == +.A; canCommit ==    \\\\E",
        "paxos/MCPaxos.tla;;;",
        "paxos/MCPaxos.tla;; m.bal >= maxBal.a.; TRUE",
        "write-through-cache/MCWriteThroughCache.tla;;;",
        "fast-paxos/FastPaxos.tla;; , 3(, 4)?}; }",
        "ewd998-pcal/EWD998PCal.tla;; N = 3; N = 2",
        "paxos-commit/PaxosCommit.tla;; r1, r2; r1",
        "raft-ongaro/MCraft.tla;;;",
        "raft-ongaro/MCraft.tla;; \\* 2 > Card; * 2 >= Card",
        "zab/MCZab.tla;;;",
        "parallel-raft-se/MCParallelRaftSE.tla;;;",
        "parallel-raft-ce/MCParallelRaftCE.tla;;;",
        "toolbox-models/paxos-tiny/Paxos.tla; paxos/MCPaxos.tla;;",
        DIJKSTRA + ".tla;" + DIJKSTRA + ".toolbox/LSpec-model/MC.tla; , p3}; }",
        DIJKSTRA + ".tla;" + DIJKSTRA + ".toolbox/LSpec-model/MC.tla; IF ~c.j.; IF FALSE"
      })
  void eachGetsTheVerdictOfDirectTlc(
      String name, @Nullable String generated, @Nullable String pattern, @Nullable String edit)
      throws IOException {
    Path specs = pattern == null ? Fixture.publicSpecs() : editedCopy(name, pattern, edit);
    Path spec = specs.resolve(name);
    Path library = Fixture.publicSpecs().resolve("community-modules");
    Options options = Options.defaults().withLibraries(List.of(library));
    assertThat(Ipa.analyze(spec, options).problems())
        .noneMatch(problem -> problem.severity() == Problem.Severity.ERROR);
    FileChange suggestion = Ipa.suggest(spec, options);
    assertThat(Compositions.parse(suggestion.file(), suggestion.after()))
        .matches(split -> !split.modules().isEmpty() || !split.links().isEmpty(), "splits it");
    CheckResult result = Ipa.check(spec, options.withCache(false), Progress.NONE);
    Path root = generated == null ? spec : specs.resolve(generated);
    assertThat(result.verdict())
        .as(result.summary())
        .isEqualTo(PlainTlc.verdict(root, List.of(library, spec.getParent())));
  }

  /** Edits every file in and below the spec's folder. Returns what stands for the public specs. */
  private Path editedCopy(String spec, String pattern, @Nullable String edit) throws IOException {
    Path specs = Fixture.publicSpecs();
    boolean changed = false;
    try (Stream<Path> files = Files.walk(specs.resolve(spec).getParent())) {
      for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
        String before = Files.readString(file, StandardCharsets.ISO_8859_1);
        String after = before.replaceAll(pattern, edit);
        changed |= !after.equals(before);
        Path copy = folder.resolve(specs.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.writeString(copy, after, StandardCharsets.ISO_8859_1);
      }
    }
    assertThat(changed).as("a file has %s", pattern).isTrue();
    return folder;
  }

  @Test
  void aModelThatElectsNoLeaderSaysSo() throws IOException {
    Path spec = Fixture.publicSpecs().resolve("parallel-raft-se/MCParallelRaftSE.tla");
    Path twoServers =
        Files.writeString(
            folder.resolve("Two.cfg"),
            Files.readString(spec.resolveSibling("MCParallelRaftSE.cfg")).replace(", s3", ""));
    CheckResult result = check(spec, twoServers);
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.neverFired()).contains("BecomeLeader");
  }

  @Test
  void aStaleToolboxModelIsNamedAsTheCause() {
    CheckResult result =
        Fixture.check(
            Fixture.publicSpecs().resolve("toolbox-models/tikv-txn/DistributedTransaction.tla"),
            ImmutableSettings.builder().cache(false).build());
    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.summary())
        .contains("Test4.launch:36:", "does not define ReadSnapshotIsolation");
  }

  @Test
  void theActionsOfZabAreThoseThatItsAuthorsNamed() {
    Analysis analysis =
        Ipa.analyze(Fixture.publicSpecs().resolve("zab/MCZab.tla"), Options.defaults());

    assertThat(analysis.next().leaves())
        .extracting(Action::name)
        .contains("LeaderProcessACKLD", "FollowerProcessCOMMIT")
        .noneMatch(name -> name.matches("(Reply|Send|Discard)\\b.*"));
  }
}
