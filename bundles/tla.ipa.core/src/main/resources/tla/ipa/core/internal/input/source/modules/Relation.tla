---- MODULE Relation ----
\* A relation R on S is a function from pairs to Booleans. An operator ending in Under takes an operator instead.
EXTENDS Naturals, FiniteSets

IsReflexiveUnder(op(_, _), S) == \A a \in S : op(a, a)
IsIrreflexiveUnder(op(_, _), S) == ~\E a \in S : op(a, a)
IsSymmetricUnder(op(_, _), S) == \A a, b \in S : op(a, b) => op(b, a)
IsAsymmetricUnder(op(_, _), S) == \A a, b \in S : op(a, b) => ~op(b, a)
IsAntiSymmetricUnder(op(_, _), S) == \A a \in S : \A b \in S \ {a} : op(a, b) => ~op(b, a)
IsTransitiveUnder(op(_, _), S) == \A a, b \in S : op(a, b) => \A c \in S : op(b, c) => op(a, c)
LOCAL IpaComparesAll(op(_, _), S) == \A a \in S : \A b \in S \ {a} : op(a, b) \/ op(b, a)
IsStrictlyPartiallyOrderedUnder(op(_, _), S) == IsAsymmetricUnder(op, S) /\ IsTransitiveUnder(op, S)
IsPartiallyOrderedUnder(op(_, _), S) ==
  IsReflexiveUnder(op, S) /\ IsAntiSymmetricUnder(op, S) /\ IsTransitiveUnder(op, S)
IsStrictlyTotallyOrderedUnder(op(_, _), S) == IsStrictlyPartiallyOrderedUnder(op, S) /\ IpaComparesAll(op, S)
IsTotallyOrderedUnder(op(_, _), S) == IsPartiallyOrderedUnder(op, S) /\ IpaComparesAll(op, S)

IsReflexive(R, S) == IsReflexiveUnder(LAMBDA a, b : R[a, b], S)
IsIrreflexive(R, S) == IsIrreflexiveUnder(LAMBDA a, b : R[a, b], S)
IsSymmetric(R, S) == IsSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAsymmetric(R, S) == IsAsymmetricUnder(LAMBDA a, b : R[a, b], S)
IsAntiSymmetric(R, S) == IsAntiSymmetricUnder(LAMBDA a, b : R[a, b], S)
IsTransitive(R, S) == IsTransitiveUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyPartiallyOrdered(R, S) == IsStrictlyPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsPartiallyOrdered(R, S) == IsPartiallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsStrictlyTotallyOrdered(R, S) == IsStrictlyTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)
IsTotallyOrdered(R, S) == IsTotallyOrderedUnder(LAMBDA a, b : R[a, b], S)

LOCAL IpaWalks == INSTANCE IpaGraphs
LOCAL IpaAfter(R, S, a) == IpaWalks!Reached(LAMBDA from, to : R[from, to], S, {b \in S : R[a, b]})
TransitiveClosure(R, S) == [a, b \in S |-> b \in IpaAfter(R, S, a)]
ReflexiveTransitiveClosure(R, S) == [a, b \in S |-> a = b \/ b \in IpaAfter(R, S, a)]
IsConnected(R, S) == \A a \in S : S \ {a} \subseteq IpaAfter(R, S, a)
====
