---- MODULE SVG ----
LOCAL INSTANCE Integers
LOCAL INSTANCE Sequences
LOCAL INSTANCE TLC
LOCAL INSTANCE IpaLists
LOCAL INSTANCE IpaHost
LOCAL INSTANCE IpaFiles

SVGElem(tag, attributes, inside, words) == [name |-> tag, attrs |-> attributes, children |-> inside, innerText |-> words]
LOCAL IpaSpelled(numbers) == [key \in DOMAIN numbers |-> ToString(numbers[key])]
LOCAL IpaShape(tag, numbers, attrs) == SVGElem(tag, IpaSpelled(numbers) @@ attrs, <<>>, "")

Line(x1, y1, x2, y2, attrs) == IpaShape("line", [x1 |-> x1, y1 |-> y1, x2 |-> x2, y2 |-> y2], attrs)
Circle(cx, cy, r, attrs) == IpaShape("circle", [cx |-> cx, cy |-> cy, r |-> r], attrs)
Rect(x, y, w, h, attrs) == IpaShape("rect", [x |-> x, y |-> y, width |-> w, height |-> h], attrs)
Image(x, y, w, h, href, attrs) ==
  IpaShape("image", [x |-> x, y |-> y, width |-> w, height |-> h], ("xlink:href" :> href) @@ attrs)
Text(x, y, text, attrs) == SVGElem("text", IpaSpelled([x |-> x, y |-> y]) @@ attrs, <<>>, text)
Group(children, attrs) == SVGElem("g", attrs, children, "")
Svg(children, attrs) == SVGElem("svg", attrs, children, "")
SVGDoc(children, left, top, w, h, attrs) ==
  LET box == IpaFold(LAMBDA soFar, number : soFar \o " " \o ToString(number), ToString(left), <<top, w, h>>)
  IN Svg(<<children>>, [viewBox |-> box, xmlns |-> "http://www.w3.org/2000/svg"]
                         @@ ("xmlns:xlink" :> "http://www.w3.org/1999/xlink") @@ attrs)

SVGElemToString(elem) == IpaCompute("SVGElemToString", <<elem>>)
SVGSerialize(svg, prefix, frame) ==
  IpaEffect("Serialize",
            <<SVGElemToString(svg), prefix \o IpaCompute("zeroPadN", <<frame, 3>>) \o ".svg",
              [format |-> "TXT", charset |-> "UTF-8", openOptions |-> <<"CREATE", "WRITE", "TRUNCATE_EXISTING">>]>>)

\* The place of node n of m on a circle.
NodeOfRingNetwork(cx, cy, r, n, m) == IpaCompute("NodeOfRingNetwork", <<cx, cy, r, n, m>>)
PointOnLine(from, to, segment) == IpaCompute("PointOnLine", <<from, to, segment>>)

\* Always a ring, whatever layout the options name.
NodesOfDirectedMultiGraph(nodes, edges, options) ==
  LET ring == IpaItems(nodes)
      side == IF options.view_width < options.view_height THEN options.view_width ELSE options.view_height
  IN [member \in nodes |->
        NodeOfRingNetwork(options.view_width \div 2, options.view_height \div 2, (2 * side) \div 5,
                          CHOOSE place \in DOMAIN ring : ring[place] = member, Len(ring))]
====
