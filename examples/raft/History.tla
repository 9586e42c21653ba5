------------------------------- MODULE History -------------------------------
(* What the three abstractions remember in place of the network. The spec   *)
(* knows nothing of these variables.                                        *)
EXTENDS Raft

VARIABLES
  leaderLog, \* for each term that has had a leader, the log that it built
  arrivals   \* who has entered each other term, and with what log

HistoryInit == leaderLog = <<>> /\ arrivals = {}

HadLeader(t) == t \in DOMAIN leaderLog

\* Until a term has a leader, no log in it changes. So the log that a server
\* arrives with is the log that it votes with.
Arrive(s, t) ==
  arrivals' =
    IF HadLeader(t) THEN arrivals
    ELSE arrivals \cup {[server |-> s, term |-> t, tip |-> Tip(log[s])]}

\* UpdateTerm, with no message: s enters a term that some server has reached.
HearOfTerm(s) ==
  \E other \in Server : \E t \in term[s] + 1 .. term[other] :
    SetTerm(s, t) /\ Become(s, "follower") /\ Arrive(s, t)
==============================================================================
