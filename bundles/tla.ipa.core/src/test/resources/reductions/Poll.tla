---- MODULE Poll ----
\* Each node polls the others once. A node's inbox holds both questions and answers.
EXTENDS Integers
Node == 1..3
VARIABLES inbox, polling, answered, heard
vars == <<inbox, polling, answered, heard>>

Init ==
  /\ inbox = [n \in Node |-> {}]
  /\ polling = {}
  /\ answered = {}
  /\ heard = [n \in Node |-> {}]

Message(kind, from) == [kind |-> kind, from |-> from]

Start(n) ==
  /\ n < 3
  /\ n \notin polling
  /\ polling' = polling \cup {n}
  /\ inbox' = [p \in Node |-> IF p = n THEN inbox[p] ELSE inbox[p] \cup {Message("ask", n)}]
  /\ UNCHANGED <<answered, heard>>

Answer(n) ==
  \E m \in inbox[n] :
    /\ m.kind = "ask"
    /\ inbox' = [inbox EXCEPT ![n] = @ \ {m}, ![m.from] = @ \cup {Message("tell", n)}]
    /\ answered' = answered \cup {<<n, m.from>>}
    /\ UNCHANGED <<polling, heard>>

Count(n) ==
  \E m \in inbox[n] :
    /\ m.kind = "tell"
    /\ inbox' = [inbox EXCEPT ![n] = @ \ {m}]
    /\ heard' = [heard EXCEPT ![n] = @ \cup {m.from}]
    /\ UNCHANGED <<polling, answered>>

Next == \E n \in Node : Start(n) \/ Answer(n) \/ Count(n)
Spec == Init /\ [][Next]_vars /\ \A n \in Node : WF_vars(Answer(n)) /\ WF_vars(Count(n))

OnlyPollersAreAnswered == \A pair \in answered : pair[2] \in polling
OnlyAnswersCount == \A n \in Node : \A p \in heard[n] : <<p, n>> \in answered
PollsEnd == \A n \in Node : (n \in polling) ~> (heard[n] = Node \ {n})
====
