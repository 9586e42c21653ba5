---- MODULE Warmup ----
\* ./ipa checks this once after a build, to record the classes that a check loads.
\* So it uses the common constructs, whether it needs them or not, and has enough states for a fork.
EXTENDS Integers, Sequences, FiniteSets, TLC
CONSTANT Node
VARIABLES count, net, log

Message == [type : {"done"}, from : Node]
RECURSIVE Sum(_)
Sum(s) == IF s = <<>> THEN 0 ELSE Head(s) + Sum(Tail(s))
Size(S) == LET size[T \in SUBSET S] == IF T = {} THEN 0 ELSE 1 + size[T \ {CHOOSE x \in T : TRUE}]
           IN size[S]

Init == count = [n \in Node |-> 0] /\ net = {} /\ log \in {<<>>}
Tick(n) == count[n] < 12 /\ count' = [count EXCEPT ![n] = @ + 1] /\ UNCHANGED <<net, log>>
Send(n) == /\ count[n] = 1 \/ \E m \in net : m.type = "done" /\ m.from = n
           /\ LET m == [type |-> "done", from |-> n] IN net' = net \cup {m}
           /\ \/ IF Len(log) >= 1 THEN log' = SubSeq(log, 1, 1) ELSE log' = Append(log, 1)
              \/ log' \in {log \o <<>>}
           /\ UNCHANGED count
Next == \E n \in Node : Tick(n) \/ Send(n)
Spec == Init /\ [][Next]_<<count, net, log>>
Safe == /\ \A m \in net : m.type = "done" => count[m.from] >= 1
        /\ count \in [Node -> 0..12] /\ net \subseteq Message /\ log \in Seq(Nat \cup Int)
        /\ Cardinality({m.from : m \in {m \in net : m.from \notin {}}}) <= Size(1..3)
        /\ Sum(SelectSeq(log, LAMBDA x : x > 0)) * 2 - 1 # 0 <=> ~FALSE
        /\ CASE DOMAIN (1 :> 2 @@ log) = {} -> FALSE [] OTHER -> <<1, TRUE>> \in {1} \X BOOLEAN
        /\ UNION {net} \cap net \in SUBSET Message
        /\ \A m, n \in Node : \E q \in SUBSET Node : {m, n} \subseteq q /\ IsFiniteSet(q)
        /\ LET next == [n \in Node |-> [size |-> count[n] + 1]]
           IN \A n \in Node : next[n].size % 2 \in 0..1 /\ next[n].size \div 1 > -1
        /\ log # <<>> => Head(log) = (CHOOSE i \in 1..2 : \A j \in 1..2 : i <= j)
        /\ (IF log = <<>> THEN [i \in {1} |-> 1] ELSE log)[1] = 1
Grows == [][\A n \in Node : count'[n] >= count[n] \/ UNCHANGED net]_<<count, net>>
Within == Cardinality(net) < 9
Alike == Permutations(Node)
====
