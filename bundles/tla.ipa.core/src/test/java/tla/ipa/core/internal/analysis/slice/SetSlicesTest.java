package tla.ipa.core.internal.analysis.slice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;

class SetSlicesTest {
  @TempDir Path folder;

  /** The action Extra is on line 9. */
  private SlicedSpec pingsAndData(String extra, String safe) {
    return new SlicedSpec(
        folder,
        "VARIABLES net, got",
        "Init == net = {} /\\ got = 0",
        "Msg(t, n) == [type |-> t, n |-> n]",
        "Send == \\E n \\in 1..2, t \\in {\"ping\", \"data\"} : net' = net \\cup {Msg(t, n)} /\\"
            + " UNCHANGED got",
        "Pong == \\E m \\in net : m.type = \"ping\" /\\ net' = net \\ {m} /\\ got' = m.n",
        "Take == \\E m \\in {x \\in net : x.type = \"data\"} : net' = net \\ {m} /\\ UNCHANGED got",
        "Extra == " + extra,
        "Next == Send \\/ Pong \\/ Take \\/ Extra",
        "Safe == " + safe);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Msg(\"data\", 2) \\in net /\\ got' = 5 /\\ net' = {m \\in net : m.n = 1}",
        "net' = {m \\in net : m.type # \"ping\"} /\\ got' = Cardinality({m \\in net : m.type ="
            + " \"ping\"})",
        "(\\A m \\in net : m.type = \"data\" => m.n = 2) /\\ got' = 7 /\\ net' = {}",
        "\\E m \\in net : m.type = \"ping\" /\\ net' = (net \\ {m}) \\cup {[m EXCEPT !.type ="
            + " \"data\"]} /\\ got' = 4",
        "\\E m \\in net : m.type \\in {\"ping\", \"data\"} /\\ net' = net \\cup {[m EXCEPT !.n ="
            + " 3]} /\\ got' = 0",
        "net' = (IF got = 1 THEN net \\cup {Msg(\"ping\", 3)} ELSE net \\cap {Msg(\"data\", 1)})"
            + " /\\ got' = 1",
        "Msg(\"data\", 1) \\in net /\\ UNCHANGED net"
            + " /\\ got' = (CHOOSE m \\in net : m.type \\in {\"ping\", \"data\"}).n + 10",
        "LET all == [net |-> net, got |-> got] IN got' = all.got % 2 /\\ UNCHANGED net",
        "net' = net \\cup {Msg(\"data\", 3)} /\\ got' = IF Msg(\"ping\", 1) \\in net' THEN 8 ELSE 9"
      })
  void confinedReadsAndWritesOfKnownTagsSplitASetExactly(String extra) {
    SlicedSpec spec = pingsAndData(extra, "net \\subseteq [type : STRING, n : 1..3]");
    assertThat(spec.variables()).containsExactly("got", "net[data]", "net[ping]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cardinality(net) = 2",
        "net = {}",
        "\\A m \\in net : m.n = 1",
        "\\E a, b \\in net : a.n < b.n",
        "got = 1 \\/ \\E m \\in net : m.n = 2"
      })
  void anUnconfinedReadKeepsTheSetWholeAndTheNoteSaysWhere(String guard) {
    SlicedSpec spec = pingsAndData("(" + guard + ") /\\ got' = 0 /\\ UNCHANGED net", "TRUE");
    assertThat(spec.lineOfObstacle("net")).isEqualTo(9);
  }

  @Test
  void aWriteOfAnUnknownTagKeepsTheSetWhole() {
    SlicedSpec spec = pingsAndData("net' = net \\cup {Msg(got, 1)} /\\ UNCHANGED got", "TRUE");
    assertThat(spec.variables()).containsExactly("got", "net");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\E m \\in net : Assert(m.type = \"ping\", \"no\") /\\ m.type = \"ping\"",
        "\\E m \\in net : (m.type = \"data\" \\/ Assert(m.type = \"ping\", \"no\")) => FALSE /\\"
            + " Assert(FALSE, \"no\")",
        "\\E m \\in {x \\in net : Assert(x.type = \"ping\", \"no\")} : m.type = \"ping\""
      })
  void anAssertThatOnlyAnotherTagReachesIsNotLost(String guard) {
    SlicedSpec spec = pingsAndData("(" + guard + ") /\\ UNCHANGED <<net, got>>", "TRUE");
    spec.assertSameAs(spec.fixture().check(Mode.DIRECT));
  }

  @Test
  void anAssertInAMessageThatALoopAddsAndDoesNotWantIsNotLost() {
    SlicedSpec spec =
        pingsAndData(
            "\\E m \\in net \\cup {Msg(\"data\", Assert(got < 2, \"no\"))} :"
                + " m.type = \"ping\" /\\ UNCHANGED <<net, got>>",
            "TRUE");
    CheckResult result = spec.fixture().check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.ERROR);
  }

  @Test
  void aTraceShowsTheSetInOnePiece() {
    SlicedSpec spec =
        pingsAndData(
            "FALSE /\\ UNCHANGED <<net, got>>",
            "~({Msg(\"ping\", 1), Msg(\"data\", 2)} \\subseteq net)");
    List<Step> trace = spec.assertSameAsDirect(Verdict.VIOLATED).failure().orElseThrow().trace();
    assertThat(trace.get(2).state()).containsOnlyKeys("got", "net");
    assertThat(trace.get(2).state().get("net").children()).hasSize(2);
  }

  @Test
  void tuplesSplitByAModelValueAtAnyPosition() {
    SlicedSpec spec =
        new SlicedSpec(
                folder,
                "CONSTANTS Req, Ack",
                "VARIABLE net",
                "Init == net = {<<0, Req>>}",
                "Reply == \\E m \\in net : m[2] = Req /\\ net' = (net \\ {m}) \\cup {<<m[1],"
                    + " Ack>>}",
                "Again == \\E <<n, t>> \\in net : t = Ack /\\ n < 3 /\\ net' = net \\cup {<<n + 1,"
                    + " Req>>}",
                "Next == Reply \\/ Again",
                "Safe == \\A m \\in net : m[1] <= 3")
            .model("CONSTANTS Req = Req Ack = Ack", "INVARIANT Safe");
    assertThat(spec.variables()).containsExactly("net[Ack]", "net[Req]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void symmetricValuesAreTagsOnlyIfTheCompositionNamesOne() {
    SlicedSpec spec =
        new SlicedSpec(
                folder,
                "CONSTANTS A, B",
                "VARIABLE net",
                "Init == net = {}",
                "Put == \\E t \\in {A, B} : net' = net \\cup {[to |-> t]}",
                "Get == \\E t \\in {A, B} : [to |-> t] \\in net /\\ net' = net \\ {[to |-> t]}",
                "Next == Put \\/ Get",
                "Alike == Permutations({A, B})")
            .model("CONSTANTS A = A B = B");
    assertThat(spec.variables()).containsExactly("net");
    spec.under("keep = [\"net[A]\"]", "All: Next");
    assertThat(spec.variables()).containsExactly("net[A]", "net[B]");
    spec.under("All: Next");
    assertThat(spec.model("CONSTANTS A = A B = B", "SYMMETRY Alike").variables())
        .containsExactly("net");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Cardinality(net) <= 2",
        "3 > Cardinality(net)",
        "\\A m \\in net : m.n < 3",
        "\\A k \\in 0..1 : Cardinality({m \\in net : m.n % 2 = k}) <= 1"
      })
  void aBoundOnTheSetEndsTheRunOfEachModule(String bound) {
    SlicedSpec spec =
        new SlicedSpec(
                folder,
                "VARIABLE net",
                "Init == net = {[type |-> \"a\", n |-> 0], [type |-> \"b\", n |-> 1]}",
                "Grow(t) == \\E m \\in net : m.type = t /\\ net' = net \\cup {[m EXCEPT !.n = @ +"
                    + " 1]}",
                "A == Grow(\"a\")",
                "B == Grow(\"b\")",
                "Next == A \\/ B",
                "Bound == " + bound,
                "Safe == \\A m \\in net : m.n < 5")
            .model("CONSTRAINT Bound", "INVARIANT Safe");
    spec.assertSameAsDirect(Verdict.PROVED);
    spec.fixture().abstraction("A", "AbsANext == FALSE").abstraction("B", "AbsBNext == FALSE");
    CheckResult result = spec.under("A: A", "B: B").check();
    assertThat(result.verdict()).as(result.summary()).isEqualTo(Verdict.PROVED);
    assertThat(result.mode()).isEqualTo(Mode.WRITTEN);
    assertThat(Fixture.messages(result.problems()))
        .noneMatch(note -> note.contains("does not bound"));
  }

  @Test
  void theSlicesOfOneRunShareTheBound() {
    SlicedSpec spec =
        new SlicedSpec(
                folder,
                "VARIABLE net",
                "Init == net = {}",
                "Put(t) == <<t>> \\notin net /\\ net' = net \\cup {<<t>>}",
                "One == \\E t \\in {1, 2, 3} : Put(t)",
                "Two == Put(4)",
                "Next == One \\/ Two",
                "Bound == Cardinality(net) <= 1",
                "Safe == <<4, 4>> \\notin net")
            .model("CONSTRAINT Bound", "INVARIANT Safe");
    spec.fixture().abstraction("A", "AbsANext == FALSE").abstraction("B", "AbsBNext == FALSE");
    assertThat(Fixture.states(spec.under("A: One", "B: Two").check())).containsEntry("A", 4L);
  }

  @Test
  void aBoundThatMentionsTheSetKeepsItsMeaning() {
    SlicedSpec spec =
        pingsAndData(
                "FALSE /\\ UNCHANGED <<net, got>>",
                "TRUE\n"
                    + "Bound == Cardinality({m \\in net : m.type = \"ping\"}) <= Cardinality(net) -"
                    + " 1 \\/ net = {}\n"
                    + "Half == Cardinality(net) <= 2 * Cardinality({m \\in net : m.type ="
                    + " \"data\"})")
            .model("CONSTRAINTS Bound Half");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void definitionsThatShareDeeplyLeaveTheSetWhole() {
    StringBuilder tower = new StringBuilder("TRUE\nD0(n) == Msg(\"ping\", n) \\in net");
    for (int i = 1; i <= 40; i++) {
      tower.append("\nD" + i + "(n) == D" + (i - 1) + "(n) = D" + (i - 1) + "(n + 1)");
    }
    SlicedSpec spec =
        pingsAndData("UNCHANGED <<net, got>>", tower + "\nDeep == D40(1)").model("INVARIANT Deep");
    assertThat(spec.lineOfObstacle("net")).isPositive();
  }

  /** The embedded TLC has no composition, so the search of the spec as written is the measure. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Send \\cdot Pong",
        "Pong \\cdot (got = 2 /\\ got' = got + 5 /\\ UNCHANGED net)",
        "(Send \\cdot Take) \\cdot (got' = 3 /\\ UNCHANGED net)",
        "Pong \\cdot (Send \\cdot (got' = got + 2 /\\ UNCHANGED net))",
        "(got' \\in {7, 8} /\\ (IF got' = 7 THEN UNCHANGED net ELSE net' = {})) \\cdot Send",
        "got' = 0 /\\ (Pong \\cdot (got' < got /\\ UNCHANGED net))"
      })
  void composedActionsAreSplitAsThePlainOnesThatTheyAmountTo(String extra) {
    SlicedSpec spec = pingsAndData(extra, "got < 9");
    CheckResult whole = spec.fixture().check(Mode.WHOLE);

    assertThat(whole.verdict()).as(whole.summary()).isEqualTo(Verdict.PROVED);
    assertThat(spec.variables()).containsExactly("got", "net[data]", "net[ping]");
    spec.assertSameAs(whole);
  }

  @Test
  void aWriteOfTheFirstOfTwoComposedActionsFailsThoughTheSecondIgnoresIt() {
    SlicedSpec spec =
        pingsAndData(
            "(got' = <<0, 0>>[got + 1] /\\ UNCHANGED net) \\cdot (got' = 0 /\\ UNCHANGED net)",
            "got < 9");

    assertThat(spec.fixture().check().verdict()).isEqualTo(Verdict.ERROR);
  }
}
