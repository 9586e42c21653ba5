---- MODULE Native ----
After(n) == n
====
