---- MODULE Rollout ----
\* Every site moves to a new version, or none does. The sites are alike, and only a guard reads heard.
CONSTANT Site
VARIABLES site, plan, heard, wire

Init ==
  /\ site = [s \in Site |-> "idle"]
  /\ plan = "open"
  /\ heard = {}
  /\ wire = {}

Stage(s) ==
  /\ site[s] = "idle"
  /\ site' = [site EXCEPT ![s] = "staged"]
  /\ wire' = wire \cup {[kind |-> "staged", from |-> s]}
  /\ UNCHANGED <<plan, heard>>

Decline(s) ==
  /\ site[s] = "idle"
  /\ site' = [site EXCEPT ![s] = "old"]
  /\ UNCHANGED <<plan, heard, wire>>

Hear ==
  \E m \in wire :
    /\ m.kind = "staged"
    /\ plan = "open"
    /\ heard' = heard \cup {m.from}
    /\ UNCHANGED <<site, plan, wire>>

Announce(version) ==
  /\ plan = "open"
  /\ plan' = "closed"
  /\ wire' = wire \cup {[kind |-> "order", version |-> version]}
  /\ UNCHANGED <<site, heard>>

Launch == heard = Site /\ Announce("new")
Cancel == Announce("old")

Obey(s) ==
  \E m \in wire :
    /\ m.kind = "order"
    /\ site' = [site EXCEPT ![s] = m.version]
    /\ UNCHANGED <<plan, heard, wire>>

Next ==
  \/ Hear
  \/ Launch
  \/ Cancel
  \/ \E s \in Site : Stage(s) \/ Decline(s) \/ Obey(s)

OneVersion == \A s, t \in Site : site[s] = "new" => site[t] # "old"
====
