---- MODULE DyadicRationals ----
\* A fraction in lowest terms whose denominator is a power of two.
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC

LOCAL IpaLowest(top, bottom) ==
  LET RECURSIVE Divisor(_, _)
      Divisor(a, b) == IF b = 0 THEN a ELSE Divisor(b, a % b)
      common == Divisor(top, bottom)
  IN [num |-> top \div common, den |-> bottom \div common]

Zero == [num |-> 0, den |-> 1]
One == [num |-> 1, den |-> 1]
IsDyadicRational(r) == r.den \in {2^power : power \in 0..30}
Half(p) == IpaLowest(p.num, 2 * p.den)
Add(p, q) ==
  LET bottom == IF p.den < q.den THEN q.den ELSE p.den
  IN IpaLowest(p.num * (bottom \div p.den) + q.num * (bottom \div q.den), bottom)
PrettyPrint(p) == IF p \in {Zero, One} THEN ToString(p.num) ELSE ToString(p.num) \o "/" \o ToString(p.den)
====
