---- MODULE Quorum ----
\* Each family of subsets of S that is not empty, is closed under supersets, and in which any two meet.
QuorumSystem(S) ==
  {family \in (SUBSET (SUBSET S)) \ {{}} :
     \A quorum \in family : (\A other \in family : quorum \cap other # {}) /\ \A more \in S : quorum \cup {more} \in family}
====
