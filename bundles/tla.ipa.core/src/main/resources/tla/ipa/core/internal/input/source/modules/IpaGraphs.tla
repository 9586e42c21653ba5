---- MODULE IpaGraphs ----
\* Walks along the steps that Linked allows among the nodes.
LOCAL INSTANCE Sequences

\* The starts, and all that they lead to.
Reached(Linked(_, _), nodes, starts) ==
  LET RECURSIVE Grown(_, _)
      Grown(known, newest) ==
        IF newest = {} THEN known
        ELSE UNION {Grown(known \cup further, further)
                     : further \in {{to \in nodes \ known : \E from \in newest : Linked(from, to)}}}
  IN UNION {Grown(first, first) : first \in {starts}}

\* The walks that visit no node twice.
Simple(Linked(_, _), nodes) ==
  LET RECURSIVE Extended(_)
      Extended(walk) ==
        {walk} \cup UNION {Extended(Append(walk, to))
                            : to \in {node \in nodes \ {walk[place] : place \in DOMAIN walk}
                                       : Linked(walk[Len(walk)], node)}}
  IN UNION {Extended(<<node>>) : node \in nodes}
====
