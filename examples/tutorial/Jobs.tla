-------------------------------- MODULE Jobs --------------------------------
(* A job service in two halves. Reviewers approve each job by exchanging   *)
(* messages, and then a worker runs it, step by step. The halves meet only *)
(* in `status`, so neither needs to know how the other works.              *)
EXTENDS Naturals, FiniteSets

CONSTANTS Job, Reviewer, Worker, Steps, None

VARIABLES
  status,    \* where each job stands
  net,       \* the messages sent so far
  approvals, \* the reviewers known to have approved each job
  holding,   \* the job that each worker has, or None
  progress,  \* how many steps of it the worker has done
  finished   \* how often each job was finished

vars == <<status, net, approvals, holding, progress, finished>>

Init ==
  /\ status = [j \in Job |-> "new"]
  /\ net = {}
  /\ approvals = [j \in Job |-> {}]
  /\ holding = [w \in Worker |-> None]
  /\ progress = [w \in Worker |-> 0]
  /\ finished = [j \in Job |-> 0]

Send(m) == net' = net \cup {m}

\* Review

Ask(j, r) ==
  /\ status[j] = "new"
  /\ Send([type |-> "request", job |-> j, reviewer |-> r])
  /\ UNCHANGED <<status, approvals, holding, progress, finished>>

Answer(r) ==
  /\ \E m \in net :
       /\ m.type = "request"
       /\ m.reviewer = r
       /\ Send([type |-> "approval", job |-> m.job, reviewer |-> r])
  /\ UNCHANGED <<status, approvals, holding, progress, finished>>

Count(j, r) ==
  /\ [type |-> "approval", job |-> j, reviewer |-> r] \in net
  /\ approvals' = [approvals EXCEPT ![j] = @ \cup {r}]
  /\ UNCHANGED <<status, net, holding, progress, finished>>

Release(j) ==
  /\ status[j] = "new"
  /\ 2 * Cardinality(approvals[j]) > Cardinality(Reviewer)
  /\ status' = [status EXCEPT ![j] = "queued"]
  /\ UNCHANGED <<net, approvals, holding, progress, finished>>

\* Work

Take(w, j) ==
  /\ holding[w] = None
  /\ status[j] = "queued"
  /\ holding' = [holding EXCEPT ![w] = j]
  /\ status' = [status EXCEPT ![j] = "running"]
  /\ UNCHANGED <<net, approvals, progress, finished>>

Work(w) ==
  /\ holding[w] # None
  /\ progress[w] < Steps
  /\ progress' = [progress EXCEPT ![w] = @ + 1]
  /\ UNCHANGED <<status, net, approvals, holding, finished>>

Finish(w, j) ==
  /\ holding[w] = j
  /\ progress[w] = Steps
  /\ status' = [status EXCEPT ![j] = "done"]
  /\ finished' = [finished EXCEPT ![j] = @ + 1]
  /\ holding' = [holding EXCEPT ![w] = None]
  /\ progress' = [progress EXCEPT ![w] = 0]
  /\ UNCHANGED <<net, approvals>>

Next ==
  \/ \E j \in Job, r \in Reviewer : Ask(j, r) \/ Count(j, r)
  \/ \E r \in Reviewer : Answer(r)
  \/ \E j \in Job : Release(j)
  \/ \E w \in Worker, j \in Job : Take(w, j) \/ Finish(w, j)
  \/ \E w \in Worker : Work(w)

Spec == Init /\ [][Next]_vars

AtMostOnce == \A j \in Job : finished[j] <= 1
=============================================================================
