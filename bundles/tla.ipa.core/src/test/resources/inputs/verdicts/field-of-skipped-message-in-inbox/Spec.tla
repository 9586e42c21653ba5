---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES box, done
Init == box = [n \in {1, 2} |-> {}] /\ done = FALSE
Ping(n) == box' = [box EXCEPT ![n] = @ \cup {[type |-> "ping"]}] /\ UNCHANGED done
Vote(n) == box' = [box EXCEPT ![n] = @ \cup {[type |-> "vote", term |-> 1]}] /\ UNCHANGED done
Count(n) == \E m \in box[n] : m.term > 0 /\ m.type = "vote" /\ done' = TRUE /\ UNCHANGED box
Next == \E n \in {1, 2} : Ping(n) \/ Vote(n) \/ Count(n)
Inv == done \in BOOLEAN
====
