----------------------------- MODULE AbsPreVote -----------------------------
(* All that the others see of a pre-vote: a server becomes a candidate.    *)
EXTENDS History

VARIABLE campaigns \* each takes a timeout, so they have the same bound

AbsPreVoteInit == HistoryInit /\ campaigns = 0

\* The poll, in one step. Those who granted it were in s's term, and terms
\* only grow.
Campaign(s) ==
  /\ campaigns < MaxTimeouts
  /\ campaigns' = campaigns + 1
  /\ {q \in Server : term[q] >= term[s]} \in Quorum
  /\ StandForElection(s)
  /\ Arrive(s, term[s] + 1)

Follow(s) == HearOfTerm(s) /\ SetVote(s, None) /\ ForgetProgress(s)

AbsPreVoteNext == \E s \in Server : Campaign(s) \/ Follow(s)
=============================================================================
