---- MODULE Warmup ----
\* ./ipa checks this once after a build, to record the classes that a check loads.
EXTENDS Naturals, Sequences, FiniteSets, TLC
CONSTANT Node
VARIABLES count, net

Init == count = [n \in Node |-> 0] /\ net = {}
Tick(n) == count[n] < 1 /\ count' = [count EXCEPT ![n] = @ + 1] /\ UNCHANGED net
Send(n) == /\ count[n] = 1
           /\ LET m == [type |-> "done", from |-> n] IN net' = net \cup {m}
           /\ UNCHANGED count
Next == \E n \in Node : Tick(n) \/ Send(n)
Spec == Init /\ [][Next]_<<count, net>>
Safe == \A m \in net : m.type = "done" => count[m.from] = 1
====
