---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLES job, tries
Slow(w) == LET T == INSTANCE Timer WITH Wait <- 9 IN T!Job
Fast(w) == LET T == INSTANCE Timer WITH Wait <- 1 IN T!Job
Init == job = [w \in {1, 2} |-> [delay |-> 0, done |-> TRUE]] /\ tries = 0
Next == \E w \in {1, 2} :
          /\ tries < 2 /\ tries' = tries + 1
          /\ job' = [job EXCEPT ![w] = CASE tries > 0 -> Slow(w) [] OTHER -> Fast(w)]
Inv == \A w \in {1, 2} : job[w].delay < 5
====
