---- MODULE IOUtils ----
LOCAL INSTANCE IpaHost
LOCAL INSTANCE IpaFiles

atoi(str) == IpaCompute("atoi", <<str>>)
zeroPadN(n, width) == IpaCompute("zeroPadN", <<n, width>>)
IOEnv == IpaRead("IOEnv", <<>>)

IODeserialize(file, compressed) == IpaRead("IODeserialize", <<file, compressed>>)
IOSerialize(val, file, compress) == IpaEffect("IOSerialize", <<val, file, compress>>)

\* All of these give a record of exitValue, stdout and stderr.
Deserialize(src, options) == IpaRead("Deserialize", <<src, options>>)
Serialize(value, dest, options) == IpaEffect("Serialize", <<value, dest, options>>)
IOExec(command) == IpaEffect("IOExec", <<command>>)
IOEnvExec(env, command) == IpaEffect("IOEnvExec", <<env, command>>)
IOExecTemplate(command, parameters) == IpaEffect("IOExecTemplate", <<command, parameters>>)
IOEnvExecTemplate(env, command, parameters) == IpaEffect("IOEnvExecTemplate", <<env, command, parameters>>)
====
