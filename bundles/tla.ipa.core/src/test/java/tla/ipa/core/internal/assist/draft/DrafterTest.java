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
import tla.ipa.core.Ipa;
import tla.ipa.core.LearnedAbstraction;
import tla.ipa.core.Mode;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Reason;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.expr.Exprs;

class DrafterTest {
  @TempDir Path folder;
  private ImmutableSettings settings =
      ImmutableSettings.builder().cache(false).workerLimit(2).build();

  private Options options = Options.defaults();

  private FileChange draft(Path file, String module) {
    return Ipa.draft(file, module, options, Progress.NONE);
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
        .doesNotContain("AbsAsk", "this model only")
        .containsSubsequence(
            "EXTENDS Spec",
            "\\*   m.type = \"ask\"",
            "AbsWake(node) ==",
            "/\\ node \\notin awake",
            "/\\ awake' = awake \\cup {node}",
            "/\\ cache' = [cache EXCEPT ![node] = 0]",
            "/\\ net' = net \\cup {[type |-> \"ping\", node |-> node]}",
            "\\E node \\in Node : AbsWake(node)");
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

  /** Nodes stand for ever higher rounds, and win one by the votes of a majority. */
  private Fixture elections(String model) {
    return new Fixture(folder)
        .spec(
            "CONSTANTS Node, MaxTries, Nobody",
            "VARIABLES round, role, voted, votes, net, tries, decided",
            "Majority == {q \\in SUBSET Node : 2 * Cardinality(q) > Cardinality(Node)}",
            "Init == /\\ round = [n \\in Node |-> 0] /\\ role = [n \\in Node |-> \"idle\"]",
            "        /\\ voted = [n \\in Node |-> Nobody] /\\ votes = [n \\in Node |-> {}]",
            "        /\\ net = {} /\\ tries = 0 /\\ decided = {}",
            "Stand(n) == /\\ tries < MaxTries /\\ tries' = tries + 1 /\\ role[n] # \"chief\"",
            "            /\\ round' = [round EXCEPT ![n] = @ + 1]",
            "            /\\ role' = [role EXCEPT ![n] = \"hopeful\"]",
            "            /\\ voted' = [voted EXCEPT ![n] = n] /\\ votes' = [votes EXCEPT ![n] ="
                + " {n}]",
            "            /\\ net' = net \\cup {[from |-> n, to |-> k, at |-> round[n] + 1] : k \\in"
                + " Node}",
            "            /\\ UNCHANGED decided",
            "Hear == \\E m \\in net : /\\ m.at > round[m.to]",
            "                       /\\ round' = [round EXCEPT ![m.to] = m.at]",
            "                       /\\ role' = [role EXCEPT ![m.to] = \"idle\"]",
            "                       /\\ voted' = [voted EXCEPT ![m.to] = Nobody]",
            "                       /\\ UNCHANGED <<votes, net, tries, decided>>",
            "Vote == \\E m \\in net : /\\ m.at = round[m.to] /\\ m.at = round[m.from]",
            "                       /\\ voted[m.to] = Nobody /\\ voted' = [voted EXCEPT ![m.to] ="
                + " m.from]",
            "                       /\\ votes' = [votes EXCEPT ![m.from] = @ \\cup {m.to}]",
            "                       /\\ UNCHANGED <<round, role, net, tries, decided>>",
            "Win(n) == /\\ role[n] = \"hopeful\" /\\ votes[n] \\in Majority",
            "          /\\ role' = [role EXCEPT ![n] = \"chief\"]",
            "          /\\ UNCHANGED <<round, voted, votes, net, tries, decided>>",
            "Decide(n) == /\\ role[n] = \"chief\" /\\ decided' = decided \\cup {[by |-> n, at |->"
                + " round[n]]}",
            "             /\\ \\A d \\in decided : d.at # round[n] \\/ d.by # n",
            "             /\\ UNCHANGED <<round, role, voted, votes, net, tries>>",
            "Next == Hear \\/ Vote \\/ \\E n \\in Node : Stand(n) \\/ Win(n) \\/ Decide(n)",
            "Safe == \\A d, e \\in decided : d.at = e.at /\\ role[d.by] = \"chief\" /\\ round[d.by]"
                + " = d.at",
            "          /\\ role[e.by] = \"chief\" /\\ round[e.by] = e.at => d = e")
        .model("INVARIANT Safe", "CONSTANTS Nobody = Nobody " + model)
        .modules("Election: Stand Hear Vote Win", "Work: Decide");
  }

  @Test
  void anElectionIsDraftedFromItsTextAndTightenedForAnyConstants() throws IOException {
    Path file = elections("Node = {a, b, c} MaxTries = 2").input();
    assertThat(draft(file, "Election").reasons()).isEmpty();
    String text = attachDraft(file, "Election");
    assertThat(text)
        .contains("\\* learned\n", "\\E at \\in UNION {(0 .. round[k]) : k \\in Node} :")
        .doesNotContain("this model only");
    assertThat(TlaText.code(text)).doesNotContain("voted", "votes", "net");
    assertProved(file);
    Path model = CompositionText.read(file).model();
    Files.writeString(
        model,
        Files.readString(model).replace("{a, b, c} MaxTries = 2", "{a, b, c, d} MaxTries = 3"));
    assertProved(file);
  }

  @Test
  void aLearnedAbstractionIsShownByActionWithExamples() {
    Path file = elections("Node = {a, b} MaxTries = 1").input();
    LearnedAbstraction learned = Ipa.learn(file, "Election", options, Progress.NONE);
    assertThat(learned.complete()).isTrue();
    assertThat(learned.unseen()).containsExactly("Vote");
    assertThat(Reports.text(learned))
        .contains("Win changes role (2 steps)\n  role[a] = \"chief\" (was \"hopeful\")");
    assertThat(Reports.json(learned)).contains("\"action\": \"Hear\"");
  }

  @Test
  void aChoiceThatCannotBeEvaluatedIsRuledOut() {
    Path file =
        new Fixture(folder)
            .spec(
                "VARIABLES list, place, shown",
                "Init == list = <<>> /\\ place = 0 /\\ shown = 0",
                "Add == Len(list) < 2 /\\ list' = Append(list, 7) /\\ UNCHANGED"
                    + " <<place, shown>>",
                "Aim == \\E i \\in DOMAIN list : place' = i /\\ UNCHANGED <<list, shown>>",
                "Show == place \\in 1..2 /\\ shown' = list[place] /\\ UNCHANGED <<list, place>>",
                "Next == Add \\/ Aim \\/ Show",
                "Safe == shown \\in {0, 7}")
            .modules("Writer: Add", "Reader: Aim Show")
            .input();
    assertThat(draft(file, "Reader").reasons()).isEmpty();
    assertThat(attachDraft(file, "Reader")).contains("placeValue \\in 1..2", "\\* learned");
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

    assertThat(attachDraft(file, "A")).contains("n = 0  \\* learned");
    attachDraft(file, "B");
    assertThat(Fixture.states(assertProved(file))).containsEntry(Run.ABSTRACT, 4L);
  }

  @Test
  void whereTheLearnedRunsDoNotEndTheGuardsStay() {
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

    assertThat(attachDraft(file, "A")).contains("\\* learned").doesNotContain("n = 0");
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
    options = options.withModel(folder.resolve("tiny.cfg"));

    assertThat(attachDraft(file, "PreVote")).contains("votedFor' = [votedFor EXCEPT ![s] = UNDEF]");
    assertThat(attachDraft(file, "Vote"))
        .contains("AbsBecomeLeader(s) ==", "matchIndex' =")
        .doesNotContain("votedFor'");
    assertThat(attachDraft(file, "Replication")).doesNotContain("hides nothing");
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
