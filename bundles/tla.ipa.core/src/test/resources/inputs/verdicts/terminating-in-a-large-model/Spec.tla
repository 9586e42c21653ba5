---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES pc, a, b, c
vars == <<pc, a, b, c>>
Init == pc = [self \in 1..3 |-> "run"] /\ a = 0 /\ b = 0 /\ c = 0
A == pc[1] = "run" /\ a' = a + 1 /\ pc' = [pc EXCEPT ![1] = IF a = 2000 THEN "Done" ELSE @] /\ UNCHANGED <<b, c>>
B == pc[2] = "run" /\ b' = b + 1 /\ pc' = [pc EXCEPT ![2] = IF b = 2000 THEN "Done" ELSE @] /\ UNCHANGED <<a, c>>
C == pc[3] = "run" /\ c' = c + 1 /\ pc' = [pc EXCEPT ![3] = IF c = 2000 THEN "Done" ELSE @] /\ UNCHANGED <<a, b>>
Terminating == (\A self \in 1..3 : pc[self] = "Done") /\ UNCHANGED vars
Next == A \/ B \/ C \/ Terminating
Inv == a < 3000
====
