--------------------------- MODULE AbsReplication ---------------------------
(* All that the others see of replication: logs change. Commits are hidden.*)
EXTENDS History

AbsReplicationInit == HistoryInit

Propose(s) ==
  /\ ClientRequest(s)
  /\ leaderLog' = [leaderLog EXCEPT ![term[s]] = log'[s]]

\* Concede and Restart look the same from outside.
StepDown(s) == role[s] # "follower" /\ Become(s, "follower")

\* With no trial and error, a follower takes the first entry that it lacks.
\* The leader may be gone by now, and its own log overwritten.
Copy(s) ==
  /\ role[s] = "follower" /\ HadLeader(term[s])
  /\ LET source == leaderLog[term[s]] IN
     \E i \in DOMAIN source :
       /\ Holds(log[s], i - 1, TermAt(source, i - 1))
       /\ ~Holds(log[s], i, source[i].term)
       /\ log' = [log EXCEPT ![s] = Append(Prefix(@, i - 1), source[i])]

Follow(s) == HearOfTerm(s) /\ SetVote(s, None)

AbsReplicationNext ==
  \E s \in Server : Propose(s) \/ Copy(s) \/ StepDown(s) \/ Follow(s)
=============================================================================
