package tla.ipa.core.internal.analysis.slice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.Analysis;
import tla.ipa.core.Step;
import tla.ipa.core.Verdict;

class BagSlicesTest {
  private static final String BY_HAND =
      "With(m, b) == IF m \\in DOMAIN b THEN [b EXCEPT ![m] = b[m] + 1] ELSE b @@ (m :> 1)\n"
          + "Without(m, b) == IF m \\notin DOMAIN b THEN b ELSE IF b[m] = 1"
          + " THEN [x \\in DOMAIN b \\ {m} |-> b[x]] ELSE [b EXCEPT ![m] = @ - 1]\n"
          + "Empty == [m \\in {} |-> 0]";
  private static final String LEAVING_ZEROS =
      "With(m, b) == IF m \\in DOMAIN b THEN [b EXCEPT ![m] = @ + 1] ELSE (m :> 1) @@ b\n"
          + "Without(m, b) == [b EXCEPT ![m] = @ - 1]\nEmpty == <<>>";
  private static final String BY_CONSTRUCTOR =
      "With(m, b) == [x \\in DOMAIN b \\cup {m} |-> IF x = m THEN CopiesIn(m, b) + 1 ELSE b[x]]\n"
          + "Without(m, b) == [x \\in {y \\in DOMAIN b : y # m \\/ b[y] > 1} |-> IF x # m THEN b[x]"
          + " ELSE b[x] - 1]\n"
          + "Empty == EmptyBag";
  private static final String BY_MODULE =
      "With(m, b) == b (+) SetToBag({m})\nWithout(m, b) == b (-) SetToBag({m})\nEmpty == EmptyBag";

  private static final String BY_OWN_OPERATORS =
      "Has(x, b) == IF x \\in DOMAIN b THEN b[x] ELSE 0  One(S) == [x \\in S |-> 1]  Plus(a, b) =="
          + " [x \\in DOMAIN a \\cup DOMAIN b |-> Has(x, a) + Has(x, b)]\n"
          + "Minus(a, b) == LET c == [x \\in DOMAIN a |-> a[x] - Has(x, b)] IN [x \\in {y \\in"
          + " DOMAIN c : c[y] > 0} |-> c[x]]\n"
          + "With(m, b) == Plus(b, One({m}))  Without(m, b) == Minus(b, One({m}))  Empty =="
          + " One({})";

  @TempDir Path folder;

  /** The operators take three lines, and Extra is on line 15. */
  private SlicedSpec bag(String operators, String extra) {
    return new SlicedSpec(
            folder,
            operators,
            "VARIABLES net, got",
            "Init == net = Empty /\\ got = 0",
            "Live == {m \\in DOMAIN net : net[m] > 0}",
            "Ask == \\E n \\in 1..2 : net' = With([type |-> \"req\", n |-> n], net) /\\ UNCHANGED"
                + " got",
            "Answer == \\E m \\in Live : m.type = \"req\" /\\ UNCHANGED got",
            "            /\\ net' = Without(m, With([type |-> \"ack\", n |-> m.n], net))",
            "Hear == \\E m \\in Live : m.type = \"ack\" /\\ net' = Without(m, net) /\\ got' = m.n",
            "Lose == \\E m \\in Live : net' = Without(m, net) /\\ UNCHANGED got",
            "Repeat == \\E m \\in Live : net' = With(m, net) /\\ UNCHANGED got",
            "Extra == " + extra,
            "Next == Ask \\/ Answer \\/ Hear \\/ Lose \\/ Repeat \\/ Extra",
            "Bound == Cardinality(DOMAIN net) <= 3 /\\ \\A m \\in DOMAIN net : net[m] <= 2",
            "Few == BagCardinality(net) <= 3",
            "Short == Cardinality(Live) < 2 \\/ \\A a, b \\in Live : a.type = b.type",
            "Safe == DOMAIN net \\subseteq [type : {\"req\", \"ack\"}, n : 1..2] /\\ net \\in"
                + " [DOMAIN net -> Nat]")
        .model("CONSTRAINT Bound", "INVARIANT Safe");
  }

  @ParameterizedTest
  @ValueSource(strings = {BY_HAND, LEAVING_ZEROS, BY_CONSTRUCTOR, BY_MODULE, BY_OWN_OPERATORS})
  void aBagSplitsHoweverItIsWritten(String operators) {
    SlicedSpec spec = bag(operators, "got = 2 /\\ got' = 0 /\\ net' = Empty");
    Analysis analysis =
        spec.under("Server: Answer", "Client: Ask Hear Lose Repeat Extra").analyze();
    assertThat(SlicedSpec.internal(analysis, "Server")).containsExactly("net[req]");
    assertThat(SlicedSpec.internal(analysis, "Client")).containsExactly("got", "net[ack]");
    assertThat(spec.fixture().check().verdict()).isEqualTo(Verdict.PROVED);
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void theReadsOfTheBagsModuleAreConfinedByTheirMessage() {
    SlicedSpec spec =
        bag(
                BY_MODULE,
                "BagIn([type |-> \"req\", n |-> 1], net) /\\ got' = CopiesIn([type |-> \"ack\", n"
                    + " |-> 1], net) /\\ \\E m \\in BagToSet(net) : m.type \\in {\"req\", \"ack\"}"
                    + " /\\ net' = net (+) (m :> 2)")
            .model("CONSTRAINT Few", "INVARIANT Safe");
    assertThat(spec.variables()).containsExactly("got", "net[ack]", "net[req]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void aMessageOfSeveralTagsChangesOnlyItsOwnSlice() {
    SlicedSpec spec =
        bag(
            BY_HAND,
            "\\E m \\in Live : m.type \\in {\"req\", \"ack\"} /\\ got' = 3"
                + " /\\ net' = With([m EXCEPT !.n = 1], Without(m, net))");
    assertThat(spec.variables()).containsExactly("got", "net[ack]", "net[req]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void aTraceShowsTheBagInOnePiece() {
    SlicedSpec spec =
        bag(BY_HAND, "UNCHANGED <<net, got>>").model("CONSTRAINT Bound", "INVARIANT Short");
    List<Step> trace = spec.assertSameAsDirect(Verdict.VIOLATED).failure().orElseThrow().trace();
    assertThat(trace.get(0).state().get("net").text()).isEqualTo("<<>>");
    assertThat(trace.get(trace.size() - 1).state().get("net").keys())
        .satisfiesExactly(
            key -> assertThat(key).contains("ack"), key -> assertThat(key).contains("req"));
  }

  @Test
  void countingTheWholeBagKeepsItWhole() {
    assertThat(bag(BY_MODULE, "got' = BagCardinality(net) /\\ UNCHANGED net").lineOfObstacle("net"))
        .isEqualTo(15);
  }

  @Test
  void aDifferenceThatWouldDropZerosOfOtherTagsKeepsTheBagWhole() {
    SlicedSpec spec =
        bag(
            LEAVING_ZEROS,
            "net' = net (-) SetToBag({[type |-> \"req\", n |-> 1]}) /\\ UNCHANGED got");
    assertThat(spec.variables()).containsExactly("got", "net");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[m \\in DOMAIN net |-> IF m \\in all THEN net[m] + 1 ELSE net[m]] @@ [m \\in all \\ DOMAIN"
            + " net |-> 1]",
        "[m \\in DOMAIN net \\cup all |-> IF m \\n"
            + "otin DOMAIN net THEN 1 ELSE IF m \\in all THEN net[m] + 1 ELSE net[m]]",
        "[m \\in DOMAIN net \\cup all |-> CopiesIn(m, net) + (IF m \\in all THEN 1 ELSE 0)]",
        "[m \\in DOMAIN net \\cup all |-> CASE m.type = \"req\" -> 1 [] OTHER -> net[m]]"
      })
  void aBroadcastAsOneFunctionWritesOnlyTheSliceThatItSendsTo(String value) {
    SlicedSpec spec =
        bag(
            BY_HAND,
            "LET all == {[type |-> \"req\", n |-> n] : n \\in 1..2} IN UNCHANGED got /\\ net' = "
                + value);

    Analysis analysis = spec.under("Sender: Extra", "Rest: Ask Answer Hear Lose Repeat").analyze();

    assertThat(analysis.modules().get(0).writes()).containsExactly("net[req]");
    spec.assertSameAsDirect(Verdict.PROVED);
  }

  @Test
  void anOperatorThatIsNearlyADifferenceIsNotTakenForOne() {
    String keepingOne = BY_OWN_OPERATORS.replace("c[y] > 0", "c[y] >= 0");

    bag(keepingOne, "UNCHANGED <<net, got>>")
        .model("CONSTRAINT Bound", "INVARIANT Safe")
        .assertSameAsDirect(Verdict.PROVED);
  }
}
