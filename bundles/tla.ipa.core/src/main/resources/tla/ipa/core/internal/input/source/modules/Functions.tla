---- MODULE Functions ----
EXTENDS Integers, Folds
LOCAL INSTANCE IpaLists

Range(f) == {f[key] : key \in DOMAIN f}
Restrict(f, S) == [key \in S |-> f[key]]
RestrictDomain(f, Test(_)) == [key \in {old \in DOMAIN f : Test(old)} |-> f[key]]
RestrictValues(f, Test(_)) == [key \in {old \in DOMAIN f : Test(f[old])} |-> f[key]]
IsRestriction(narrow, wide) == \A key \in DOMAIN narrow : key \in DOMAIN wide /\ wide[key] = narrow[key]
Pointwise(f, g, T(_, _)) == [key \in DOMAIN f |-> T(f[key], g[key])]

\* Where f does not reach an element of T, any element of S will do.
Inverse(f, S, T) ==
  [image \in T |-> IF image \in Range(f) THEN CHOOSE key \in S : f[key] = image ELSE CHOOSE key \in S : TRUE]
AntiFunction(f) == [image \in Range(f) |-> CHOOSE key \in DOMAIN f : f[key] = image]

IsInjective(f) == \A key \in DOMAIN f : \A other \in (DOMAIN f) \ {key} : f[other] # f[key]
Injection(S, T) == {f \in [S -> T] : IsInjective(f)}
Surjection(S, T) == {f \in [S -> T] : T \subseteq Range(f)}
Bijection(S, T) == {f \in Injection(S, T) : T \subseteq Range(f)}
ExistsInjection(S, T) == \E f \in [S -> T] : IsInjective(f)
ExistsSurjection(S, T) == \E f \in [S -> T] : T \subseteq Range(f)
ExistsBijection(S, T) == \E f \in [S -> T] : IsInjective(f) /\ T \subseteq Range(f)

FoldFunctionOnSet(op(_, _), base, fun, indices) ==
  IpaFold(LAMBDA soFar, key : op(fun[key], soFar), base, IpaItems(indices))
FoldFunction(op(_, _), base, fun) == FoldFunctionOnSet(op, base, fun, DOMAIN fun)
SumFunction(fun) == IpaSum(fun)
SumFunctionOnSet(fun, indices) == IpaSum(Restrict(fun, indices))
====
