-------------------------------- MODULE Raft --------------------------------
(* Raft with pre-vote and restarts, on a fixed set of servers.             *)
(*                                                                         *)
(* `net` holds every message ever sent. A server may handle a message late,*)
(* twice or never, so the network delays, reorders, duplicates and loses.  *)
(* A refusal that would change nothing at its receiver is not sent.        *)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS
  Server,
  None,
  MaxTimeouts, \* how many elections may be attempted, by all servers together
  MaxRequests  \* how many commands clients may submit

VARIABLES
  \* On each server's disk.
  term,
  votedFor,    \* whom it voted for in its term, or None
  log,         \* a sequence of [term, command]
  \* In each server's memory.
  role,
  commitIndex, \* how much of its log it knows to be committed
  nextIndex,   \* of a leader: the next entry to send to each server
  matchIndex,  \* of a leader: how much of its log each server has confirmed
  \* The world around them.
  net,
  timeouts,
  requests

vars == <<term, votedFor, log, role, commitIndex, nextIndex, matchIndex,
          net, timeouts, requests>>

Quorum == {Q \in SUBSET Server : 2 * Cardinality(Q) > Cardinality(Server)}
Everyone(value) == [s \in Server |-> value]
Prefix(l, n) == SubSeq(l, 1, n)
TermAt(l, i) == IF i = 0 THEN 0 ELSE l[i].term
Holds(l, i, t) == i <= Len(l) /\ TermAt(l, i) = t

\* Elections compare logs by their last entries.
Tip(l) == [term |-> TermAt(l, Len(l)), index |-> Len(l)]
AsRecent(a, b) == a.term > b.term \/ (a.term = b.term /\ a.index >= b.index)

Init ==
  /\ term = Everyone(0)
  /\ votedFor = Everyone(None)
  /\ log = Everyone(<<>>)
  /\ role = Everyone("follower")
  /\ commitIndex = Everyone(0)
  /\ nextIndex = Everyone(Everyone(1))
  /\ matchIndex = Everyone(Everyone(0))
  /\ net = {}
  /\ timeouts = 0
  /\ requests = 0

\* Every message has a `type`, the sender's `term`, `from`, and a set `to`.
Send(m) == net' = net \cup {m}
IsFor(s, m) == s \in m.to /\ m.term = term[s]

\* The servers that answered s with this type of message in its term, and s.
Backers(s, type) ==
  {s} \cup {m.from : m \in {m \in net : m.type = type /\ IsFor(s, m)}}

Become(s, r) == role' = [role EXCEPT ![s] = r]
SetTerm(s, t) == term' = [term EXCEPT ![s] = t]
SetVote(s, v) == votedFor' = [votedFor EXCEPT ![s] = v]

ForgetProgress(s) ==
  /\ nextIndex' = [nextIndex EXCEPT ![s] = Everyone(1)]
  /\ matchIndex' = [matchIndex EXCEPT ![s] = Everyone(0)]

\* A request from a later term makes its receiver a follower in that term.
\* Each of the three parts below does this for its own types of request.
UpdateTerm(s, types) ==
  /\ \E m \in net :
       /\ m.type \in types /\ s \in m.to
       /\ m.term > term[s]
       /\ SetTerm(s, m.term)
  /\ Become(s, "follower") /\ SetVote(s, None) /\ ForgetProgress(s)
  /\ UNCHANGED <<log, commitIndex, net, timeouts, requests>>

-----------------------------------------------------------------------------
(* PreVote. A server that hears no leader first asks whether it could win. *)
(* It raises its term only if a majority says so, and so a server that is  *)
(* cut off does not come back with a term that deposes a healthy leader.   *)

Timeout(s) ==
  /\ role[s] # "leader"
  /\ timeouts < MaxTimeouts
  /\ timeouts' = timeouts + 1
  /\ Send([type |-> "PreVote", term |-> term[s], from |-> s,
           to |-> Server \ {s}, tip |-> Tip(log[s])])
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, nextIndex,
                 matchIndex, requests>>

TermFromPreVote(s) == UpdateTerm(s, {"PreVote"})

\* This promises nothing, so a server may grant it to several others.
GrantPreVote(s) ==
  /\ role[s] # "leader"
  /\ \E m \in net :
       /\ m.type = "PreVote" /\ IsFor(s, m)
       /\ AsRecent(m.tip, Tip(log[s]))
       /\ Send([type |-> "PreVoteGranted", term |-> term[s], from |-> s,
                to |-> {m.from}])
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, nextIndex,
                 matchIndex, timeouts, requests>>

StandForElection(s) ==
  /\ role[s] # "leader"
  /\ Become(s, "candidate") /\ SetTerm(s, term[s] + 1) /\ SetVote(s, s)

BecomeCandidate(s) ==
  /\ Backers(s, "PreVoteGranted") \in Quorum
  /\ StandForElection(s)
  /\ UNCHANGED <<log, commitIndex, nextIndex, matchIndex, net, timeouts,
                 requests>>

-----------------------------------------------------------------------------
(* Vote. A server has one vote in each term, and gives it only to a        *)
(* candidate whose log is as recent as its own. A majority makes a leader. *)

RequestVote(s) ==
  /\ role[s] = "candidate"
  /\ Send([type |-> "Vote", term |-> term[s], from |-> s,
           to |-> Server \ {s}, tip |-> Tip(log[s])])
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, nextIndex,
                 matchIndex, timeouts, requests>>

TermFromVote(s) == UpdateTerm(s, {"Vote"})

GrantVote(s) ==
  /\ \E m \in net :
       /\ m.type = "Vote" /\ IsFor(s, m)
       /\ votedFor[s] \in {None, m.from}
       /\ AsRecent(m.tip, Tip(log[s]))
       /\ SetVote(s, m.from)
       /\ Send([type |-> "VoteGranted", term |-> term[s], from |-> s,
                to |-> {m.from}])
  /\ UNCHANGED <<term, log, role, commitIndex, nextIndex, matchIndex,
                 timeouts, requests>>

TakeOffice(s) ==
  /\ role[s] = "candidate"
  /\ Become(s, "leader")
  /\ nextIndex' = [nextIndex EXCEPT ![s] = Everyone(Len(log[s]) + 1)]

BecomeLeader(s) ==
  /\ Backers(s, "VoteGranted") \in Quorum
  /\ TakeOffice(s)
  /\ UNCHANGED <<term, votedFor, log, commitIndex, matchIndex, net, timeouts,
                 requests>>

-----------------------------------------------------------------------------
(* Replication. A leader sends one entry at a time, with the term of the   *)
(* entry before it, and backs up until the follower's log has that one.    *)

\* Commands are numbered, so no two are alike.
ClientRequest(s) ==
  /\ role[s] = "leader"
  /\ requests < MaxRequests
  /\ requests' = requests + 1
  /\ log' = [log EXCEPT ![s] =
               Append(@, [term |-> term[s], command |-> requests + 1])]
  /\ UNCHANGED <<term, votedFor, role, commitIndex, nextIndex, matchIndex,
                 net, timeouts>>

SendEntry(s, f) ==
  LET i == nextIndex[s][f] IN
  /\ role[s] = "leader" /\ f # s
  /\ i <= Len(log[s])
  /\ Send([type |-> "Append", term |-> term[s], from |-> s, to |-> {f},
           index |-> i, entry |-> log[s][i],
           prevTerm |-> TermAt(log[s], i - 1)])
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, nextIndex,
                 matchIndex, timeouts, requests>>

TermFromLeader(s) == UpdateTerm(s, {"Append", "Commit"})

\* A candidate gives up when it hears from the leader of its term.
Concede(s) ==
  /\ role[s] = "candidate"
  /\ \E m \in net : m.type \in {"Append", "Commit"} /\ IsFor(s, m)
  /\ Become(s, "follower")
  /\ UNCHANGED <<term, votedFor, log, commitIndex, nextIndex, matchIndex,
                 net, timeouts, requests>>

\* An entry that conflicts is dropped, and all that follow it.
AcceptEntry(s) ==
  /\ role[s] = "follower"
  /\ \E m \in net :
       /\ m.type = "Append" /\ IsFor(s, m)
       /\ Holds(log[s], m.index - 1, m.prevTerm)
       /\ log' = [log EXCEPT ![s] =
                    IF Holds(@, m.index, m.entry.term) THEN @
                    ELSE Append(Prefix(@, m.index - 1), m.entry)]
       /\ Send([type |-> "Accepted", term |-> term[s], from |-> s,
                to |-> {m.from}, index |-> m.index])
  /\ UNCHANGED <<term, votedFor, role, commitIndex, nextIndex, matchIndex,
                 timeouts, requests>>

RejectEntry(s) ==
  /\ role[s] = "follower"
  /\ \E m \in net :
       /\ m.type = "Append" /\ IsFor(s, m)
       /\ ~Holds(log[s], m.index - 1, m.prevTerm)
       /\ Send([type |-> "Rejected", term |-> term[s], from |-> s,
                to |-> {m.from}, index |-> m.index])
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, nextIndex,
                 matchIndex, timeouts, requests>>

MoveOn(s) ==
  /\ role[s] = "leader"
  /\ \E m \in net :
       /\ m.type = "Accepted" /\ IsFor(s, m)
       /\ m.index > matchIndex[s][m.from]
       /\ matchIndex' = [matchIndex EXCEPT ![s][m.from] = m.index]
       /\ nextIndex' = [nextIndex EXCEPT ![s][m.from] = m.index + 1]
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, net, timeouts,
                 requests>>

BackUp(s) ==
  /\ role[s] = "leader"
  /\ \E m \in net :
       /\ m.type = "Rejected" /\ IsFor(s, m)
       /\ m.index = nextIndex[s][m.from]
       /\ m.index > matchIndex[s][m.from] + 1
       /\ nextIndex' = [nextIndex EXCEPT ![s][m.from] = m.index - 1]
  /\ UNCHANGED <<term, votedFor, log, role, commitIndex, matchIndex, net,
                 timeouts, requests>>

\* A leader counts copies only for an entry of its own term. It announces
\* the commit in a heartbeat: an append with no entry.
Commit(s) ==
  /\ role[s] = "leader"
  /\ \E i \in commitIndex[s] + 1 .. Len(log[s]) :
       /\ log[s][i].term = term[s]
       /\ {s} \cup {f \in Server : matchIndex[s][f] >= i} \in Quorum
       /\ commitIndex' = [commitIndex EXCEPT ![s] = i]
       /\ Send([type |-> "Commit", term |-> term[s], from |-> s,
                to |-> Server \ {s}, index |-> i])
  /\ UNCHANGED <<term, votedFor, log, role, nextIndex, matchIndex, timeouts,
                 requests>>

LearnCommit(s) ==
  /\ role[s] = "follower"
  /\ \E m \in net :
       /\ m.type = "Commit" /\ IsFor(s, m)
       /\ m.index > commitIndex[s]
       /\ Holds(log[s], m.index, m.term)
       /\ commitIndex' = [commitIndex EXCEPT ![s] = m.index]
  /\ UNCHANGED <<term, votedFor, log, role, nextIndex, matchIndex, net,
                 timeouts, requests>>

\* Only the disk survives. A server may restart any number of times.
Restart(s) ==
  /\ Become(s, "follower") /\ ForgetProgress(s)
  /\ commitIndex' = [commitIndex EXCEPT ![s] = 0]
  /\ UNCHANGED <<term, votedFor, log, net, timeouts, requests>>

-----------------------------------------------------------------------------

PreVote(s) ==
  Timeout(s) \/ TermFromPreVote(s) \/ GrantPreVote(s) \/ BecomeCandidate(s)

Vote(s) ==
  RequestVote(s) \/ TermFromVote(s) \/ GrantVote(s) \/ BecomeLeader(s)

Replication(s) ==
  \/ ClientRequest(s) \/ (\E f \in Server : SendEntry(s, f))
  \/ TermFromLeader(s) \/ Concede(s) \/ AcceptEntry(s) \/ RejectEntry(s)
  \/ MoveOn(s) \/ BackUp(s) \/ Commit(s) \/ LearnCommit(s)

Next == \E s \in Server : PreVote(s) \/ Vote(s) \/ Replication(s) \/ Restart(s)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------

\* No term has two leaders.
ElectionSafety ==
  \A a, b \in Server :
    role[a] = "leader" /\ role[b] = "leader" /\ term[a] = term[b] => a = b

\* Logs that have the same term at an index are equal up to that index.
LogMatching ==
  \A a, b \in Server : \A i \in DOMAIN log[a] \cap DOMAIN log[b] :
    log[a][i].term = log[b][i].term => Prefix(log[a], i) = Prefix(log[b], i)

\* A server still has what it committed, and no other commits anything else.
CommittedAgree ==
  \A a, b \in Server :
    commitIndex[a] <= commitIndex[b] =>
      /\ commitIndex[b] <= Len(log[b])
      /\ commitIndex[a] <= Len(log[a])
      /\ Prefix(log[a], commitIndex[a]) = Prefix(log[b], commitIndex[a])
=============================================================================
