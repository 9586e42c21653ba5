---- MODULE GraphViz ----
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
LOCAL INSTANCE IpaLists
LOCAL INSTANCE IpaHost

\* The graph in DOT, with the labels that VL gives its nodes and EL its edges.
DotDiGraph(G, VL(_), EL(_)) ==
  LET Id(member) == ToString(IpaCompute("TLCFP", <<member>>))
      Labelled(start, label) == start \o "[label=" \o ToString(label) \o "];"
      nodes == IpaFold(LAMBDA soFar, member : soFar \o Labelled(Id(member), VL(member)), "", IpaItems(G.node))
  IN "digraph MyGraph {"
       \o IpaFold(LAMBDA soFar, pair : soFar \o Labelled(Id(pair[1]) \o "->" \o Id(pair[2]), EL(pair)),
                  nodes, IpaItems(G.edge))
       \o "}"
====
