---- MODULE Json ----
LOCAL INSTANCE IpaHost
LOCAL INSTANCE IpaFiles

ToJson(value) == IpaCompute("ToJson", <<value>>)
ToJsonArray(value) == IpaCompute("ToJsonArray", <<value>>)
ToJsonObject(value) == IpaCompute("ToJsonObject", <<value>>)
JsonDeserialize(file) == IpaRead("JsonDeserialize", <<file>>)
ndJsonDeserialize(file) == IpaRead("ndJsonDeserialize", <<file>>)
JsonSerialize(file, value) == IpaEffect("JsonSerialize", <<file, value>>)
ndJsonSerialize(file, value) == IpaEffect("ndJsonSerialize", <<file, value>>)
====
