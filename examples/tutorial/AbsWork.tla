------------------------------- MODULE AbsWork -------------------------------
(* All that the reviewers see of the work: a job starts, and later ends. *)
EXTENDS Jobs

Start(j) ==
  /\ status[j] = "queued"
  /\ status' = [status EXCEPT ![j] = "running"]

End(j) ==
  /\ status[j] = "running"
  /\ status' = [status EXCEPT ![j] = "done"]
  /\ finished' = [finished EXCEPT ![j] = @ + 1]

AbsWorkNext == \E j \in Job : Start(j) \/ End(j)
==============================================================================
