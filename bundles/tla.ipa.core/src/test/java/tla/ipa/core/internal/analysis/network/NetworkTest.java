package tla.ipa.core.internal.analysis.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

class NetworkTest {
  private static final String SERVERS = "term |-> (a :> 1 @@ b :> 1), role |-> (a :> F @@ b :> F)";

  private List<Map<String, TlaValue>> states = List.of();

  /** Each state is the common fields and its own, written as in a record. */
  private Network network(Map<String, TlaValue> constants, String common, String... own) {
    states = Exprs.map(List.of(own), fields -> fields("[" + common + ", " + fields + "]"));
    return Network.of(states, constants);
  }

  private Network network(String common, String... own) {
    return network(Map.of(), common, own);
  }

  private static Map<String, TlaValue> fields(String record) {
    TlaValue value = TlaValues.parse(record);
    assertThat(value.kind()).isEqualTo(TlaValue.Kind.RECORD);
    Map<String, TlaValue> fields = new TreeMap<>();
    for (int i = 0; i < value.keys().size(); i++) {
      fields.put(value.keys().get(i), value.children().get(i));
    }
    return fields;
  }

  /** The messages of the last state. */
  private List<String> messages(Network network) {
    return Exprs.map(
        network.messagesIn(states.get(states.size() - 1)),
        message ->
            String.format(
                "%s %s>%s %s x%d",
                message.type().orElse("?"),
                message.sender().orElse("?"),
                message.receiver().orElse("?"),
                message.ends(),
                message.count()));
  }

  private static List<String> paths(Network network) {
    return Exprs.map(
        network.channels(), channel -> channel.variable() + channel.path() + channel.container());
  }

  @Test
  void aBagKeepsItsCountsAndOtherNodesInAMessageAreNotItsEnds() {
    Network network =
        network(
            "term |-> (a :> 1 @@ b :> 1 @@ c :> 1), role |-> (a :> F @@ b :> F @@ c :> F),"
                + " acked |-> (v :> FALSE @@ w :> FALSE)",
            "soup |-> <<>>",
            "soup |-> ([mtype |-> Fetch, msource |-> a, mdest |-> b, mleader |-> c, x |-> v] :>"
                + " 0)");

    assertThat(network.nodes().all()).containsExactly("a", "b", "c");
    assertThat(network.nodes().variables()).containsExactly(List.of("role"), List.of("term"));
    assertThat(paths(network)).containsExactly("soup[]BAG");
    assertThat(messages(network)).containsExactly("Fetch a>b [b, a] x0");
  }

  @Test
  void logsVotesAndHistoryAreNoNetwork() {
    Network network =
        network(
            SERVERS,
            "log |-> (a :> <<>> @@ b :> <<>>), votes |-> (a :> {} @@ b :> {}), won |-> {}",
            "log |-> (a :> <<[term |-> 1, type |-> Data]>> @@ b :> <<>>),"
                + " votes |-> (a :> {a, b} @@ b :> {}), won |-> {[term |-> 1, leader |-> a]}",
            "log |-> (a :> <<>> @@ b :> <<>>), votes |-> (a :> {} @@ b :> {}), won |-> {}");

    assertThat(network.channels()).isEmpty();
  }

  @Test
  void numberedNodesAreToldFromViewsAndStoredMessagesFromTheNetwork() {
    String message = "[type |-> Do, view |-> 2, source |-> 1, dest |-> 3]";
    Network network =
        network(
            "status |-> <<N, N, N>>, table |-> <<<<0>>, <<0>>, <<0>>>>",
            "messages |-> <<>>, got |-> <<{}, {}, {}>>",
            "messages |-> (" + message + " :> 2), got |-> <<{}, {}, {" + message + "}>>");

    assertThat(network.nodes().all()).containsExactly("1", "2", "3");
    assertThat(messages(network)).containsExactly("Do 1>3 [3, 1] x2");
  }

  @Test
  void aBroadcastHasOnlyASender() {
    Network network =
        network(
            "state |-> (0 :> 1 @@ 1 :> 1)",
            "msgs |-> {[type |-> \"INV\", sender |-> 0, tieBreaker |-> 1], [type |-> \"VAL\"]}");

    assertThat(messages(network)).containsExactlyInAnyOrder("INV 0>? [0] x1", "VAL ?>? [] x1");
  }

  @Test
  void clientsAndServersAreTwoGroupsWithTheNamesOfTheirConstants() {
    Network network =
        network(
            fields("[Clients |-> {c}, Disks |-> {a, b}]"),
            SERVERS + ", phase |-> (c :> 0)",
            "x |-> {[type |-> Add, disk |-> a, cid |-> c]}");

    assertThat(
            Exprs.map(network.nodes().groups(), group -> group.name().orElse("") + group.members()))
        .containsExactly("Disks[a, b]", "Clients[c]");
    assertThat(messages(network)).containsExactly("Add ?>? [c, a] x1");
  }

  @Test
  void aQueueForEachPairTakesItsDirectionFromTheFields() {
    String empty = "(a :> <<>> @@ b :> <<>>)";
    Network network =
        network(
            SERVERS,
            "q |-> (a :> " + empty + " @@ b :> " + empty + ")",
            "q |-> (a :> (a :> <<>> @@ b :> <<[type |-> Go, from |-> b]>>) @@ b :> " + empty + ")");

    assertThat(paths(network)).containsExactly("q[[node], [node]]SEQUENCE");
    assertThat(messages(network)).containsExactly("Go b>a [a, b] x1");
  }

  @Test
  void aQueueOfWordsIsKnownByLosingItsHead() {
    Network network =
        network(
            SERVERS,
            "q |-> (<<a, b>> :> <<\"x\", \"y\">> @@ <<b, a>> :> <<>>)",
            "q |-> (<<a, b>> :> <<\"y\">> @@ <<b, a>> :> <<>>)");

    assertThat(messages(network)).containsExactly("y a>b [a, b] x1");
  }

  @Test
  void anInboxInsideARecordHasNodesThatAreStrings() {
    Network network =
        network(
            "up |-> [p |-> TRUE, q |-> TRUE]",
            "world |-> [clock |-> 0, inbox |-> [p |-> <<>>, q |-> <<>>]]",
            "world |-> [clock |-> 0, inbox |-> [p |-> <<[src |-> \"q\", body |-> [kind |-> Hi]]>>,"
                + " q |-> <<>>]]");

    assertThat(paths(network)).containsExactly("world[inbox, [node]]SEQUENCE");
    assertThat(messages(network)).containsExactly("Hi \"q\">\"p\" [\"p\", \"q\"] x1");
  }

  @Test
  void aTupleHasItsStringForAType() {
    Network network = network(SERVERS, "x |-> {<<\"ask\", a, b>>}");

    assertThat(messages(network)).containsExactly("ask ?>? [a, b] x1");
  }

  @Test
  void aSenderWithNoVariablesIsANodeButNilIsNot() {
    Network network =
        network(SERVERS, "x |-> {[from |-> boss, to |-> a], [from |-> a, to |-> Nil]}");

    assertThat(network.nodes().all()).containsExactly("a", "b", "boss");
    assertThat(messages(network))
        .containsExactlyInAnyOrder("? boss>a [boss, a] x1", "? a>? [a] x1");
  }

  @Test
  void processesOfSeveralKindsAreAllNodes() {
    Network network = network("pc |-> (0 :> \"a\" @@ 1 :> \"b\" @@ 2 :> \"b\")", "x |-> <<0, 0>>");

    assertThat(network.nodes().all()).containsExactlyInAnyOrder("0", "1", "2");
  }

  @Test
  void aPlainRecordAndAGrowingSequenceHaveNoNodes() {
    Network network = network("r |-> [x |-> 1, y |-> 2]", "s |-> <<1>>", "s |-> <<1, 2>>");

    assertThat(network.nodes().all()).isEmpty();
    assertThat(Network.of(List.of(), Map.of()).channels()).isEmpty();
  }
}
