---- MODULE NaturalsInduction ----
\* Only what a definition outside a proof may use.
EXTENDS Integers

NatInductiveDefHypothesis(f, f0, Def(_, _)) ==
  f = CHOOSE g : g = [n \in Nat |-> IF n = 0 THEN f0 ELSE Def(g[n - 1], n)]
NatInductiveDefConclusion(f, f0, Def(_, _)) == f = [n \in Nat |-> IF n = 0 THEN f0 ELSE Def(f[n - 1], n)]
====
