---------------------------- MODULE ParallelRaft ----------------------------
(* A reconstruction of ParallelRaft, the replication protocol of PolarFS.  *)
(* Entries are accepted and committed in any order, so logs have holes and *)
(* no one log need be complete. Servers decide nothing about recovery: a   *)
(* coordinator orders each step, and polls until it is done.               *)
(*                                                                         *)
(* Handling a message leaves it in `net`. It may be handled late, twice or *)
(* never, so the network delays, reorders, duplicates and loses.           *)
EXTENDS Naturals, FiniteSets

CONSTANTS
  Server,
  None,
  MaxTerm,     \* term 1 starts with a leader; each later one is a recovery
  MaxIndex,    \* how long a log may grow
  MaxRequests, \* how many commands clients may submit
  MaxRepairs   \* how often the coordinator may look for a lagging follower

VARIABLES
  \* Of each server.
  term,
  role,     \* a "candidate" replicates its log, but serves no clients yet
  log,      \* at each index None, or [term, command, committed]
  job,      \* the last step of a repair that it was ordered to take
  \* Of the coordinator.
  recovery, \* the latest term, and how far its recovery has come
  repair,   \* the latest repair, and how far it has come
  \* The world around them.
  net,
  requests

vars == <<term, role, log, job, recovery, repair, net, requests>>

Quorum == {Q \in SUBSET Server : 2 * Cardinality(Q) > Cardinality(Server)}
Max(S) == CHOOSE n \in S : \A k \in S : k <= n

Index == 1 .. MaxIndex
NoOp == 0 \* the commands of clients are numbered from 1
Entry(t, c) == [term |-> t, command |-> c, committed |-> FALSE]

Filled(l) == {i \in Index : l[i] # None}
Committed(l) == {i \in Filled(l) : l[i].committed}
Pending(l) == Filled(l) \ Committed(l)
Length(l) == Max({0} \cup Filled(l))
Checkpoint(l) == Max({0} \cup {i \in Index : 1 .. i \subseteq Committed(l)})

\* Writes entries, given by index, to the log of s. What is committed stays.
Store(s, entries) ==
  log' = [log EXCEPT ![s] =
            [i \in Index |-> IF i \in DOMAIN entries \ Committed(log[s])
                             THEN entries[i] ELSE log[s][i]]]
At(i, entry) == [k \in {i} |-> entry]
Part(l, indices) == [i \in indices |-> l[i]]

Become(s, r) == role' = [role EXCEPT ![s] = r]
Send(m) == net' = net \cup {m}
Sent(type) == {m \in net : m.type = type}

Init ==
  /\ term = [s \in Server |-> 1]
  /\ LET first == CHOOSE s \in Server : TRUE
     IN  role = [s \in Server |-> IF s = first THEN "leader" ELSE "follower"]
  /\ log = [s \in Server |-> [i \in Index |-> None]]
  /\ job = [s \in Server |-> [step |-> 0, done |-> TRUE]]
  /\ recovery = [term |-> 1, phase |-> "idle", with |-> {}]
  /\ repair = [step |-> 0, phase |-> "idle", with |-> {}]
  /\ net = {}
  /\ requests = 0

-----------------------------------------------------------------------------
(* Replication. Each index goes its own way: a follower accepts an entry   *)
(* whatever it lacks before it, and a majority commits it.                 *)

ClientRequest(s) ==
  /\ role[s] = "leader"
  /\ requests < MaxRequests /\ Length(log[s]) < MaxIndex
  /\ requests' = requests + 1
  /\ Store(s, At(Length(log[s]) + 1, Entry(term[s], requests + 1)))
  /\ UNCHANGED <<term, role, job, recovery, repair, net>>

\* One message for each entry, so they may overtake each other.
SendEntries(s) ==
  /\ role[s] # "follower"
  /\ \E f \in Server \ {s} :
       net' = net \cup {[type |-> "Append", to |-> {f}, index |-> i,
                         entry |-> log[s][i]] : i \in Pending(log[s])}
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

AcceptEntry(s) ==
  /\ \E m \in Sent("Append") :
       /\ s \in m.to /\ m.entry.term = term[s]
       /\ Store(s, At(m.index, m.entry))
       /\ Send([type |-> "Accepted", term |-> term[s], from |-> s,
                index |-> m.index])
  /\ UNCHANGED <<term, role, job, recovery, repair, requests>>

MarkCommitted(s, i) == log' = [log EXCEPT ![s][i].committed = TRUE]

Commit(s) ==
  /\ role[s] # "follower"
  /\ \E i \in Pending(log[s]) :
       LET acks == {m \in Sent("Accepted") : m.term = term[s] /\ m.index = i}
       IN  /\ {s} \cup {m.from : m \in acks} \in Quorum
           /\ MarkCommitted(s, i)
  /\ UNCHANGED <<term, role, job, recovery, repair, net, requests>>

-----------------------------------------------------------------------------
(* Leader recovery. The coordinator suspects the leader, rightly or not.   *)
(* It fences the servers into a new term and merges the logs of a majority.*)
(* Logs are large, so it asks for their lengths first, and then for no     *)
(* more logs than it needs. A candidate commits the merged log, and only   *)
(* then serves clients.                                                    *)

Replies(type) == {m \in Sent(type) : m.term = recovery.term}
Ordered(s, type) == \E m \in Sent(type) : m.term = term[s] /\ s \in m.to
Advance(phase, servers) ==
  recovery' = [recovery EXCEPT !.phase = phase, !.with = servers]

StartRecovery ==
  /\ recovery.term < MaxTerm
  /\ recovery' = [term |-> recovery.term + 1, phase |-> "measure", with |-> {}]
  /\ Send([type |-> "GetLength", term |-> recovery.term + 1])
  /\ UNCHANGED <<term, role, log, job, repair, requests>>

\* From here on, s ignores the leaders of earlier terms.
Fence(s, t) ==
  /\ t > term[s]
  /\ term' = [term EXCEPT ![s] = t]
  /\ Become(s, "follower")

SendLength(s) ==
  /\ \E m \in Sent("GetLength") :
       /\ Fence(s, m.term)
       /\ Send([type |-> "Length", term |-> m.term, from |-> s,
                length |-> Length(log[s])])
  /\ UNCHANGED <<log, job, recovery, repair, requests>>

\* A bare majority, with the longest logs among those that have answered.
ChooseDonors ==
  /\ recovery.phase = "measure"
  /\ \E best \in SUBSET Replies("Length") :
       LET donors == {m.from : m \in best} IN
       /\ Cardinality(donors) = Cardinality(Server) \div 2 + 1
       /\ \A m \in best, other \in Replies("Length") \ best :
            m.length >= other.length
       /\ Advance("collect", donors)
       /\ Send([type |-> "GetLog", term |-> recovery.term, to |-> donors])
  /\ UNCHANGED <<term, role, log, job, repair, requests>>

SendLog(s) ==
  /\ Ordered(s, "GetLog")
  /\ ~\E m \in Sent("Log") : m.term = term[s] /\ m.from = s
  /\ Send([type |-> "Log", term |-> term[s], from |-> s, log |-> log[s]])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

\* At each index: a committed entry if there is one; else the command of the
\* latest term, proposed again in term t; else, in a hole, NoOp.
Merge(logs, t) ==
  [i \in 1 .. Max({Length(l) : l \in logs}) |->
     LET seen == {l[i] : l \in logs} \ {None}
         sure == {e \in seen : e.committed}
         Latest(S) == CHOOSE e \in S : \A other \in S : other.term <= e.term
     IN  IF sure # {} THEN Latest(sure)
         ELSE Entry(t, IF seen = {} THEN NoOp ELSE Latest(seen).command)]

\* The candidate is a donor with the latest checkpoint.
MergeLogs ==
  /\ recovery.phase = "collect"
  /\ {m.from : m \in Replies("Log")} = recovery.with
  /\ LET logs == {m.log : m \in Replies("Log")} IN
     \E m \in Replies("Log") :
       /\ \A l \in logs : Checkpoint(m.log) >= Checkpoint(l)
       /\ Advance("sync", {m.from})
       /\ Send([type |-> "Install", term |-> recovery.term, to |-> {m.from},
                entries |-> Merge(logs, recovery.term)])
  /\ UNCHANGED <<term, role, log, job, repair, requests>>

InstallLog(s) ==
  /\ role[s] = "follower"
  /\ \E m \in Sent("Install") :
       m.term = term[s] /\ s \in m.to /\ Store(s, m.entries)
  /\ Become(s, "candidate")
  /\ UNCHANGED <<term, job, recovery, repair, net, requests>>

PollCandidate ==
  /\ recovery.phase = "sync"
  /\ Send([type |-> "IsSynced", term |-> recovery.term, to |-> recovery.with])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

IsSynced(s) == role[s] = "candidate" /\ Pending(log[s]) = {}

ReportSync(s) ==
  /\ Ordered(s, "IsSynced") /\ role[s] # "leader"
  /\ Send([type |-> "Synced", term |-> term[s], done |-> IsSynced(s)])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

FinishRecovery ==
  /\ recovery.phase = "sync"
  /\ \E m \in Replies("Synced") : m.done
  /\ Advance("idle", {})
  /\ Send([type |-> "Serve", term |-> recovery.term, to |-> recovery.with])
  /\ UNCHANGED <<term, role, log, job, repair, requests>>

StartServing(s) ==
  /\ role[s] = "candidate" /\ Ordered(s, "Serve")
  /\ Become(s, "leader")
  /\ UNCHANGED <<term, log, job, recovery, repair, net, requests>>

-----------------------------------------------------------------------------
(* Follower recovery. The coordinator probes the servers, and has one that *)
(* lags catch up with the leader in two steps: first the checkpoint, then  *)
(* the committed entries beyond it. Meanwhile it still accepts new entries.*)
(* Steps are numbered through all repairs, so old orders can be ignored.   *)

IsCheckpointStep(step) == step % 2 = 1

Probe ==
  /\ repair.phase = "idle" /\ repair.step < 2 * MaxRepairs
  /\ repair' = [repair EXCEPT !.phase = "probe"]
  /\ Send([type |-> "Probe"])
  /\ UNCHANGED <<term, role, log, job, recovery, requests>>

ReportStatus(s) ==
  /\ Sent("Probe") # {}
  /\ ~\E old \in Sent("Status") : old.from = s
  /\ Send([type |-> "Status", from |-> s, committed |-> Committed(log[s])])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

\* Nobody needs the probe and its answers now, so they leave the network.
OrderNextStep(servers) ==
  /\ repair' = [step |-> repair.step + 1, phase |-> "wait", with |-> servers]
  /\ net' = {m \in net : m.type \notin {"Probe", "Status"}}
              \cup {[type |-> "Order", step |-> repair.step + 1, to |-> servers]}

StartRepair ==
  /\ repair.phase = "probe"
  /\ \E behind, ahead \in Sent("Status") :
       /\ ahead.committed \ behind.committed # {}
       /\ OrderNextStep({behind.from})
  /\ UNCHANGED <<term, role, log, job, recovery, requests>>

TakeOrder(s) ==
  /\ \E m \in Sent("Order") :
       /\ s \in m.to /\ m.step > job[s].step
       /\ job' = [job EXCEPT ![s] = [step |-> m.step, done |-> FALSE]]
  /\ UNCHANGED <<term, role, log, recovery, repair, net, requests>>

Fetch(s) ==
  /\ role[s] = "follower" /\ ~job[s].done
  /\ Send([type |-> "Fetch", term |-> term[s], step |-> job[s].step])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

SendData(s) ==
  /\ role[s] # "follower"
  /\ \E m \in Sent("Fetch") :
       LET indices == IF IsCheckpointStep(m.step) THEN 1 .. Checkpoint(log[s])
                      ELSE Committed(log[s]) IN
       /\ m.term = term[s]
       /\ ~\E old \in Sent("Data") : old.term = m.term /\ old.step = m.step
       /\ Send([type |-> "Data", term |-> term[s], step |-> m.step,
                entries |-> Part(log[s], indices)])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

InstallData(s) ==
  /\ role[s] = "follower" /\ ~job[s].done
  /\ \E m \in Sent("Data") :
       m.term = term[s] /\ m.step = job[s].step /\ Store(s, m.entries)
  /\ job' = [job EXCEPT ![s].done = TRUE]
  /\ UNCHANGED <<term, role, recovery, repair, net, requests>>

PollFollower ==
  /\ repair.phase = "wait"
  /\ Send([type |-> "IsDone", step |-> repair.step])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

ReportDone(s) ==
  /\ job[s].done
  /\ \E m \in Sent("IsDone") : m.step = job[s].step
  /\ Send([type |-> "Done", step |-> job[s].step])
  /\ UNCHANGED <<term, role, log, job, recovery, repair, requests>>

StepIsDone ==
  repair.phase = "wait" /\ \E m \in Sent("Done") : m.step = repair.step

ContinueRepair ==
  /\ StepIsDone /\ IsCheckpointStep(repair.step)
  /\ OrderNextStep(repair.with)
  /\ UNCHANGED <<term, role, log, job, recovery, requests>>

FinishRepair ==
  /\ StepIsDone /\ ~IsCheckpointStep(repair.step)
  /\ repair' = [repair EXCEPT !.phase = "idle", !.with = {}]
  /\ UNCHANGED <<term, role, log, job, recovery, net, requests>>

-----------------------------------------------------------------------------

Replication ==
  \E s \in Server :
    ClientRequest(s) \/ SendEntries(s) \/ AcceptEntry(s) \/ Commit(s)

\* In each of these, first the coordinator's actions and then the servers'.
LeaderRecovery ==
  \/ StartRecovery \/ ChooseDonors \/ MergeLogs
  \/ PollCandidate \/ FinishRecovery
  \/ \E s \in Server : \/ SendLength(s) \/ SendLog(s) \/ InstallLog(s)
                       \/ ReportSync(s) \/ StartServing(s)

FollowerRecovery ==
  \/ Probe \/ StartRepair \/ PollFollower \/ ContinueRepair \/ FinishRepair
  \/ \E s \in Server : \/ ReportStatus(s) \/ TakeOrder(s) \/ Fetch(s)
                       \/ SendData(s) \/ InstallData(s) \/ ReportDone(s)

Next == Replication \/ LeaderRecovery \/ FollowerRecovery

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------

\* In each term, at most one server is candidate or leader.
OneLeaderPerTerm ==
  \A a, b \in Server :
    role[a] # "follower" /\ role[b] # "follower" /\ term[a] = term[b] => a = b

\* No index is committed with two different commands.
CommittedAgree ==
  \A a, b \in Server : \A i \in Committed(log[a]) \cap Committed(log[b]) :
    log[a][i].command = log[b][i].command

\* A candidate or leader has every command committed up to its term.
LeaderCompleteness ==
  \A s, other \in Server : \A i \in Committed(log[other]) :
    role[s] # "follower" /\ log[other][i].term <= term[s] =>
      i \in Filled(log[s]) /\ log[s][i].command = log[other][i].command
=============================================================================
