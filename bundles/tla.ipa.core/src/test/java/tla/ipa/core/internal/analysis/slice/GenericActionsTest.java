package tla.ipa.core.internal.analysis.slice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;

class GenericActionsTest {
  @TempDir Path folder;

  /** Two protocols that share a term. Only the messages of the second ever have a newer one. */
  private SlicedSpec protocols(String safe) {
    return new SlicedSpec(
        folder,
        "VARIABLES net, term, a, b",
        "Init == net = {} /\\ term = 0 /\\ a = {} /\\ b = {}",
        "Send(t, n, e) == net' = net \\cup {[type |-> t, n |-> n, term |-> e]}",
        "SendA == \\E n \\in 1..2 : n \\notin a /\\ Send(\"a\", n, 0) /\\ UNCHANGED <<term, a, b>>",
        "GetA == \\E m \\in net : m.type = \"a\" /\\ a' = a \\cup {m.n} /\\ UNCHANGED <<net, term, b>>",
        "SendB == \\E n \\in 1..2 : n \\notin b /\\ Send(\"b\", n, 1) /\\ UNCHANGED <<term, a, b>>",
        "GetB == \\E m \\in net : m.type = \"b\" /\\ b' = b \\cup {m.n} /\\ UNCHANGED <<net, term, a>>",
        "Drop == \\E m \\in net : net' = net \\ {m} /\\ UNCHANGED <<term, a, b>>",
        "Adopt == \\E m \\in net : m.term > term /\\ term' = m.term /\\ UNCHANGED <<net, a, b>>",
        "Never == \\E m \\in net : m.term > 5 /\\ UNCHANGED <<net, term, a, b>>",
        "Next == SendA \\/ GetA \\/ SendB \\/ GetB \\/ Drop \\/ Adopt \\/ Never",
        "Safe == " + safe);
  }

  private static Fixture composed(SlicedSpec spec) {
    return spec.under("A: SendA GetA Drop Adopt Never", "B: SendB GetB");
  }

  @Test
  void eachCopyGoesToItsReaderAndTheActionIsListedOnceWhereItIsTagged() {
    SlicedSpec spec = protocols("term <= 1");
    Analysis analysis = composed(spec).analyze();
    assertThat(SlicedSpec.internal(analysis, "A")).containsExactly("a", "net[a]");
    assertThat(SlicedSpec.internal(analysis, "B")).containsExactly("b", "net[b]");
    assertThat(SlicedSpec.module(analysis, "A").actions())
        .containsExactly("SendA", "GetA", "Drop", "Adopt", "Never");
    assertThat(SlicedSpec.module(analysis, "B").actions()).containsExactly("SendB", "GetB");
    assertThat(analysis.next().leaves())
        .filteredOn(action -> action.name().equals("Drop"))
        .singleElement()
        .satisfies(
            drop -> assertThat(drop.module()).contains("A"),
            drop -> assertThat(drop.guards()).containsExactly("net[a]", "net[b]"));
    assertThat(spec.fixture().check().neverFired()).containsExactly("Never");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void aTraceNamesTheActionAndTheModuleOfTheCopy() {
    List<Step> trace = composed(protocols("term = 0")).check().failure().orElseThrow().trace();
    assertThat(trace).extracting(Step::action).containsExactly("Init", "SendB", "Adopt");
    assertThat(trace.get(2).module()).contains("B");
  }

  @Test
  void aCopyStaysWhereItIsTaggedIfTwoModulesReadItsSlice() {
    Analysis analysis =
        new SlicedSpec(
                folder,
                "VARIABLE net",
                "Init == net = {<<\"a\">>, <<\"b\">>}",
                "One == <<\"a\">> \\in net /\\ <<\"b\">> \\in net /\\ UNCHANGED net",
                "Two == <<\"a\">> \\in net /\\ UNCHANGED net",
                "Drop == \\E m \\in net : net' = net \\ {m}",
                "Next == One \\/ Two \\/ Drop",
                "Safe == TRUE")
            .under("One: One", "Two: Two", "Network: Drop")
            .analyze();
    assertThat(SlicedSpec.module(analysis, "Network").writes()).containsExactly("net[a]");
    assertThat(SlicedSpec.module(analysis, "One").writes()).containsExactly("net[b]");
  }

  @Test
  void aModuleWhoseCopiesAllLeaveIsStillChecked() {
    CheckResult result =
        protocols("term <= 1")
            .under("A: SendA GetA", "B: SendB GetB", "Network: Drop Adopt Never")
            .check();
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aCopyMustMatchTheAbstractionOfTheModuleThatItGoesTo() {
    SlicedSpec spec = protocols("term <= 1");
    spec.fixture().abstraction("A", "AbsANext == FALSE").abstraction("B", "AbsBNext == FALSE");
    Failure mismatch = composed(spec).check().failure().orElseThrow();
    assertThat(mismatch.module()).contains("B");
    assertThat(mismatch.action()).contains("Adopt");

    spec.fixture()
        .abstraction(
            "B",
            "Hear == term' = 1",
            "Forget == FALSE /\\ term' = 0",
            "AbsBNext == Hear \\/ Forget");
    CheckResult result =
        spec.under(
                "A: SendA GetA Drop Adopt Never",
                "B: SendB GetB",
                "[modules.B.map]",
                "Adopt = [\"Hear\"]")
            .check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.actionMap()).containsEntry("Adopt", List.of("Hear"));
    assertThat(result.problems())
        .anyMatch(note -> note.message().matches("Adopt on .* runs in module B.*"));
    assertThat(result.neverFired()).containsExactly("Never");
  }

  @Test
  void anUntaggedGenericActionIsReportedOnce() {
    List<Problem> problems =
        protocols("TRUE").under("A: SendA GetA Adopt Never", "B: SendB GetB").analyze().problems();
    assertThat(Fixture.messages(problems)).singleElement().asString().containsOnlyOnce("Drop");
  }

  @Test
  void aSuggestionReadsBackAsTheSameModules() throws IOException {
    protocols("term <= 1");
    Path spec = folder.resolve("Spec.tla");
    Files.delete(folder.resolve("Spec.ipa.toml"));
    Analysis suggested = Ipa.analyze(spec, Options.defaults());
    FileChange change = Ipa.suggest(spec, Options.defaults());
    Files.writeString(change.file(), change.after());
    assertThat(suggested.modules()).hasSizeGreaterThan(1);
    assertThat(Ipa.analyze(change.file(), Options.defaults()).modules())
        .usingRecursiveComparison()
        .ignoringCollectionOrder()
        .isEqualTo(suggested.modules());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IF m.type = \"a\" THEN TakeA ELSE TakeB",
        "CASE m.type = \"a\" -> TakeA [] m.type = \"b\" -> TakeB",
        "(m.type = \"a\" /\\ TakeA) \\/ (m.type # \"a\" /\\ TakeB)"
      })
  void aCopyLeavesOutTheBranchesForOtherTags(String dispatch) {
    SlicedSpec spec =
        new SlicedSpec(
            folder,
            "VARIABLES net, a, b",
            "Init == net = {} /\\ a = 0 /\\ b = 0",
            "Send(t) == [type |-> t] \\notin net /\\ net' = net \\cup {[type |-> t]} /\\ UNCHANGED <<a, b>>",
            "SendA == a < 2 /\\ Send(\"a\")",
            "SendB == b < 2 /\\ Send(\"b\")",
            "Receive == \\E m \\in net : net' = net \\ {m} /\\ ("
                + dispatch
                    .replace("TakeA", "(a' = a + 1 /\\ b' = b)")
                    .replace("TakeB", "(b' = b + 1 /\\ a' = a)")
                + ")",
            "Next == SendA \\/ SendB \\/ Receive",
            "Safe == a <= 2 /\\ b <= 2");
    Analysis analysis = spec.under("A: SendA Receive", "B: SendB").analyze();
    assertThat(SlicedSpec.module(analysis, "A").writes()).containsExactly("a", "net[a]");
    assertThat(SlicedSpec.module(analysis, "B").writes()).containsExactly("b", "net[b]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void theMessagesOfOngarosRaftAreInternalToElectionAndReplication() {
    Path raft = Fixture.publicSpecs().resolve("raft-ongaro/MCraft.tla");
    Analysis analysis =
        new Fixture(folder)
            .file(
                "Spec.ipa.toml",
                "format = 1",
                "spec = '" + raft + "'",
                "[modules.Election]",
                "actions = ['Restart', 'Timeout', '*RequestVote*', 'BecomeLeader', 'DropStaleResponse#1', 'UpdateTerm', '*Message']",
                "[modules.Replication]",
                "actions = ['ClientRequest', 'AdvanceCommitIndex', '*AppendEntries*', 'DropStaleResponse#2']")
            .analyze();
    assertThat(analysis.problems()).isEmpty();
    assertThat(SlicedSpec.internal(analysis, "Election"))
        .contains("messages[RequestVoteRequest]", "messages[RequestVoteResponse]");
    assertThat(SlicedSpec.internal(analysis, "Replication"))
        .contains("messages[AppendEntriesRequest]", "messages[AppendEntriesResponse]");
  }
}
