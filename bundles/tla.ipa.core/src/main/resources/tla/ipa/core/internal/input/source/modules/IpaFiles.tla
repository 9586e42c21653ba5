---- MODULE IpaFiles ----
\* The settings are filled in for each check.
LOCAL INSTANCE IpaHost

IpaMayWrite == "$allowed" = "true"
IpaRead(name, arguments) == IpaLoad(<<"$working", "$folder">>, name, arguments)
IpaEffect(name, arguments) == IpaAct(<<"$working", "$folder">>, IpaMayWrite, name, arguments)
====
