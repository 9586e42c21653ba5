---- MODULE Graphs ----
\* A directed graph is a record of a set node and a set edge of pairs.
EXTENDS Naturals, Sequences, FiniteSets, SequencesExt, Relation

LOCAL IpaPaths == INSTANCE IpaGraphs
LOCAL IpaReach(G, starts) == IpaPaths!Reached(LAMBDA from, to : <<from, to>> \in G.edge, G.node, starts)

EmptyGraph == [node |-> {}, edge |-> {}]
Graphs(S) == {[node |-> S, edge |-> pairs] : pairs \in SUBSET (S \X S)}
GraphUnion(G, H) == [node |-> G.node \cup H.node, edge |-> G.edge \cup H.edge]
Transpose(G) == [node |-> G.node, edge |-> {<<pair[2], pair[1]>> : pair \in G.edge}]
IsDirectedGraph(G) == DOMAIN G = {"node", "edge"} /\ \A pair \in G.edge : pair \in G.node \X G.node
IsUndirectedGraph(G) == IsDirectedGraph(G) /\ Transpose(G) = G
DirectedSubgraph(G) ==
  UNION {{[node |-> part, edge |-> pairs] : pairs \in SUBSET (G.edge \cap (part \X part))} : part \in SUBSET G.node}
UndirectedSubgraph(G) == {part \in DirectedSubgraph(G) : Transpose(part) = part}

Successors(G, n) == {to \in G.node : <<n, to>> \in G.edge}
Predecessors(G, n) == {from \in G.node : <<from, n>> \in G.edge}
AllSuccessors(G, S) == {to \in G.node : \E from \in S : <<from, to>> \in G.edge}
AllPredecessors(G, S) == {from \in G.node : \E to \in S : <<from, to>> \in G.edge}
Descendants(G, n) == IpaReach(G, Successors(G, n))
Ancestors(G, n) == Descendants(Transpose(G), n)
InDegree(G, n) == Cardinality(Predecessors(G, n))
OutDegree(G, n) == Cardinality(Successors(G, n))
Roots(G) == G.node \ AllSuccessors(G, G.node)
Leaves(G) == G.node \ AllPredecessors(G, G.node)

Path(G) == {walk \in Seq(G.node) : Len(walk) > 0 /\ \A at \in 2..Len(walk) : <<walk[at - 1], walk[at]>> \in G.edge}
SimplePath(G) == IpaPaths!Simple(LAMBDA from, to : <<from, to>> \in G.edge, G.node)
AreConnectedIn(m, n, G) == m \in G.node /\ n \in IpaReach(G, {m})
ConnectionsIn(G) == [m, n \in G.node |-> AreConnectedIn(m, n, G)]
IsStronglyConnected(G) == \A from \in G.node : IpaReach(G, {from}) = G.node
HasCycle(G) == \E from \in G.node : from \in Descendants(G, from)
IsDag(G) == IsDirectedGraph(G) /\ ~HasCycle(G)

\* Its edges point towards the root r.
IsTreeWithRoot(G, r) ==
  /\ IsDirectedGraph(G) /\ r \in G.node
  /\ \A from \in G.node : OutDegree(G, from) = (IF from = r THEN 0 ELSE 1) /\ AreConnectedIn(from, r, G)
IsBipartiteWithPartitions(G, U, V) ==
  /\ U \cap V = {}
  /\ \A member \in G.node : member \in U \/ member \in V
  /\ \A pair \in G.edge : pair \in U \X V \/ pair \in V \X U
====
