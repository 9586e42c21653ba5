---- MODULE Mirror ----
\* Nodes copy a source's entries and apply them. A node is a record, and the network is a bag.
EXTENDS Integers, Bags
CONSTANTS Node, Entries
VARIABLES node, written, net

Init ==
  /\ node = [n \in Node |-> [stored |-> 0, applied |-> 0, asking |-> FALSE]]
  /\ written = 0
  /\ net = EmptyBag

One(m) == SetToBag({m})

Write ==
  /\ written < Entries
  /\ written' = written + 1
  /\ UNCHANGED <<node, net>>

Ask(n) ==
  /\ ~node[n].asking
  /\ node' = [node EXCEPT ![n].asking = TRUE]
  /\ net' = net (+) One([kind |-> "ask", by |-> n])
  /\ UNCHANGED written

Serve ==
  \E m \in BagToSet(net) :
    /\ m.kind = "ask"
    /\ net' = (net (-) One(m)) (+) One([kind |-> "copy", by |-> m.by, upTo |-> written])
    /\ UNCHANGED <<node, written>>

Store ==
  \E m \in BagToSet(net) :
    /\ m.kind = "copy"
    /\ node' = [node EXCEPT ![m.by].stored = m.upTo, ![m.by].asking = FALSE]
    /\ net' = net (-) One(m)
    /\ UNCHANGED written

Apply(n) ==
  /\ node[n].applied < node[n].stored
  /\ node' = [node EXCEPT ![n].applied = @ + 1]
  /\ UNCHANGED <<written, net>>

Next == Write \/ Serve \/ Store \/ \E n \in Node : Ask(n) \/ Apply(n)

Within == \A n \in Node : node[n].applied <= node[n].stored /\ node[n].stored <= written
====
