---- MODULE Bitwise ----
LOCAL INSTANCE Integers
LOCAL INSTANCE IpaLists

x & y == IpaAnd(x, y)
x | y == x + (y - IpaAnd(x, y))
x ^^ y == (x - IpaAnd(x, y)) + (y - IpaAnd(x, y))
shiftR(n, pos) == IF pos > 30 THEN 0 ELSE n \div 2^pos

\* Flips the bits up to the highest that is set.
Not(a) == IF a = 0 THEN 0 ELSE LET top == 2^(CHOOSE bit \in 0..30 : a \div 2^bit = 1) IN (top - 1) - (a - top)
====
