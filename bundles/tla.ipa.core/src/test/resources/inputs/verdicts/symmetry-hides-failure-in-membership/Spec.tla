---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANT Worker
VARIABLES queue, seen
Init == queue = [w \in Worker |-> <<>>] /\ seen = FALSE
Idle == \A w \in Worker : queue[w] = <<>>
Put == \E w \in Worker : Idle /\ queue' = [queue EXCEPT ![w] = <<"job">>] /\ UNCHANGED seen
Look == ~Idle /\ seen' = (queue \in [Worker -> {q \in Seq(STRING) : Head(q) = "other"}]) /\ UNCHANGED queue
Next == Put \/ Look
Inv == ~seen
====
