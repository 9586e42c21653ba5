---- MODULE Timer ----
CONSTANT Wait
Delay == Wait
Job == [delay |-> Delay, done |-> FALSE]
====
