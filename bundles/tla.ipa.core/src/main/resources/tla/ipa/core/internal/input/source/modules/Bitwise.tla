---- MODULE Bitwise ----
LOCAL INSTANCE Integers
LOCAL INSTANCE IpaLists

x & y == IpaAnd(x, y)
x | y == x + (y - IpaAnd(x, y))
x ^^ y == (x - IpaAnd(x, y)) + (y - IpaAnd(x, y))

\* As in Java: the sign is one of 32 bits, and only the last five bits of pos count.
shiftR(n, pos) ==
  LET half == IF n >= 0 THEN n \div 2 ELSE (n \div 2 + 2147483647) + 1
  IN IF pos % 32 = 0 THEN n ELSE half \div 2^((pos % 32) - 1)

\* Flips the bits up to the highest that is set.
Not(a) == IF a <= 0 THEN 0 ELSE LET top == 2^(CHOOSE bit \in 0..30 : a \div 2^bit = 1) IN (top - 1) - (a - top)
====
