---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE up
Node == {1, 2}
Init == up = [n \in Node |-> TRUE]
Next == \E n \in Node : up[n] /\ up' = [up EXCEPT ![n] = FALSE]
Spec == Init /\ [][Next]_up /\ <>[](up[1] \/ up[2])
Prop == \E n \in Node : []up[n]
====
