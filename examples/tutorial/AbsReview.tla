------------------------------ MODULE AbsReview ------------------------------
(* All that the workers see of a review: a new job becomes queued. *)
EXTENDS Jobs

Queue(j) ==
  /\ status[j] = "new"
  /\ status' = [status EXCEPT ![j] = "queued"]

AbsReviewNext == \E j \in Job : Queue(j)
==============================================================================
