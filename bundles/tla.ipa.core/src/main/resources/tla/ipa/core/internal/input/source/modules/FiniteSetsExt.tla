---- MODULE FiniteSetsExt ----
EXTENDS Integers, FiniteSets, Folds, Functions
LOCAL INSTANCE IpaLists

FoldSet(op(_, _), base, set) == IpaFold(LAMBDA soFar, element : op(element, soFar), base, IpaItems(set))
ReduceSet(op(_, _), set, acc) == FoldSet(op, acc, set)
MapThenSumSet(op(_), set) == IpaSum([element \in set |-> op(element)])
SumSet(set) == IpaSum([element \in set |-> element])
ProductSet(set) == FoldSet(LAMBDA factor, soFar : factor * soFar, 1, set)

Max(S) == CHOOSE top \in S : \A other \in S : other <= top
Min(S) == CHOOSE bottom \in S : \A other \in S : bottom <= other
ChooseUnique(S, P(_)) == CHOOSE only \in S : {element \in S : P(element)} = {only}
Quantify(S, P(_)) == Cardinality({element \in S : P(element)})
FlattenSet(S) == UNION S
SymDiff(A, B) == {element \in A \cup B : element \notin A \/ element \notin B}

kSubset(k, S) == IpaSubsets(k, S)

\* Each set that picks one element of each of the sets.
Choices(Sets) ==
  FoldSet(LAMBDA options, soFar : {picks \cup {option} : picks \in soFar, option \in options}, {{}}, Sets)
====
