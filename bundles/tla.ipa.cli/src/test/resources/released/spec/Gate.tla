---- MODULE Gate ----
EXTENDS Integers, Sequences
VARIABLES queue, served, tickets

Init == queue = <<>> /\ served = 0 /\ tickets = 0
Join ==
  /\ tickets < 3
  /\ tickets' = tickets + 1
  /\ queue' = Append(queue, 1)
  /\ UNCHANGED served
  /\ queue = <<>> \/ Len(queue) = 1
Serve ==
  /\ queue # <<>>
  /\ served < 2
  /\ queue' = Tail(queue)
  /\ served' = served + 1
  /\ UNCHANGED tickets
Next == Join \/ Serve
Spec == Init /\ [][Next]_<<queue, served, tickets>>

Short == Len(queue) <= 2
Idle == served < 2
Empties == []<>(queue = <<>>)
====
