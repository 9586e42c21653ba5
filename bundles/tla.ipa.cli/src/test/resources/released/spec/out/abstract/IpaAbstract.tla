---- MODULE IpaAbstract ----
EXTENDS Integers, Sequences, FiniteSets, TLC

CONSTANTS Node, IpaNameOrder
VARIABLES net, count, log, ipa_matched

RECURSIVE Sum(_)
Count_AbsCountNext ==
  /\ \E n \in Node :
       /\ count[n] < 1
       /\ count' = [count EXCEPT ![n] = @ + 1]
       /\ UNCHANGED <<net, log>>
  /\ ipa_matched' = TRUE

IpaObserve(register) == IF TLCGet(register) THEN TRUE ELSE (TLCSet(register, TRUE) /\ PrintT(<<"ipa", register>>))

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
  /\ ipa_matched' = IpaObserve(0)

Message == [type : {"done"}, from : Node]

Size(S) == LET size == (LET size_2[T \in (SUBSET S)] == IF T = {} THEN 0 ELSE 1 + size_2[T \ {(CHOOSE x \in T : TRUE)}] IN size_2) IN size[S]

Sum(s) == IF s = <<>> THEN 0 ELSE Head(s) + Sum(Tail(s))

ASSUME \A register \in (0 .. 1) : TLCSet(register, FALSE)

IpaInit ==
  /\ count = [n \in Node |-> 0]
  /\ net = {}
  /\ \E log_ \in {<<>>} :
       log = log_
  /\ ipa_matched = TRUE

IpaNext == Count_AbsCountNext \/ Send

Ipa_Safe == \A m \in net : (m.type = "done") => (count[m.from] = 1)

Ipa_Safe_2 == count \in [Node -> (0 .. 1)]

Ipa_Safe_3 == net \subseteq Message

Ipa_Safe_4 == log \in Seq(Nat \cup Int)

Ipa_Safe_5 == Cardinality({m.from : m \in {m_2 \in net : (m_2.from \notin {})}}) <= Size(Node)

Ipa_Safe_6 == (((Sum(SelectSeq(log, LAMBDA p : p > 0)) * 2) - 1) # 0) <=> (~FALSE)

Ipa_Safe_7 == CASE ((DOMAIN ((1 :> 2) @@ log)) = {}) -> FALSE [] OTHER -> (<<1, TRUE>> \in ({1} \X BOOLEAN))

Ipa_Safe_8 == ((UNION {net}) \cap net) \in (SUBSET Message)

IpaStepMatch == ipa_matched

====
