---- MODULE VectorClocks ----
EXTENDS Naturals, Sequences, Functions
LOCAL INSTANCE IpaLists
LOCAL INSTANCE TLC

LOCAL IpaTime(stamp, host) == IF host \in DOMAIN stamp THEN stamp[host] ELSE 0

\* Each entry's clock is, for some node, ahead of each clock before it.
IsCausalOrder(log, clock(_)) ==
  \A later \in 2..Len(log) : \A earlier \in 1..(later - 1) :
    \E host \in DOMAIN clock(log[later]) : clock(log[later])[host] > IpaTime(clock(log[earlier]), host)

\* What happened before has the smaller sum of times.
CausalOrder(log, clock(_), node(_), domain(_)) ==
  LET Age(entry) == IpaSum([host \in domain(clock(entry)) |-> clock(entry)[host]])
      aged == IpaItems({<<Age(log[place]), place>> : place \in 1..Len(log)})
  IN CHOOSE sorted \in {[place \in DOMAIN pairs |-> log[pairs[place][2]]] : pairs \in {aged}} : TRUE
====
