---- MODULE TLCExt ----
LOCAL INSTANCE TLC
LOCAL INSTANCE IpaHost
LOCAL INSTANCE IpaLists

AssertEq(a, b) == IF a = b THEN TRUE ELSE Print(<<"These differ:", a, b>>, FALSE)

\* Each engine words its errors in its own way, so err is not compared.
AssertError(err, exp) == IpaFails(LAMBDA unused : exp)

TLCGetOrDefault(key, defaultVal) == IF IpaFails(LAMBDA unused : TLCGet(key)) THEN defaultVal ELSE TLCGet(key)
TLCGetAndSet(key, Op(_, _), val, defaultVal) ==
  CHOOSE before \in {TLCGetOrDefault(key, defaultVal)} : TLCSet(key, Op(before, val))

Trace == IpaTrace(0)

\* Its states are pairs of a number and a record.
CounterExample == IpaCounterExample(0)
ToTrace(CE) == [place \in {pair[1] : pair \in CE.state} |-> (CHOOSE pair \in CE.state : pair[1] = place)[2]]

TLCModelValue(str) == IpaCompute("TLCModelValue", <<str>>)
TLCFP(var) == IpaCompute("TLCFP", <<var>>)
\* A name that is written out is looked up when the spec is read.
TLCEvalDefinition(definitionName) == Assert(FALSE, "TLCEvalDefinition needs a name that is written out, and the engine of IPA")

TLCCache(expression, closure) == IpaCached(expression, closure)

\* Hints to TLC, which change no value. A search never evaluates what is deferred.
TLCNoOp(val) == val
TLCDefer(expression) == TRUE
PickSuccessor(exp) == TRUE
====
