---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANT Worker
VARIABLES queue, seen
Init == queue = [w \in Worker |-> <<>>] /\ seen = FALSE
Idle == \A w \in Worker : queue[w] = <<>>
Put == \E w \in Worker : Idle /\ queue' = [queue EXCEPT ![w] = <<"job">>] /\ UNCHANGED seen
Look == ~Idle /\ seen' = ({<<w, queue[w]>> : w \in Worker} \subseteq {p \in Worker \X Seq(STRING) : Head(p[2]) = "other"}) /\ UNCHANGED queue
Next == Put \/ Look
Inv == ~seen
====
