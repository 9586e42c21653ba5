---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE up
Node == {1, 2}
Init == up = [n \in Node |-> TRUE]
Crash(n) == up[n] /\ up' = [up EXCEPT ![n] = FALSE]
Next == \E n \in Node : Crash(n)
Reboot == ~up[1] /\ up' = [up EXCEPT ![1] = TRUE]
Spec == Init /\ [][Next]_up /\ WF_up(Reboot)
Prop == up[2] => []up[1]
====
