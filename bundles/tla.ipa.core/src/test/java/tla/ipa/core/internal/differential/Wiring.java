package tla.ipa.core.internal.differential;

import java.util.List;

/**
 * The ways in which a generated protocol writes its network. Each defines the same operators on the
 * variable net: None, With(n, ms), Without(n, m), Purged(n, i), Size, OnEach(A(_)) and Some(P(_)).
 */
enum Wiring {
  SET(
      "{}",
      "n \\cup ms|ms \\cup n|(n \\ ms) \\cup ms",
      "n \\ {m}|{x \\in n : x # m}",
      "{x \\in n : x.to # i}|n \\ {x \\in n : x.from = i}",
      "Cardinality(net)",
      "\\E m \\in net : A(m)|\\E m \\in {x \\in net : x.round > 0} : A(m)",
      "\\E m \\in net : P(m)|{m \\in net : P(m)} # {}|Cardinality({m \\in net : P(m)}) > 0|~\\A m"
          + " \\in net : ~P(m)"),
  LASTING_SET(
      "{}",
      "n \\cup ms",
      "n",
      "n",
      "Cardinality(net)",
      "\\E m \\in net : A(m)",
      "\\E m \\in net : P(m)|TRUE \\in {P(m) : m \\in net}"),
  BAG(
      "EmptyBag",
      "n (+) SetToBag(ms)|SetToBag(ms) (+) n|[x \\in DOMAIN n \\cup ms |-> (IF x \\in DOMAIN n THEN"
          + " n[x] ELSE 0) + (IF x \\in ms THEN 1 ELSE 0)]",
      "n (-) SetToBag({m})|IF n[m] > 1 THEN [n EXCEPT ![m] = @ - 1] ELSE [x \\in DOMAIN n \\ {m}"
          + " |-> n[x]]",
      "[x \\in {y \\in DOMAIN n : y.to # i} |-> n[x]]",
      "BagCardinality(net)|Cardinality(DOMAIN net)",
      "\\E m \\in DOMAIN net : A(m)|\\E m \\in BagToSet(net) : BagIn(m, net) /\\ A(m)",
      "\\E m \\in DOMAIN net : P(m)|\\E m \\in BagToSet(net) : CopiesIn(m, net) > 0 /\\ P(m)"),
  BAG_WITH_ZEROS(
      "[m \\in {} |-> 0]",
      "[x \\in ms |-> 1] @@ n|n @@ [x \\in ms |-> 1]|Added(n, ms)",
      "[n EXCEPT ![m] = @ - 1]",
      "[x \\in DOMAIN n |-> IF x.to = i THEN 0 ELSE n[x]]",
      "Cardinality({m \\in DOMAIN net : net[m] > 0})",
      "\\E m \\in DOMAIN net : net[m] > 0 /\\ A(m)",
      "\\E m \\in DOMAIN net : net[m] > 0 /\\ P(m)|\\E m \\in DOMAIN net : P(m)"),
  SET_IN_RECORD(
      "[open |-> TRUE, msgs |-> {}]",
      "[n EXCEPT !.msgs = @ \\cup ms]|[open |-> n.open, msgs |-> n.msgs \\cup ms]",
      "[n EXCEPT !.msgs = @ \\ {m}]",
      "[n EXCEPT !.open = ~@]|[n EXCEPT !.msgs = {}]",
      "Cardinality(net.msgs)",
      "net.open /\\ \\E m \\in net.msgs : A(m)",
      "\\E m \\in net.msgs : P(m)"),
  INBOXES(
      "[j \\in N |-> {}]",
      "[j \\in N |-> n[j] \\cup {x \\in ms : x.to = j}]",
      "[n EXCEPT ![m.to] = @ \\ {m}]",
      "[n EXCEPT ![i] = {}]|[j \\in N |-> {x \\in n[j] : x.from # i}]",
      "Cardinality(UNION {net[j] : j \\in N})",
      "\\E j \\in N : \\E m \\in net[j] : A(m)",
      "\\E j \\in N : \\E m \\in net[j] : P(m)"),
  QUEUES(
      "[j \\in N |-> [k \\in N |-> <<>>]]",
      "[j \\in N |-> [k \\in N |-> Queued(n[j][k], {x \\in ms : x.from = j /\\ x.to = k})]]",
      "[n EXCEPT ![m.from][m.to] = Tail(@)]|[n EXCEPT ![m.from] = [n[m.from] EXCEPT ![m.to] ="
          + " Tail(@)]]",
      "[j \\in N |-> [k \\in N |-> IF i \\in {j, k} THEN <<>> ELSE n[j][k]]]|[n EXCEPT ![i] = [k"
          + " \\in N |-> <<>>]]",
      "Cardinality({p \\in N \\X N : net[p[1]][p[2]] # <<>>})",
      "\\E j, k \\in N : net[j][k] # <<>> /\\ A(Head(net[j][k]))",
      "\\E j, k \\in N : \\E at \\in DOMAIN net[j][k] : P(net[j][k][at])"),
  QUEUES_BY_PAIR(
      "[p \\in N \\X N |-> <<>>]",
      "[p \\in N \\X N |-> Queued(n[p], {x \\in ms : <<x.from, x.to>> = p})]",
      "[n EXCEPT ![m.from, m.to] = Tail(@)]",
      "[p \\in DOMAIN n |-> IF p[2] = i THEN <<>> ELSE n[p]]",
      "Cardinality({p \\in N \\X N : Len(net[p]) > 0})",
      "\\E p \\in DOMAIN net : Len(net[p]) > 0 /\\ A(net[p][1])",
      "\\E p \\in N \\X N : net[p] # <<>> /\\ P(Head(net[p]))"),
  INBOX_QUEUES(
      "[j \\in N |-> <<>>]",
      "[j \\in N |-> Queued(n[j], {x \\in ms : x.to = j})]",
      "[n EXCEPT ![m.to] = Tail(@)]",
      "[n EXCEPT ![i] = <<>>]|[j \\in N |-> SelectSeq(n[j], LAMBDA x : x.from # i)]",
      "Cardinality({j \\in N : net[j] # <<>>})",
      "\\E j \\in N : net[j] # <<>> /\\ A(Head(net[j]))",
      "\\E j \\in N : \\E at \\in 1..Len(net[j]) : P(net[j][at])");

  private static final List<String> HEADS =
      List.of(
          "None",
          "With(n, ms)",
          "Without(n, m)",
          "Purged(n, i)",
          "Size",
          "OnEach(A(_))",
          "Some(P(_))");

  private static final String HELPERS =
      "Queued(q, one) == IF one = {} THEN q ELSE Append(q, CHOOSE x \\in one : TRUE)\n"
          + "RECURSIVE Added(_, _)\n"
          + "Added(n, ms) == IF ms = {} THEN n ELSE LET x == CHOOSE y \\in ms : TRUE IN\n"
          + "  Added(IF x \\in DOMAIN n THEN [n EXCEPT ![x] = @ + 1] ELSE n @@ (x :> 1), ms \\"
          + " {x})\n";

  /** For each operator, its alternatives between bars. */
  private final List<String> bodies;

  Wiring(String... bodies) {
    this.bodies = List.of(bodies);
  }

  String definitions(Dice dice) {
    StringBuilder text = new StringBuilder(HELPERS);
    for (int i = 0; i < HEADS.size(); i++) {
      text.append(HEADS.get(i) + " == " + dice.oneOf(bodies.get(i).split("\\|(?!->)")) + "\n");
    }
    return text.toString();
  }

  /** The name by which a composition puts it in links. */
  String part() {
    return this == SET_IN_RECORD ? "net.msgs" : "net";
  }
}
