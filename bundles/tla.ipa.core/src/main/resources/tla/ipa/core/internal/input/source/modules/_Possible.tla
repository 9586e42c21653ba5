---- MODULE _Possible ----
\* For a POSTCONDITION: how many states or steps satisfied each predicate under _POSSIBLE.
LOCAL INSTANCE TLC

_Counts == TLCGet("s:_possible")
_PrintCounts == PrintT(_Counts)
====
