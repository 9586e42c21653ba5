---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES net, done
Init == net = {} /\ done = FALSE
Ping == net' = net \cup {[type |-> "ping"]} /\ UNCHANGED done
Vote == net' = net \cup {[type |-> "vote", term |-> 1]} /\ UNCHANGED done
Count == \E m \in net : m.term > 0 /\ m.type = "vote" /\ done' = TRUE /\ UNCHANGED net
Next == Ping \/ Vote \/ Count
Inv == done \in BOOLEAN
====
