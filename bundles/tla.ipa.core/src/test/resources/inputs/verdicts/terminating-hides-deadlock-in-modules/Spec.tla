---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES pc, a, b
vars == <<pc, a, b>>
Init == pc = [self \in {1, 2} |-> "run"] /\ a = 0 /\ b = 0
Left == pc[1] = "run" /\ a' = a + 1 /\ pc' = [pc EXCEPT ![1] = IF a = 3 THEN "Done" ELSE @] /\ UNCHANGED b
Right == pc[2] = "run" /\ b < 3 /\ b' = b + 1 /\ pc' = [pc EXCEPT ![2] = IF b = 3 THEN "Done" ELSE @] /\ UNCHANGED a
Terminating == (\A self \in {1, 2} : pc[self] = "Done") /\ UNCHANGED vars
Next == Left \/ Right \/ Terminating
Inv == a < 5
====
