---- MODULE Spec ----
EXTENDS Naturals, TLC, Native
VARIABLE x
Init == x = 0
Next == x < 2 /\ x' = After(x)
Inv == x < 9
Accepted == TLCGet("stats").diameter = 10
====
