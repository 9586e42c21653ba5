package tla.ipa.core.internal.assist.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.CompositionText;
import tla.ipa.core.FileChange;
import tla.ipa.core.InputException;
import tla.ipa.core.Mode;
import tla.ipa.core.Progress;
import tla.ipa.core.Reason;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.check.Session;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.WarmForks;
import tla.ipa.core.internal.tlc.TlcRunners;

class DrafterTest {
  @TempDir Path folder;
  private ImmutableSettings settings =
      ImmutableSettings.builder().cache(false).workerLimit(2).build();

  private FileChange draft(Path file, String module) {
    Forks forks = WarmForks.shared();
    Session session = new Session(settings, Progress.NONE, forks, TlcRunners.of(settings, forks));
    return Threads.await(
        Threads.start(
            () ->
                Drafter.draft(
                    Sources.of(file, settings),
                    module,
                    session.forks(),
                    session.memoryBytes(),
                    Progress.NONE,
                    session::mustStop)));
  }

  private String attachDraft(Path file, String module) {
    FileChange draft = draft(file, module);
    draft.apply();
    CompositionText.read(file).withAbstraction(module, Optional.of(draft.file())).save();
    return draft.after();
  }

  private CheckResult assertProved(Path file) {
    CheckResult result = Fixture.check(file, settings);
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.mode()).isEqualTo(Mode.WRITTEN);
    return result;
  }

  /** The client asks for a node, and on the answer wakes it, clears its cache and pings it. */
  private Fixture nodes(String asked, String answerGuard) {
    return new Fixture(folder)
        .spec(
            "CONSTANT Node",
            "VARIABLES net, awake, cache",
            "Init == net = {} /\\ awake = {} /\\ cache = [n \\in Node |-> 0]",
            "Ask == \\E n \\in "
                + asked
                + " : net' = net \\cup {[type |-> \"ask\", node |-> n]} /\\ UNCHANGED <<awake,"
                + " cache>>",
            "Wake == \\E m \\in net : /\\ m.type = \"ask\"",
            "                       /\\ " + answerGuard,
            "                       /\\ awake' = awake \\cup {m.node}",
            "                       /\\ cache' = [cache EXCEPT ![m.node] = 0]",
            "                       /\\ net' = net \\cup {[type |-> \"ping\", node |-> m.node]}",
            "Fill(n) == /\\ n \\in awake /\\ cache[n] = 0 /\\ [type |-> \"ping\", node |-> n] \\in"
                + " net",
            "           /\\ cache' = [cache EXCEPT ![n] = 1] /\\ UNCHANGED <<net, awake>>",
            "Next == Ask \\/ Wake \\/ \\E n \\in Node : Fill(n)",
            "Safe == \\A n \\in Node : cache[n] = 1 => n \\in awake")
        .model("INVARIANT Safe", "CONSTANT Node = {n1, n2, n3}")
        .modules("Client: Ask Wake", "Server: Fill");
  }

  @Test
  void aDraftKeepsWhatOthersSeeAndListsTheGuardsThatItLeavesOut() {
    Path file = nodes("Node", "m.node \\notin awake").input();

    String text = attachDraft(file, "Client");

    assertThat(text)
        .doesNotContain("AbsAsk")
        .containsSubsequence(
            "EXTENDS Spec",
            "\\*   m.type = \"ask\"",
            "AbsWake ==",
            "\\E node \\in Node :  \\* m.node, as seen in this model only",
            "/\\ node \\notin awake",
            "/\\ awake' = awake \\cup {node}",
            "/\\ cache' = [cache EXCEPT ![node] = 0]",
            "/\\ net' = net \\cup {[type |-> \"ping\", node |-> node]}");
    assertProved(file);
    assertThat(attachDraft(file, "Server")).contains("AbsServerNext == FALSE");
    assertThat(Fixture.states(assertProved(file))).containsKeys("Client", "Server");
  }

  @Test
  void aSetThatAGuardGivesIsNotLearned() {
    Path file = nodes("Node", "m.node \\in Node \\ awake").input();

    assertThat(attachDraft(file, "Client"))
        .contains("\\E node \\in Node \\ awake :")
        .doesNotContain("this model only");
    assertProved(file);
  }

  @Test
  void modelValuesThatTheSpecCannotNameGetNames() {
    Path file = nodes("Node \\ {CHOOSE x \\in Node : TRUE}", "m.node \\notin awake").input();

    assertThat(attachDraft(file, "Client"))
        .contains("Node1 == CHOOSE x \\in Node : TRUE", "\\E node \\in {Node2, Node3} :");
    assertProved(file);
  }

  private Fixture counters(String next) {
    return new Fixture(folder)
        .spec(
            "VARIABLES n, m, a, b",
            "Init == n = 0 /\\ m = 0 /\\ a = FALSE /\\ b = FALSE",
            "CountA == ~a /\\ n + m >= 0 /\\ a' = TRUE /\\ n' = n + 1 /\\ UNCHANGED <<m, b>>",
            "CountB == ~b /\\ n + m >= 0 /\\ b' = TRUE /\\ UNCHANGED a /\\ " + next,
            "Next == CountA \\/ CountB",
            "Safe == n >= 0")
        .modules("A: CountA", "B: CountB");
  }

  @Test
  void anActionThatWouldCountForEverIsBoundedByWhatWasSeen() {
    Path file = counters("m' = m + 1 /\\ UNCHANGED n").input();

    assertThat(attachDraft(file, "A")).contains("n \\in {0}  \\* as seen in this model only");
    attachDraft(file, "B");
    assertThat(Fixture.states(assertProved(file))).containsEntry(Run.ABSTRACT, 4L);
  }

  @Test
  void whereNoBoundHoldsTheGuardsStay() {
    Path file = counters("n' = n + 1 /\\ UNCHANGED m").input();

    assertThat(attachDraft(file, "A")).contains("This draft hides nothing yet", "/\\ ~a");
    attachDraft(file, "B");
    assertProved(file);
  }

  @Test
  void aDraftAllowsForAnAbstractionThatIsLooserThanItsModule() {
    Path file =
        counters("m' = m + 1 /\\ UNCHANGED n")
            .abstraction(
                "B",
                "AbsBNext == \\/ m = 0 /\\ m' = 1 /\\ n' = n",
                "            \\/ n = 0 /\\ n' = 5 /\\ m' = m")
            .modules("A: CountA", "B: CountB")
            .input();

    assertThat(attachDraft(file, "A")).contains("n \\in {0, 5}");
    assertProved(file);
  }

  @Test
  void aDraftTakesANameThatNoFileHasAndIgnoresABrokenPredecessor() {
    Path file =
        counters("UNCHANGED <<n, m>>")
            .abstraction("B", "nonsense")
            .modules("A: CountA", "B: CountB")
            .input();

    FileChange draft = draft(file, "B");

    assertThat(draft.file()).hasFileName("AbsB2.tla").doesNotExist();
    assertThat(draft.after()).contains("MODULE AbsB2", "AbsB2Next ==");
  }

  @Test
  void anUnknownModuleIsToldWithTheKnownOnes() {
    Path file = nodes("Node", "TRUE").input();

    assertThatThrownBy(() -> draft(file, "Clint"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("There is no module Clint; the modules are Client, Server.");
  }

  @Test
  void theDraftsOfThePapersRaftMatchTogether() throws IOException {
    Fixture.copyPublicSpec("ipa-raft", folder);
    Path file = folder.resolve("learned.ipa.toml");
    settings = settings.withModel(folder.resolve("tiny.cfg"));

    assertThat(attachDraft(file, "PreVote"))
        .contains("\\*   voteCnt + 1 \\in Votes", "votedFor' = [votedFor EXCEPT ![s] = UNDEF]");
    assertThat(attachDraft(file, "Vote"))
        .contains("AbsBecomeLeader(s) ==", "matchIndex' =")
        .doesNotContain("votedFor'");
    assertThat(attachDraft(file, "Replication"))
        .contains("this model only")
        .doesNotContain("hides nothing");
    assertThat(Fixture.states(assertProved(file)).values()).allMatch(states -> states < 4_492);
  }

  private Fixture recorded() {
    return new Fixture(folder)
        .spec(
            "VARIABLES box, seen, count",
            "Init == box = [i \\in 1..2 |-> <<>>] /\\ seen = {} /\\ count = [put |-> 0, take |->"
                + " 0]",
            "Put(i, m) == box' = [box EXCEPT ![i] = Append(@, m)]",
            "Count(who) == count' = (\"put\" :> IF who[1] = \"Send\" THEN count.put + 1 ELSE"
                + " count.put) @@ count",
            "Send(i) == LET place == Len(box[i]) + 1",
            "           IN /\\ count.put < 3 /\\ i \\notin seen /\\ place < 3",
            "              /\\ Put(i, [position |-> place, padding |-> \""
                + "x".repeat(40)
                + "\", more |-> \""
                + "y".repeat(40)
                + "\"])",
            "              /\\ seen' = seen \\cup {i} /\\ Count(<<\"Send\", i>>)",
            "Take(i) == box[i] # <<>> /\\ box' = [box EXCEPT ![i] = Tail(@)] /\\ UNCHANGED seen /\\"
                + " Count(<<\"Take\", i>>)",
            "Next == \\E i \\in 1..2 : Send(i) \\/ Take(i)",
            "Safe == \\A i \\in 1..2 : Len(box[i]) < 3 /\\ count.take = 0")
        .modules("Sender: Send", "Taker: Take");
  }

  @Test
  void aDraftCallsHelpersKeepsLetsAndBoundsAndFitsThePage() {
    Path file = recorded().input();
    assertThat(draft(file, "Sender").reasons()).isEmpty();
    String text = attachDraft(file, "Sender");
    assertThat(text)
        .contains(
            "LET place == Len(box[i]) + 1", "/\\ Put(i,", "count.put < 3", "\\*   i \\notin seen")
        .doesNotContain("seen'");
    assertThat(text.lines()).allMatch(line -> line.length() <= LineBreaks.WIDTH);
    assertProved(file);
  }

  @Test
  void aDraftThatHidesNothingSaysWhy() {
    FileChange draft = draft(recorded().input(), "Taker");
    assertThat(Exprs.map(draft.reasons(), Reason::text))
        .hasSize(2)
        .first()
        .asString()
        .startsWith("This draft hides nothing");
    assertThat(draft.reasons().get(1).text()).isEqualTo("Send (module Sender) reads box too.");
    assertThat(draft.after()).as("a counter that its helper only copies").doesNotContain("count'");
  }

  @ParameterizedTest
  @CsvSource({
    "who[1] = \"Take\", 1",
    "who[1] # \"Send\", 1",
    "who[2] = 1, 1",
    "who[1] = \"Other\", 0"
  })
  void aCounterThatSomeCallerChangesIsStillWritten(String test, int reached) throws IOException {
    Fixture fixture = recorded();
    Path spec = folder.resolve("Spec.tla");
    Files.writeString(
        spec,
        Files.readString(spec)
            .replace(
                ") @@ count",
                ") @@ (\"take\" :> IF " + test + " THEN 1 ELSE count.take) @@ count"));
    assertThat(fixture.check().verdict())
        .isEqualTo(reached == 1 ? Verdict.VIOLATED : Verdict.PROVED);
  }

  @Test
  void aFilterThatSlicingTookAwayIsInTheDraft() {
    Path file =
        new Fixture(folder)
            .spec(
                "VARIABLES net, done",
                "Of(type) == {m \\in net : m.type = type}",
                "Init == net = {} /\\ done = 0",
                "Ask == Of(\"ask\") = {} /\\ Of(\"ack\") = {} /\\ net' = net \\cup {[type |->"
                    + " \"ask\"]} /\\ done' = done",
                "Ack == Of(\"ask\") # {} /\\ \\E n \\in 1..2 : net' = net \\cup {[type |-> \"ack\","
                    + " n |-> n]} /\\ done' = done",
                "End == \\E a \\in Of(\"ack\") : done' = a.n /\\ net' = {m \\in net : m.type #"
                    + " \"ack\"}",
                "Next == Ask \\/ Ack \\/ End",
                "Safe == done \\in 0..2")
            .modules("Client: Ask End", "Server: Ack")
            .input();
    assertThat(attachDraft(file, "Client")).contains("\"ack\"");
    attachDraft(file, "Server");
    assertProved(file);
  }
}
