---- MODULE Ipa_Entry ----
EXTENDS Integers, Sequences, FiniteSets, TLC

CONSTANTS IpaNameOrder
VARIABLES served, queue, tickets, ipa_matched

IpaObserve(register) == IF TLCGet(register) THEN TRUE ELSE (TLCSet(register, TRUE) /\ PrintT(<<"ipa", register>>))

IpaMatch_AbsEntryNext ==
  /\ Len(queue) < 2
  /\ queue' = Append(queue, 1)
  /\ served' = served

Join ==
  /\ tickets < 3
  /\ tickets' = (tickets + 1)
  /\ queue' = Append(queue, 1)
  /\ UNCHANGED served
  /\ TRUE = ((queue = <<>>) \/ (Len(queue) = 1))
  /\ ipa_matched' = (((queue' = queue) /\ IpaObserve(0)) \/ (IpaMatch_AbsEntryNext /\ IpaObserve(1)))

Serve ==
  /\ queue # <<>>
  /\ served < 2
  /\ queue' = Tail(queue)
  /\ served' = (served + 1)
  /\ UNCHANGED tickets
  /\ ipa_matched' = IpaObserve(2)

ASSUME \A register \in (0 .. 3) : TLCSet(register, FALSE)

IpaInit ==
  /\ queue = <<>>
  /\ served = 0
  /\ tickets = 0
  /\ ipa_matched = TRUE

IpaNext == Join \/ Serve

IpaStepMatch == ipa_matched

====
