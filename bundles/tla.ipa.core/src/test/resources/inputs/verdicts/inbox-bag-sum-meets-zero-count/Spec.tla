---- MODULE Spec ----
EXTENDS Integers, FiniteSets, Bags, TLC
VARIABLES inbox, step
Init == inbox = [n \in {1, 2} |-> EmptyBag] /\ step = 0
Note == step = 0 /\ step' = 1 /\ inbox' = [inbox EXCEPT ![1] = @ @@ ([type |-> "ping"] :> 0)]
Send == step = 1 /\ step' = 2 /\ inbox' = [inbox EXCEPT ![1] = @ (+) SetToBag({[type |-> "data"]})]
Next == Note \/ Send
Inv == Cardinality(DOMAIN inbox[1]) < 3
====
