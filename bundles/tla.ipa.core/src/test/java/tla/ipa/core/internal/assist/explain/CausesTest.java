package tla.ipa.core.internal.assist.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.Failure;
import tla.ipa.core.Mode;
import tla.ipa.core.Reason;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;

class CausesTest {
  @TempDir Path folder;
  private Fixture fixture;

  @BeforeEach
  void writeSpec() {
    fixture =
        new Fixture(folder)
            .module(
                "Abs",
                "EXTENDS Naturals",
                "VARIABLES count, owner, flag",
                "vars == <<count, owner, flag>>",
                "Init == count = 0 /\\ owner = \"none\" /\\ flag = FALSE",
                "Take(p) == owner = \"none\" /\\ owner' = p /\\ UNCHANGED <<count, flag>>",
                "Bump == owner # \"none\" /\\ count' = count + 1 /\\ UNCHANGED <<owner, flag>>",
                "Drop == owner' = \"none\" /\\ UNCHANGED <<count, flag>>",
                "Next == (\\E p \\in {\"a\", \"b\"} : Take(p)) \\/ Bump \\/ Drop",
                "Spec == Init /\\ [][Next]_vars")
            .spec(
                "VARIABLES log, who, net",
                "Node == {\"a\", \"b\"}",
                "vars == <<log, who, net>>",
                "Init == log = [n \\in Node |-> <<>>] /\\ who = \"none\" /\\ net = {}",
                "Grab(n) == who = \"none\" /\\ who' = n /\\ UNCHANGED <<log, net>>",
                "Write(n) == /\\ who = n /\\ Len(log[n]) < 2",
                "            /\\ log' = [log EXCEPT ![n] = Append(@, [term |-> Len(@) + 1])]",
                "            /\\ net' = net \\cup {[to |-> n, k |-> Len(log[n])]} /\\ UNCHANGED who",
                "Recv == \\E m \\in net : m.k > 5 /\\ net' = net \\ {m} /\\ UNCHANGED <<log, who>>",
                "Next == Recv \\/ \\E n \\in Node : Grab(n) \\/ Write(n)",
                "TypeOK == who \\in STRING /\\ log \\in [Node -> Seq([term : 0..1])]",
                "NetOK == net \\subseteq [to : Node, k : {0}]",
                "Has(n, t) == \\E i \\in DOMAIN log[n] : log[n][i].term = t",
                "Agree == \\A i, j \\in Node : \\A t \\in 1..2 : Has(i, t) => Has(j, t)",
                "Close == ~\\E i, j \\in Node : LET gap == Len(log[i]) - Len(log[j]) IN i # j /\\ gap >= 2",
                "Same == log[\"a\"] = <<>> \\/ log = [log EXCEPT ![\"b\"] = log[\"a\"]]",
                "Few == LET RECURSIVE Sum(_)",
                "           Sum(S) == IF S = {} THEN 0 ELSE LET x == CHOOSE y \\in S : TRUE IN Len(log[x]) + Sum(S \\ {x})",
                "       IN IF who = \"none\" THEN TRUE ELSE Sum(Node) < 2",
                "Most == Cardinality({n \\in Node : Has(n, 1)}) < 1",
                "Grow == [][\\A n \\in Node : Len(log'[n]) <= 1]_vars",
                "flag == Len(log[\"b\"]) > 5",
                "A == INSTANCE Abs WITH count <- 2 * Len(log[\"a\"]), owner <- who",
                "Ref == A!Spec");
  }

  /** Each reason, after the number of its line. */
  private List<String> why(String... model) {
    return Exprs.map(
        fixture.model(model).check(Mode.WHOLE).failure().orElseThrow().explanation(),
        reason -> reason.position().orElseThrow().line() + ": " + reason.text());
  }

  @Test
  void aTypeNamesTheSmallestPartThatIsOutsideIt() {
    assertThat(why("INVARIANT TypeOK"))
        .containsExactly(
            "13: In TypeOK: log \\in [Node -> Seq([term : 0..1])] is false: log.a[2].term is 2, which is not in 0..1.");
  }

  @Test
  void aSubsetNamesTheElementThatIsOutside() {
    assertThat(why("INVARIANT NetOK"))
        .containsExactly(
            "14: In NetOK: net \\subseteq [to : Node, k : {0}] is false: net has [k |-> 1, to |-> \"a\"], and it.k is 1, which is not in {0}.");
  }

  @Test
  void anImplicationUnderQuantifiersGivesTheWitnessThePremiseAndWhatIsFalse() {
    assertThat(why("INVARIANT Agree"))
        .containsExactly(
            "16: In Agree, for i = \"a\", j = \"b\", t = 1: Has(i, t) is true, where log = [a |-> <<[term |-> 1]>>, b |-> <<>>].",
            "15: In Has: \\E i \\in DOMAIN log[n] : log[n][i].term = t is false, where log[n] = <<>>, n = \"b\".");
  }

  @Test
  void aDeniedExistenceGivesItsWitnessThroughALet() {
    assertThat(why("INVARIANT Close"))
        .containsExactly(
            "17: In Close, for i = \"a\", j = \"b\": i # j is true.",
            "17: gap >= 2 is true, where gap = 2.");
  }

  @Test
  void aDisjunctionGivesEachDisjunctAndAnEquationWhereItsSidesDiffer() {
    assertThat(why("INVARIANT Same"))
        .containsExactly(
            "18: In Same: log[\"a\"] = <<>> is false, where log[\"a\"] = <<[term |-> 1]>>.",
            "18: log = [log EXCEPT ![\"b\"] = log[\"a\"]] is false: at .b the left side has <<>> and the right side <<[term |-> 1]>>.");
  }

  @Test
  void aConditionalGivesItsBranchAlsoUnderARecursiveLet() {
    assertThat(why("INVARIANT Few"))
        .containsExactly(
            "21: In Few: who = \"none\" is false, where who = \"a\".",
            "21: Sum(Node) < 2 is false, where Sum(Node) = 2.");
  }

  @Test
  void aPropertyOfAStepGivesTheChangeAndTheFalsePart() {
    List<String> why = why("PROPERTY Grow");
    assertThat(why).hasSize(2);
    assertThat(why.get(0)).startsWith("23: The step changes log.a from <<[term |-> 1]>> to ");
    assertThat(why.get(1))
        .startsWith("23: For n = \"a\": Len(log'[n]) <= 1 is false, where Len(log'[n]) = 2");
  }

  @Test
  void aRefinementGivesTheMappedVariablesAndTheNearestActionFirst() {
    List<String> why = why("PROPERTY Ref");
    assertThat(why).hasSize(4);
    assertThat(why.get(0))
        .isEqualTo(
            "10: The step changes the mapped count from 0 to 2, and leaves owner = \"a\", flag = FALSE.");
    assertThat(why.get(1))
        .startsWith(
            "7: A!Bump does not fit. count' = count + 1 is false, where count' = 2, count + 1 = 1");
  }

  @Test
  void aDeadlockGivesTheGuardThatDisablesEachAction() {
    fixture.file("Spec.cfg", "INIT Init NEXT Next CHECK_DEADLOCK TRUE");
    assertThat(
            Exprs.map(
                fixture.check(Mode.WHOLE).failure().orElseThrow().explanation(), Reason::text))
        .containsExactly(
            "Recv is disabled. For m = [k |-> 0, to |-> \"a\"]: m.k > 5 is false, where m.k = 0.",
            "Grab is disabled. For n = \"a\": who = \"none\" is false, where who = \"a\".",
            "Write is disabled. For n = \"a\": Len(log[n]) < 2 is false, where Len(log[n]) = 2, log[n] = <<[term |-> 1], [term |-> 2]>>.");
  }

  @Test
  void theReasonsAreTheSameFromModulesAndFromTlc() {
    fixture.model("INVARIANT Most");
    for (Mode mode : List.of(Mode.LEARNED, Mode.DIRECT)) {
      assertThat(fixture.check(mode).failure().orElseThrow().explanation())
          .singleElement()
          .extracting(Reason::text)
          .asString()
          .contains("is false, where Cardinality({n \\in Node : Has(n, 1)}) = 1, log = ");
    }
  }

  @Test
  void aVastValueIsNotWrittenOut() {
    Failure failure =
        fixture
            .spec(
                "VARIABLE n",
                "Init == n = 15",
                "Next == UNCHANGED n",
                "Safe == {} = {{k} \\X (1..20) : k \\in SUBSET (1..n - 2)}")
            .check()
            .failure()
            .orElseThrow();

    assertThat(failure.explanation()).anyMatch(it -> it.text().contains("(too large to show)"));
  }
}
