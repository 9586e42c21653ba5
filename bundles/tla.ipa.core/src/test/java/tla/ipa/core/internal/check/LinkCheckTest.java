package tla.ipa.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Failure;
import tla.ipa.core.FileChange;
import tla.ipa.core.Ipa;
import tla.ipa.core.LinkSummary;
import tla.ipa.core.Occurrence;
import tla.ipa.core.Options;
import tla.ipa.core.Problem;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;

/** Links in whole checks, as users see and steer them. */
class LinkCheckTest {
  @TempDir Path folder;

  /** Each node may stand for one term, and asks the others for their votes. */
  private Fixture election(String mayVote, String... more) {
    return new Fixture(folder)
        .spec(
            "CONSTANTS N, Most",
            "VARIABLES net, term, leader, votes, runs",
            "Init == /\\ net = {} /\\ term = [i \\in N |-> 0] /\\ leader = [i \\in N |-> 0]",
            "        /\\ votes = [i \\in N |-> {}] /\\ runs = 0",
            "Stand(i) == /\\ runs < Most /\\ runs' = runs + 1 /\\ term' = [term EXCEPT ![i] = @ +"
                + " 1]",
            "            /\\ net' = net \\cup {[type |-> \"ask\", from |-> i, to |-> j, term |->"
                + " term[i] + 1] : j \\in N \\ {i}}",
            "            /\\ votes' = [votes EXCEPT ![i] = {i}] /\\ UNCHANGED leader",
            "Vote(m) == /\\ m.type = \"ask\" /\\ " + mayVote,
            "           /\\ term' = [term EXCEPT ![m.to] = m.term] /\\ votes' = [votes EXCEPT"
                + " ![m.to] = {}]",
            "           /\\ net' = (net \\ {m}) \\cup {[m EXCEPT !.type = \"yes\", !.from = m.to,"
                + " !.to = m.from]}",
            "           /\\ UNCHANGED <<leader, runs>>",
            "Count(m) == /\\ m.type = \"yes\" /\\ m.term = term[m.to] /\\ net' = net \\ {m}",
            "            /\\ votes' = [votes EXCEPT ![m.to] = @ \\cup {m.from}] /\\ UNCHANGED"
                + " <<term, leader, runs>>",
            "Win(i) == /\\ 2 * Cardinality(votes[i]) > Cardinality(N) /\\ leader' = [leader EXCEPT"
                + " ![i] = term[i]]",
            "          /\\ UNCHANGED <<net, term, votes, runs>>",
            "Lose(m) == net' = net \\ {m} /\\ UNCHANGED <<term, leader, votes, runs>>",
            "Next == (\\E i \\in N : Stand(i) \\/ Win(i)) \\/ \\E m \\in net : Vote(m) \\/ Count(m)"
                + " \\/ Lose(m)",
            "Safe == \\A i, j \\in N : leader[i] = leader[j] /\\ leader[i] > 0 => i = j",
            String.join("\n", more))
        .model("CONSTANTS N = {a, b, c} Most = 2", "INVARIANT Safe")
        .with(settings -> settings.withWorkerLimit(1));
  }

  private Fixture sound(String... more) {
    return election("m.term > term[m.to]", more);
  }

  private static Run.Status statusOfLinks(CheckResult result) {
    return result.runs().stream()
        .filter(run -> run.name().equals(Run.LINKS))
        .findFirst()
        .orElseThrow()
        .status();
  }

  @Test
  void namedLinksProveTheSpecAndSayWhatTheyHide() {
    CheckResult result =
        sound()
            .model("CONSTANTS N = {a, b, c} Most = 1", "INVARIANT Safe")
            .modules("links = [\"net\", \"votes\"]")
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(result.summary()).contains("with each link as a module, which hides net and votes");
    assertThat(statusOfLinks(result)).isEqualTo(Run.Status.PASSED);
    assertThat(result.auditedStates()).isPositive();
    assertThat(result.compositionChange()).isEmpty();
  }

  @Test
  void aPlainCheckFindsTheLinksOfALargeSpecAndOffersThemForSaving() {
    Fixture fixture =
        sound()
            .model("CONSTANTS N = {a, b, c, d, e} Most = 2", "INVARIANT Safe")
            .with(settings -> settings.withFindsSymmetry(false));

    CheckResult result = fixture.check();

    assertThat(statusOfLinks(result)).isEqualTo(Run.Status.PASSED);
    assertThat(result.compositionChange().orElseThrow().after())
        .contains("links = [\"net\"]", "remember = [\"ask\", \"yes\"]")
        .doesNotContain("modules");
  }

  /**
   * A node that stands again forgets whom it has voted for, and two links may each have its vote.
   */
  @Test
  void falseAlarmsRefineTheLinksUntilTheyProveIt() {
    CheckResult result =
        sound()
            .model("CONSTANTS N = {a, b, c} Most = 3", "INVARIANT Safe")
            .modules("links = [\"net\", \"votes\"]")
            .check();

    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(statusOfLinks(result)).isEqualTo(Run.Status.PASSED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(note -> note.startsWith("remembered each ask sent"));
  }

  @Test
  void aTrueAlarmEndsInTheSpecsOwnTrace() {
    CheckResult result =
        election("m.term >= term[m.to]").modules("links = [\"net\", \"votes\"]").check();

    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(result.failure().orElseThrow().property()).contains("Safe");
  }

  @Test
  void aDeadlockIsNotProvedAway() {
    CheckResult result =
        sound()
            .file("Spec.cfg", "INIT Init NEXT Next CONSTANTS N = {a, b, c} Most = 1 INVARIANT Safe")
            .modules("links = [\"net\"]")
            .check();

    assertThat(result.failure().orElseThrow().kind()).contains(Failure.Kind.DEADLOCK);
  }

  @Test
  void aNameThatIsNoVariableIsAnErrorAtItsPlaceAndOneThatHoldsNoMessagesIsSaid() {
    Problem error = sound().modules("links = [\"nett\"]").check().problems().get(0);
    CheckResult result = sound().modules("links = [\"net\", \"runs\"]").check();

    assertThat(error.message()).contains("no variable nett", "net");
    assertThat(error.position().orElseThrow().line()).isEqualTo(3);
    assertThat(result.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(Fixture.messages(result.problems()))
        .anyMatch(warning -> warning.contains("runs is a link of its own"));
  }

  @Test
  void analysisAndSuggestionSayWhatTheLinksHide() {
    Fixture fixture = sound();
    LinkSummary suggested = fixture.analyze().links().orElseThrow();
    FileChange composition = Ipa.suggest(fixture.input(), Options.defaults());
    Analysis named = fixture.modules("links = [\"net\"]").analyze();

    assertThat(suggested.named()).isFalse();
    assertThat(suggested.links())
        .containsExactlyInAnyOrder(List.of("a", "b"), List.of("a", "c"), List.of("b", "c"));
    assertThat(suggested.hides()).containsExactly("net", "votes");
    assertThat(composition.after()).contains("links = [\"net\", \"votes\"]");
    assertThat(named.problems()).isEmpty();
    assertThat(named.variablesOf(Variable.Kind.LINKED))
        .isNotEmpty()
        .allMatch(name -> name.startsWith("net"));
    assertThat(named.occurrences()).anyMatch(mention -> mention.kind() == Occurrence.Kind.LINKED);
    assertThat(
            JsonParser.parseString(Reports.json(named))
                .getAsJsonObject()
                .getAsJsonObject("links")
                .get("between")
                .toString())
        .contains("[\"a\",\"b\"]");
  }
}
