---- MODULE Ipa_Count ----
EXTENDS Integers, Sequences, FiniteSets, TLC

CONSTANTS Node, IpaNameOrder
VARIABLES net, count, log, ipa_matched

IpaObserve(register) == IF TLCGet(register) THEN TRUE ELSE (TLCSet(register, TRUE) /\ PrintT(<<"ipa", register>>))

IpaMatch_AbsCountNext ==
  \E n \in Node :
    /\ count[n] < 1
    /\ count' = [count EXCEPT ![n] = @ + 1]
    /\ net' = net
    /\ log' = log

Tick ==
  /\ \E n \in Node :
       /\ count[n] < 1
       /\ count' = [count EXCEPT ![n] = @ + 1]
       /\ UNCHANGED <<net, log>>
  /\ ipa_matched' = (((count' = count) /\ IpaObserve(0)) \/ (IpaMatch_AbsCountNext /\ IpaObserve(1)))

Send ==
  /\ \E n \in Node :
       /\ TRUE = ((count[n] = 1) \/ (\E m \in net : (m.type = "done") /\ (m.from = n)))
       /\ net' = (net \cup {[type |-> "done", from |-> n]})
       /\ \/ IF Len(log) >= 1
             THEN log' = SubSeq(log, 1, 1)
             ELSE log' = Append(log, 1)
          \/ \E log_ \in {(log \o <<>>)} :
               log' = log_
       /\ UNCHANGED count
  /\ ipa_matched' = IpaObserve(2)

ASSUME \A register \in (0 .. 3) : TLCSet(register, FALSE)

IpaInit ==
  /\ count = [n \in Node |-> 0]
  /\ net = {}
  /\ \E log_ \in {<<>>} :
       log = log_
  /\ ipa_matched = TRUE

IpaNext == Tick \/ Send

IpaStepMatch == ipa_matched

====
