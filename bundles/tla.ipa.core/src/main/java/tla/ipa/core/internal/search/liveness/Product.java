package tla.ipa.core.internal.search.liveness;

import java.util.stream.Stream;

/** A graph of states run in step with a tableau. A node is a state of each. */
final class Product {
  /** Hears of an edge, and says whether to go on to the next. */
  interface EdgeVisitor {
    boolean visit(long target, Tableau.Move move, int label);
  }

  final StateGraph graph;
  final Tableau tableau;

  /** So many low bits of a node are its state of the tableau. */
  private final int shift;

  private final Tableau.Move[][][] moves;

  Product(StateGraph graph, Scenario scenario) {
    this.graph = graph;
    tableau = new Tableau(scenario, graph.labels());
    moves = tableau.moves.toArray(new Tableau.Move[0][][]);
    shift = Integer.SIZE - Integer.numberOfLeadingZeros(moves.length - 1);
  }

  /** All nodes are less. */
  long end() {
    return firstNodeOf(graph.size());
  }

  /** If the state is initial, so is this node. */
  long firstNodeOf(int state) {
    return (long) state << shift;
  }

  int stateOf(long node) {
    return (int) (node >>> shift);
  }

  /** Whether the tableau follows every step in its one state, so that all nodes are reached. */
  boolean isWholeGraph() {
    return moves.length == 1 && Stream.of(moves[0]).allMatch(row -> row.length > 0);
  }

  boolean isStutter(long node, long target) {
    return stateOf(node) == stateOf(target);
  }

  /** Says whether it came to the last edge. */
  boolean visitEdges(long node, EdgeVisitor visitor) {
    int state = stateOf(node);
    Tableau.Move[][] row = moves[(int) (node - firstNodeOf(state))];
    for (long edge = graph.firstEdge(state), end = graph.endOfEdges(edge); edge < end; edge += 2) {
      int label = graph.label(edge);
      for (Tableau.Move move : row[label]) {
        if (!visitor.visit(firstNodeOf(graph.target(edge)) + move.target, move, label)) {
          return false;
        }
      }
    }
    return true;
  }
}
