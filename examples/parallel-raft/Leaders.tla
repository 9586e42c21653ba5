------------------------------- MODULE Leaders -------------------------------
(* What both abstractions remember. The spec knows nothing of this variable. *)
EXTENDS ParallelRaft

VARIABLE appointed \* each <<term, server>> that was ever candidate or leader

LeadersInit == appointed = {<<1, s>> : s \in {s \in Server : role[s] = "leader"}}

LeadersOf(t) == {s \in Server : <<t, s>> \in appointed}
==============================================================================
