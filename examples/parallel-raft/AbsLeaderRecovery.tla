-------------------------- MODULE AbsLeaderRecovery --------------------------
(* Replication and leader recovery, with no coordinator and no messages.    *)
EXTENDS Leaders

VARIABLE handedIn \* the log that each server had on entering each term

AbsLeaderRecoveryInit == LeadersInit /\ handedIn = {}

\* To keep the runs small, forget the logs of a term once it has a leader and
\* no server is left in an earlier term.
StillNeeded(logs, terms, leaders) ==
  {h \in logs : \/ \A s \in Server : <<h.term, s>> \notin leaders
                \/ \E s \in Server : terms[s] < h.term}

\* Brute force, in place of two rounds: every server hands in its whole log.
HandIn(s) ==
  \E t \in 2 .. MaxTerm :
    /\ Fence(s, t)
    /\ LET mine == [term |-> t, from |-> s, log |-> log[s]]
       IN  handedIn' = StillNeeded(handedIn \cup {mine}, term', appointed)

\* Any majority will do, whatever the lengths of its logs.
TakeOver(s) ==
  /\ LeadersOf(term[s]) = {}
  /\ \E some \in SUBSET {h \in handedIn : h.term = term[s]} :
       LET donors == {h.from : h \in some} IN
       /\ donors \in Quorum /\ s \in donors
       /\ Store(s, Merge({h.log : h \in some}, term[s]))
  /\ Become(s, "candidate")
  /\ appointed' = appointed \cup {<<term[s], s>>}
  /\ handedIn' = StillNeeded(handedIn, term, appointed')

\* The candidate goes on by itself, with no poll and no order.
Serve(s) == IsSynced(s) /\ Become(s, "leader")

\* The entries that s has or had at index i. An entry gives way only to one
\* that is committed or of a later term, and by then s has handed it in.
Held(s, i) ==
  ({log[s][i]} \cup {h.log[i] : h \in {h \in handedIn : h.from = s}}) \ {None}

Accept(s) ==
  /\ role[s] = "follower"
  /\ \E leader \in LeadersOf(term[s]), i \in Index : \E e \in Held(leader, i) :
       e.term = term[s] /\ Store(s, At(i, Entry(e.term, e.command)))

Decide(s) ==
  /\ role[s] # "follower"
  /\ \E i \in Pending(log[s]) :
       LET Backs(e) == /\ e.command = log[s][i].command
                       /\ e.term = term[s] \/ e.committed
       IN  /\ {q \in Server : \E e \in Held(q, i) : Backs(e)} \in Quorum
           /\ MarkCommitted(s, i)

AbsLeaderRecoveryNext ==
  \E s \in Server : \/ HandIn(s) \/ TakeOver(s) \/ Serve(s)
                    \/ ClientRequest(s) \/ Accept(s) \/ Decide(s)
==============================================================================
