---- MODULE IpaHost ----
\* What TLA+ cannot say. IPA's evaluator, and TLC with IPA's jar, have Java code for these.
IpaCompute(ipaName, ipaArguments) == CHOOSE ipaNone \in {} : TRUE
IpaLoad(ipaFolder, ipaName, ipaArguments) == CHOOSE ipaNone \in {} : TRUE
IpaAct(ipaFolder, ipaAllowed, ipaName, ipaArguments) == CHOOSE ipaNone \in {} : TRUE
IpaFails(IpaAttempt(_)) == CHOOSE ipaNone \in {} : TRUE
IpaCounterExample(ipaUnused) == CHOOSE ipaNone \in {} : TRUE
IpaTrace(ipaUnused) == CHOOSE ipaNone \in {} : TRUE
====
