---- MODULE Folds ----
MapThenFoldSet(op(_, _), base, f(_), choose(_), S) ==
  LET RECURSIVE Folded(_)
      Folded(rest) ==
        IF rest = {} THEN base
        ELSE CHOOSE result \in UNION {{op(f(picked), inner) : inner \in {Folded(rest \ {picked})}}
                                       : picked \in {choose(rest)}} : TRUE
  IN Folded(S)
====
