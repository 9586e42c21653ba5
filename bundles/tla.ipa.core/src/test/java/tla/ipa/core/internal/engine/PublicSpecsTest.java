package tla.ipa.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Progress;
import tla.ipa.core.Step;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.composition.Compositions;

/** Other people's specs, unchanged. Skipped where they are not at hand. */
class PublicSpecsTest {
  @TempDir Path folder;

  private static Path raft(String file) {
    return Fixture.publicSpecs().resolve("ipa-raft").resolve(file);
  }

  private static CheckResult check(Path file, Path model) {
    return Fixture.check(file, ImmutableSettings.builder().cache(false).model(model).build());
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
    CheckResult result = check(raft("MCRaft.tla"), raft("t1c1.cfg"));
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.states(result).values()).contains(24_115L, 6_199L, 658L);
    assertThat(result.compositionChange().orElseThrow().after())
        .contains("[modules.PreVote]", "[modules.Vote]");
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

  @ParameterizedTest
  @CsvSource({
    "two-phase/TwoPhase.tla,",
    "2pc-pluscal/2PCwithBTM.tla,",
    "paxos/MCPaxos.tla, MCPaxosTiny.cfg",
    "write-through-cache/MCWriteThroughCache.tla,",
    "fast-paxos/FastPaxos.tla,",
    "ewd998-pcal/EWD998PCal.tla,",
    "paxos-commit/PaxosCommit.tla,",
    "raft-ongaro/MCraft.tla,",
    "zab/MCZab.tla,",
    "parallel-raft-se/MCParallelRaftSE.tla,",
    "parallel-raft-ce/MCParallelRaftCE.tla,",
    "toolbox-models/paxos-tiny/Paxos.tla,",
    "toolbox-models/dijkstra-mutex/DijkstraMutex.tla,"
  })
  void eachGetsTheVerdictOfDirectTlc(String name, String model) throws IOException {
    Path spec = Fixture.publicSpecs().resolve(name);
    List<Path> libraries = List.of(Fixture.publicSpecs().resolve("community-modules"));
    Optional<Path> modelFile = Optional.ofNullable(model).map(spec::resolveSibling);
    Options options =
        modelFile
            .map(Options.defaults()::withModel)
            .orElse(Options.defaults())
            .withLibraries(libraries);
    assertThat(Ipa.analyze(spec, options).problems())
        .noneMatch(problem -> problem.severity() == Problem.Severity.ERROR);
    FileChange suggestion = Ipa.suggest(spec, options);
    assertThat(Compositions.parse(suggestion.file(), suggestion.after()).modules()).isNotEmpty();
    CheckResult result = Ipa.check(spec, options.withCache(false), Progress.NONE);
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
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
}
