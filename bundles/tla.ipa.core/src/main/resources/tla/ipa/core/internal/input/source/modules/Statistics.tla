---- MODULE Statistics ----
EXTENDS Naturals
LOCAL INSTANCE IpaHost

\* Whether the counts fit at the level alpha, which is a string such as "0.05".
ChiSquare(expected, actual, alpha) == IpaCompute("ChiSquare", <<expected, actual, alpha>>)
====
