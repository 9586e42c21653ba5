package tla.ipa.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableLinking;

/** Small specs with a network, in which links could pass over what TLC does. */
class LinkSemanticsTest {
  private static final String SPEC =
      String.join(
          "\n",
          "---- MODULE Net ----",
          "EXTENDS Integers, Sequences, FiniteSets, FiniteSetsExt, TLC",
          "CONSTANT N",
          "VARIABLES net, acks, sent, x",
          "Msg(i, j) == [type |-> \"req\", from |-> i, to |-> j]",
          "Init == net = {} /\\ acks = {} /\\ sent = [i \\in N |-> FALSE] /\\ x = 0",
          "Send(i, j) == /\\ i # j /\\ ~sent[i] /\\ sent' = [sent EXCEPT ![i] = TRUE]",
          "              /\\ net' = net \\cup {Msg(i, j)} /\\ UNCHANGED <<acks, x>>",
          "Take(m) == /\\ net' = net \\ {m} /\\ UNCHANGED <<sent, x>>",
          "           /\\ acks' = acks \\cup {[type |-> \"ack\", from |-> m.to, to |-> m.from]}",
          "Drop(m) == acks' = acks \\ {m} /\\ UNCHANGED <<net, sent, x>>",
          "%s",
          "Next == \\/ \\E i, j \\in N : Send(i, j)",
          "        \\/ \\E m \\in net : Take(m)",
          "        \\/ \\E m \\in acks : Drop(m)",
          "        \\/ More",
          "====");

  @TempDir Path folder;

  @Test
  void theTypeOfAnEmptyNetworkIsEvaluated() throws IOException {
    String start = "More == FALSE\nT == <<[type : {\"req\"}, from : N, to : N]>>\nInv == ";
    for (String test : List.of("net \\subseteq T[x + %d]", "net \\in SUBSET T[x + %d]")) {
      assertProved(start + "net = {} => " + String.format(test, 1));
      assertNotProved(start + "net = {} => " + String.format(test, 2));
    }
  }

  @Test
  void theSidesOfAUnionMustBeComparable() throws IOException {
    String inv = "More == FALSE\nInv == \\A m \\in net \\cup acks : m.from # m.to";
    assertProved(inv);
    String spec =
        String.format(SPEC, inv)
            .replace("to |-> j]", "to |-> j, value |-> 1]")
            .replace("\"ack\", from |-> m.to,", "\"req\", value |-> TRUE, from |-> m.to,");
    assertThat(links(spec).proved).isEmpty();
  }

  @Test
  void aNameForSubsetsOfOneSizeKeepsTlcsOrder() throws IOException {
    String pairs = "More == FALSE\nPairs == kSubset(2, 1..(x + 4))\n";
    assertNotProved(pairs + "Inv == (CHOOSE s \\in Pairs : s \\in {{1, 4}, {2, 3}}) = {1, 4}");
    assertNotProved(
        pairs + "Inv == (\\E s \\in Pairs : s = {1, 4} \\/ (s = {2, 3} /\\ s[1])) = TRUE");
    assertProved(pairs + "Inv == (\\E s \\in Pairs : s = {1, 4}) = TRUE");
  }

  @Test
  void aRecursiveFunctionMayPassItselfToOperatorsOfTheState() throws IOException {
    String count =
        "More == FALSE\nAdd(n) == n + x + Cardinality(net)\n"
            + "Sum == LET F[i \\in Nat, k \\in 1..2] ==\n"
            + "             IF i = 0 THEN 0 ELSE LET before == F[i - 1, k] IN Add(before)\n"
            + "       IN F[2, %d]\n"
            + "Inv == Sum <= %d";
    assertProved(String.format(count, 1, 6));
    assertNotProved(String.format(count, 1, 5));
    assertNotProved(String.format(count, 3, 6));
  }

  @Test
  void aRecursiveFunctionHasADomainAndAValueAndMayLoopOverTheNetwork() throws IOException {
    assertProved(
        "More == FALSE\n"
            + "Inv == LET F[i \\in 1..2] == IF i - 1 \\notin DOMAIN F THEN TRUE\n"
            + "                             ELSE \\A m \\in net : F[i - 1] /\\ m.from # m.to\n"
            + "       IN F = <<TRUE, TRUE>>");
  }

  @Test
  void anOperatorMayBePassedOn() throws IOException {
    assertProved(
        "More == FALSE\nRECURSIVE Times(_, _)\n"
            + "Times(Op(_), n) == IF n = 0 THEN 0 ELSE Op(n) + Times(Op, n - 1)\n"
            + "Twice(Op(_)) == Times(Op, 2)\n"
            + "Those(Test(_)) == SelectSeq(<<x, 1>>, Test)\n"
            + "Inv == Twice(LAMBDA n : n + x) = 3 /\\ Those(LAMBDA n : n > x) = <<1>>");
  }

  private void assertProved(String definitions) throws IOException {
    LinksAlone links = links(String.format(SPEC, definitions));
    assertThat(links.proved).as("%s", links).containsExactly(Goal.SAFETY);
  }

  private void assertNotProved(String definitions) throws IOException {
    // The initial states are tested by the evaluator of every search, so they must pass.
    String later =
        definitions.replace("Inv == ", "Later == ")
            + "\nInv == (\\A i \\in N : ~sent[i]) \\/ Later";
    assertThat(links(String.format(SPEC, later)).proved).as(later).isEmpty();
  }

  private LinksAlone links(String spec) throws IOException {
    Files.writeString(
        folder.resolve("Net.cfg"),
        "INIT Init NEXT Next CHECK_DEADLOCK FALSE CONSTANT N = {a, b, c} INVARIANT Inv");
    LinksAlone links =
        LinksAlone.of(
            Files.writeString(folder.resolve("Net.tla"), spec),
            ImmutableLinking.of(List.of("net", "acks"), List.of(), Set.of()),
            List.of(),
            false,
            1);
    assertThat(links.faults).as(spec).isEmpty();
    return links;
  }
}
