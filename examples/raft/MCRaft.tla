------------------------------- MODULE MCRaft -------------------------------
(* What the models need beyond the protocol. *)
EXTENDS Raft, TLC

Symmetry == Permutations(Server)

\* The planted bug. bug.cfg puts this in place of AsRecent, so that a voter
\* accepts a candidate whose log is one entry behind its own.
NearlyAsRecent(a, b) == a.term > b.term \/ a.index + 1 >= b.index
=============================================================================
