---- MODULE UndirectedGraphs ----
\* An undirected graph is a record of a set node and a set edge of sets of one or two nodes.
LOCAL INSTANCE Naturals
LOCAL INSTANCE Sequences
LOCAL INSTANCE FiniteSets

LOCAL IpaPaths == INSTANCE IpaGraphs
LOCAL IpaAround(G, n) == IpaPaths!Reached(LAMBDA from, to : {from, to} \in G.edge, G.node, {n})

IsUndirectedGraph(G) ==
  DOMAIN G = {"node", "edge"} /\ \A ends \in G.edge : ends \subseteq G.node /\ Cardinality(ends) \in 1..2
IsLoopFreeUndirectedGraph(G) == IsUndirectedGraph(G) /\ \A ends \in G.edge : Cardinality(ends) = 2
UndirectedGraphs(S) == {[node |-> S, edge |-> links] : links \in SUBSET {{a, b} : a, b \in S}}
UndirectedSubgraph(G) ==
  UNION {{[node |-> part, edge |-> links] : links \in SUBSET {ends \in G.edge : ends \subseteq part}}
          : part \in SUBSET G.node}

Path(G) == {walk \in Seq(G.node) : Len(walk) > 0 /\ \A at \in 2..Len(walk) : {walk[at - 1], walk[at]} \in G.edge}
SimplePath(G) == IpaPaths!Simple(LAMBDA from, to : {from, to} \in G.edge, G.node)
AreConnectedIn(m, n, G) == m \in G.node /\ n \in IpaAround(G, m)
ConnectedComponents(G) == {IpaAround(G, n) : n \in G.node}
IsStronglyConnected(G) == Cardinality(ConnectedComponents(G)) = 1
====
