---- MODULE Spec ----
EXTENDS Naturals
VARIABLES tree, height
Init == tree = <<>> /\ height = 0
Next == tree' = <<tree, tree>> /\ height' = height + 1
Inv == height < 40
====
