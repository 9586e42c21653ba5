---- MODULE Combinatorics ----
EXTENDS Naturals
LOCAL INSTANCE IpaLists
LOCAL INSTANCE IpaHost

factorial[n \in Nat] == IpaFold(LAMBDA soFar, factor : soFar * factor, 1, [factor \in 1..n |-> factor])
choose(n, k) == IpaCompute("choose", <<n, k>>)
====
