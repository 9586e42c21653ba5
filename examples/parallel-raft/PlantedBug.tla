----------------------------- MODULE PlantedBug -----------------------------
(* bug.cfg puts TakeLongest in place of Merge. It trusts the longest log,  *)
(* as if logs had no holes.                                                *)
EXTENDS ParallelRaft

TakeLongest(logs, t) ==
  LET l == CHOOSE l \in logs : \A other \in logs : Length(other) <= Length(l)
  IN  [i \in 1 .. Length(l) |->
         IF i \in Committed(l) THEN l[i]
         ELSE Entry(t, IF l[i] = None THEN NoOp ELSE l[i].command)]
=============================================================================
