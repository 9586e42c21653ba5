---- MODULE AbsWrong ----
EXTENDS Warmup
AbsWrongNext == FALSE
====
