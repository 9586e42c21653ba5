---- MODULE AbsCount ----
EXTENDS Warmup
AbsCountNext == \E n \in Node : Tick(n)
====
