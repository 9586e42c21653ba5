---- MODULE IpaLists ----
\* What the other modules are built on. IPA's evaluator has its own code for each of these.
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE FiniteSets

\* The elements in TLC's order. A bound name is evaluated once, where an argument may not be.
IpaItems(set) ==
  LET RECURSIVE Listed(_)
      Listed(rest) ==
        IF rest = {} THEN <<>>
        ELSE LET least == CHOOSE element \in rest : TRUE
             IN CHOOSE all \in {<<least>> \o Listed(later) : later \in {rest \ {least}}} : TRUE
  IN CHOOSE all \in {Listed(whole) : whole \in {set}} : TRUE

\* The keys of a function, in the order in which TLC holds them.
IpaKeys(function) == IpaItems(DOMAIN function)

\* The subsets with k elements. The other sizes are not all listed.
IpaSubsets(k, S) ==
  LET ofSize[size \in 0..k] ==
        IF size = 0 THEN {{}}
        ELSE UNION {{smaller \cup {element} : element \in S \ smaller} : smaller \in ofSize[size - 1]}
  IN CASE k \notin 0..Cardinality(S) -> {}
       [] 2 * k <= Cardinality(S) -> ofSize[k]
       [] OTHER -> {S \ others : others \in ofSize[Cardinality(S) - k]}

\* An expression that draws at random keeps one value for each key.
IpaCached(expression, key) == expression

\* step(... step(step(start, items[1]), items[2]) ..., items[n])
IpaFold(step(_, _), start, items) ==
  LET Over(list) ==
        LET upTo[count \in 0..Len(list)] ==
              IF count = 0 THEN start
              ELSE CHOOSE next \in {step(soFar, list[count]) : soFar \in {upTo[count - 1]}} : TRUE
        IN upTo[Len(list)]
  IN CHOOSE result \in {Over(list) : list \in {items}} : TRUE

\* The sum of a function's values, which depends on no order.
IpaSum(numbers) == IpaFold(LAMBDA sum, key : sum + numbers[key], 0, IpaItems(DOMAIN numbers))

\* The bits that both numbers have.
IpaAnd(left, right) ==
  LET RECURSIVE Both(_, _)
      Both(one, other) ==
        CASE one = 0 -> 0
          [] one = -1 -> other
          [] OTHER -> 2 * Both(one \div 2, other \div 2) + (one % 2) * (other % 2)
  IN Both(left, right)
====
