---- MODULE BagsExt ----
LOCAL INSTANCE Integers
LOCAL INSTANCE TLC
LOCAL INSTANCE IpaLists

BagAdd(B, x) == IF x \in DOMAIN B THEN [B EXCEPT ![x] = @ + 1] ELSE B @@ (x :> 1)
BagRemoveAll(B, x) == [element \in (DOMAIN B) \ {x} |-> B[element]]
BagRemove(B, x) ==
  CASE x \notin DOMAIN B -> B
    [] B[x] = 1 -> BagRemoveAll(B, x)
    [] OTHER -> [B EXCEPT ![x] = @ - 1]

LOCAL IpaRepeated(step(_, _), start, item, times) ==
  CASE times > 0 -> IpaFold(step, start, [turn \in 1..times |-> item])

\* op takes the result so far, and then each copy of each element.
FoldBag(op(_, _), base, B) ==
  IpaFold(LAMBDA soFar, element : IpaRepeated(op, soFar, element, B[element]), base, IpaKeys(B))
MapThenFoldBag(op(_, _), base, f(_), choose(_), B) ==
  LET elements == IpaItems(DOMAIN B)
      backwards == [place \in DOMAIN elements |-> elements[1 + IpaSum([element \in DOMAIN B |-> 1]) - place]]
  IN IpaFold(LAMBDA soFar, element : op(IpaRepeated(op, base, f(element), B[element]), soFar), base, backwards)
SumBag(B) == FoldBag(LAMBDA soFar, number : soFar + number, 0, B)
ProductBag(B) == FoldBag(LAMBDA soFar, number : soFar * number, 1, B)
====
