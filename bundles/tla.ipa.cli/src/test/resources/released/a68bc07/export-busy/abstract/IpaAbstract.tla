---- MODULE IpaAbstract ----
EXTENDS Integers, Sequences, FiniteSets, TLC

CONSTANTS IpaNameOrder
VARIABLES served, queue, ipa_matched

Entry_AbsEntryNext ==
  /\ Len(queue) < 2
  /\ queue' = Append(queue, 1)
  /\ UNCHANGED served
  /\ ipa_matched' = TRUE

IpaObserve(register) == IF TLCGet(register) THEN TRUE ELSE (TLCSet(register, TRUE) /\ PrintT(<<"ipa", register>>))

Serve ==
  /\ queue # <<>>
  /\ served < 2
  /\ queue' = Tail(queue)
  /\ served' = (served + 1)
  /\ ipa_matched' = IpaObserve(0)

ASSUME \A register \in (0 .. 1) : TLCSet(register, FALSE)

IpaInit ==
  /\ queue = <<>>
  /\ served = 0
  /\ ipa_matched = TRUE

IpaNext == Entry_AbsEntryNext \/ Serve

Ipa_Idle == served < 2

IpaStepMatch == ipa_matched

====
