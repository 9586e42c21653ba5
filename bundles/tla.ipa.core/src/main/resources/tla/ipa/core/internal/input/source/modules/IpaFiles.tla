---- MODULE IpaFiles ----
\* The settings are filled in for each check.
LOCAL INSTANCE IpaHost

IpaRead(name, arguments) == IpaLoad(<<"$working", "$folder">>, name, arguments)
IpaEffect(name, arguments) == IpaAct(<<"$working", "$folder">>, "$allowed" = "true", name, arguments)
====
