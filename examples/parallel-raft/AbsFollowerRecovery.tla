------------------------- MODULE AbsFollowerRecovery -------------------------
(* Follower recovery with no coordinator: no probes, orders or polls. A      *)
(* follower helps itself to entries that its term's leader has committed.   *)
EXTENDS Leaders

AbsFollowerRecoveryInit == LeadersInit

\* Committed entries never change, so what the leader sent, it still has.
CatchUp(s) ==
  /\ role[s] = "follower"
  /\ \E leader \in LeadersOf(term[s]) :
       \E indices \in SUBSET Committed(log[leader]) :
         Store(s, Part(log[leader], indices))

AbsFollowerRecoveryNext == \E s \in Server : CatchUp(s)
==============================================================================
