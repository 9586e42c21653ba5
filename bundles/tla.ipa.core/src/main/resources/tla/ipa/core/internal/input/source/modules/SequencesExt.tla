---- MODULE SequencesExt ----
EXTENDS Sequences, Naturals, FiniteSets, FiniteSetsExt, Folds, Functions, Bags, TLC
LOCAL INSTANCE IpaLists

LOCAL IpaFrom(s, first) == SubSeq(s, first, Len(s))
LOCAL IpaPlaces(s) == [place \in 1..Len(s) |-> place]
LOCAL IpaOccursAt(s, t, place) == place + Len(s) - 1 <= Len(t) /\ SubSeq(t, place, place + Len(s) - 1) = s

ToSet(s) == {s[place] : place \in DOMAIN s}
ToBag(s) == [item \in ToSet(s) |-> Cardinality({place \in DOMAIN s : s[place] = item})]
SetToSeq(S) == IpaItems(S)
SetToSortSeq(S, op(_, _)) == SortSeq(IpaItems(S), op)
SetToSeqs(S) ==
  LET ofLength[length \in 0..Cardinality(S)] ==
        IF length = 0 THEN {<<>>}
        ELSE UNION {{Append(start, item) : item \in S \ ToSet(start)} : start \in ofLength[length - 1]}
  IN ofLength[Cardinality(S)]
SetToAllKPermutations(S) == UNION {SetToSeqs(part) : part \in SUBSET S}
TupleOf(set, n) == [1..n -> set]
SeqOf(set, n) == UNION {[1..length -> set] : length \in 0..n}
BoundedSeq(S, n) == SeqOf(S, n)

Cons(elt, seq) == <<elt>> \o seq
Snoc(elt, seq) == Append(seq, elt)
Front(s) == SubSeq(s, 1, Len(s) - 1)
Last(s) == s[Len(s)]
Reverse(s) == [place \in 1..Len(s) |-> s[Len(s) + 1 - place]]
Contains(s, e) == \E place \in 1..Len(s) : s[place] = e
IsSorted(s, op(_, _)) == \A later \in 2..Len(s) : \A earlier \in 1..(later - 1) : op(s[earlier], s[later])
SeqMod(a, b) == ((a - 1) % b) + 1

FoldLeft(op(_, _), base, seq) == IpaFold(op, base, seq)
FoldRight(op(_, _), seq, base) == IpaFold(LAMBDA soFar, item : op(item, soFar), base, Reverse(seq))
FoldLeftDomain(op(_, _), base, seq) == IpaFold(op, base, IpaPlaces(seq))
FoldRightDomain(op(_, _), seq, base) == FoldRight(op, IpaPlaces(seq), base)
FoldSeq(op(_, _), base, seq) == IpaFold(LAMBDA soFar, key : op(seq[key], soFar), base, IpaItems(DOMAIN seq))

\* These four give a place in seq, or 0. They test no item past the one that they find.
SelectInSubSeq(seq, from, to, Test(_)) ==
  IF \E place \in from..to : Test(seq[place]) THEN CHOOSE place \in from..to : Test(seq[place]) ELSE 0
SelectLastInSubSeq(seq, from, to, Test(_)) ==
  IF \E back \in 0..(to - from) : Test(seq[to - back])
  THEN to - (CHOOSE back \in 0..(to - from) : Test(seq[to - back]))
  ELSE 0
SelectInSeq(seq, Test(_)) == SelectInSubSeq(seq, 1, Len(seq), Test)
SelectLastInSeq(seq, Test(_)) == SelectLastInSubSeq(seq, 1, Len(seq), Test)

InsertAt(s, i, e) == Append(SubSeq(s, 1, i - 1), e) \o IpaFrom(s, i)
ReplaceAt(s, i, e) == [s EXCEPT ![i] = e]
ReplaceAll(s, old, new) == [place \in 1..Len(s) |-> IF s[place] # old THEN s[place] ELSE new]
RemoveAt(s, i) == SubSeq(s, 1, i - 1) \o IpaFrom(s, i + 1)
Remove(s, e) == SelectSeq(s, LAMBDA item : item # e)
RemoveFirstMatch(s, Test(_)) == LET found == SelectInSeq(s, Test) IN IF found = 0 THEN s ELSE RemoveAt(s, found)
RemoveFirst(s, e) == RemoveFirstMatch(s, LAMBDA item : item = e)

IsPrefix(s, t) == IpaOccursAt(s, t, 1)
IsStrictPrefix(s, t) == Len(s) < Len(t) /\ IsPrefix(s, t)
IsSuffix(s, t) == Len(s) <= Len(t) /\ IpaFrom(t, Len(t) - Len(s) + 1) = s
IsStrictSuffix(s, t) == Len(s) < Len(t) /\ IsSuffix(s, t)
Prefixes(s) == {SubSeq(s, 1, length) : length \in 0..Len(s)}
Suffixes(s) == {IpaFrom(s, first) : first \in 1..(Len(s) + 1)}
SubSeqs(s) == UNION {Prefixes(suffix) : suffix \in Suffixes(s)}
AllSubSeqs(s) == IpaFold(LAMBDA soFar, item : soFar \cup {Append(part, item) : part \in soFar}, {<<>>}, s)
CommonPrefixes(S) == UNION {{start \in Prefixes(s) : \A other \in S : IsPrefix(start, other)} : s \in S}
LongestCommonPrefix(S) ==
  LET common == CommonPrefixes(S) IN CHOOSE start \in common : Len(start) = Cardinality(common) - 1

FlattenSeq(seqs) == IF Len(seqs) = 0 THEN seqs ELSE IpaFold(LAMBDA soFar, part : soFar \o part, seqs[1], Tail(seqs))
Zip(s, t) == [place \in 1..(IF Len(t) < Len(s) THEN Len(t) ELSE Len(s)) |-> <<s[place], t[place]>>]

\* For two sequences of one length. Each item comes in a tuple of its own.
Interleave(s, t) ==
  CASE Len(s) = Len(t) ->
    IF Len(s) = 0 THEN <<s, t>>
    ELSE [place \in 1..(2 * Len(s)) |-> IF place % 2 = 0 THEN <<t[place \div 2]>> ELSE <<s[(place + 1) \div 2]>>]

\* These four take strings too. Each seeks s in t, and r is what replaces it.
IndexFirstSubSeq(s, t) == CHOOSE place \in 1..(Len(t) + 1) : IpaOccursAt(s, t, place)
ReplaceSubSeqAt(i, r, s, t) == SubSeq(t, 1, i - 1) \o r \o IpaFrom(t, i + Len(s))
ReplaceFirstSubSeq(r, s, t) ==
  IF \E place \in 1..(Len(t) + 1) : IpaOccursAt(s, t, place)
  THEN ReplaceSubSeqAt(IndexFirstSubSeq(s, t), r, s, t)
  ELSE t
ReplaceAllSubSeqs(r, s, t) ==
  LET from[place \in 1..(Len(t) + 1)] ==
        CASE place > Len(t) -> SubSeq(t, 1, 0)
          [] Len(s) = 0 -> r \o SubSeq(t, place, place) \o from[place + 1]
          [] IpaOccursAt(s, t, place) -> r \o from[place + Len(s)]
          [] OTHER -> SubSeq(t, place, place) \o from[place + 1]
  IN IF s = t THEN r ELSE from[1]
====
