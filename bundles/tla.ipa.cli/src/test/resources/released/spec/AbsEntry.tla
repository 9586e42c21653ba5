---- MODULE AbsEntry ----
EXTENDS Gate
AbsEntryNext == Len(queue) < 2 /\ queue' = Append(queue, 1) /\ UNCHANGED served
====
