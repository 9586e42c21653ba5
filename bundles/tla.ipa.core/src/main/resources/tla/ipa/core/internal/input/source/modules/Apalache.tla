---- MODULE Apalache ----
\* The operators of the symbolic checker Apalache, so that a spec written for it can be searched too.
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
LOCAL INSTANCE IpaLists

\* Hints to Apalache, which change no value.
variable := value == variable = value
Skolem(formula) == formula
Expand(set) == set
ConstCardinality(formula) == formula

Guess(set) == CHOOSE element \in set : TRUE
Gen(size) == Assert(FALSE, "Gen stands for any value of a type, which only Apalache can search")

SetAsFun(pairs) == [key \in {pair[1] : pair \in pairs} |-> (CHOOSE pair \in pairs : pair[1] = key)[2]]
MkSeq(length, Item(_)) == [place \in 1..length |-> Item(place)]
FunAsSeq(function, length, capacity) == SubSeq([place \in 1..capacity |-> function[place]], 1, length)

ApaFoldSet(Step(_, _), start, set) == IpaFold(Step, start, IpaItems(set))
ApaFoldSeqLeft(Step(_, _), start, items) == IpaFold(Step, start, items)
Repeat(Step(_, _), times, start) == IpaFold(Step, start, [turn \in 1..times |-> turn])
====
