---- MODULE Spec ----
EXTENDS Integers, Sequences, FiniteSets, TLC
VARIABLE x
Init == x = 0
Next == x' = 1 - x
Inv == ENABLED (x' = Append(x, 1))
====
