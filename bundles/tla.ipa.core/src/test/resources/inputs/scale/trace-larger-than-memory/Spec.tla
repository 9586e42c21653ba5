---- MODULE Spec ----
EXTENDS Naturals, Sequences
VARIABLE x
Init == x = <<>>
Next == x' = Append(x, Len(x))
Inv == Len(x) < 5000
====
