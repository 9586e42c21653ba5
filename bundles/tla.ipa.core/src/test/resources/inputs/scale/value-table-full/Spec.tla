---- MODULE Spec ----
EXTENDS Naturals
VARIABLES mem
Init == mem = [a \in 1..2000 |-> 0]
Next == \E a \in 1..3 : mem' = [mem EXCEPT ![a] = (@ + 1) % 25]
Ok == mem[1] < 25
====
