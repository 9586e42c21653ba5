---- MODULE WellFoundedInduction ----
\* Only what a definition outside a proof may use.
EXTENDS NaturalsInduction

OpToRel(Before(_, _), S) == {pair \in S \X S : Before(pair[1], pair[2])}
SetLessThan(x, R, S) == {smaller \in S : <<smaller, x>> \in R}
IsWellFoundedOn(R, S) == \A part \in (SUBSET S) \ {{}} : \E least \in part : SetLessThan(least, R, part) = {}
IsTransitivelyClosedOn(R, S) == \A a, b, c \in S : {<<a, b>>, <<b, c>>} \subseteq R => <<a, c>> \in R
====
