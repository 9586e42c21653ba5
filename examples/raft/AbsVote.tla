------------------------------- MODULE AbsVote -------------------------------
(* All that the others see of an election: a candidate becomes the leader.  *)
EXTENDS History, TLC

AbsVoteInit == HistoryInit

CouldVoteFor(s) ==
  {a.server : a \in {a \in arrivals : /\ a.term = term[s]
                                      /\ AsRecent(Tip(log[s]), a.tip)}}

\* The poll, in one step. That a term is won only once is a claim about
\* votedFor, which the step match proves.
Win(s) ==
  /\ ~HadLeader(term[s])
  /\ CouldVoteFor(s) \in Quorum
  /\ TakeOffice(s)
  /\ leaderLog' = term[s] :> log[s] @@ leaderLog
  /\ arrivals' = {a \in arrivals : a.term # term[s]}

\* votedFor is internal to this module, so its abstraction leaves it out.
Follow(s) == HearOfTerm(s) /\ ForgetProgress(s)

AbsVoteNext == \E s \in Server : Win(s) \/ Follow(s)
==============================================================================
