---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES job, tries
Init == job = [w \in {1, 2} |-> [delay |-> 0, done |-> TRUE]] /\ tries = 0
Next == tries < 2 /\ tries' = tries + 1 /\ job' = [job EXCEPT ![1] = CASE tries = 0 -> [delay |-> 1, done |-> FALSE]]
Inv == job[1].delay < 5
====
