package tla.ipa.core.internal.search.liveness;

import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.OutOfRoomException;

/** A graph of states run in step with a tableau. A node is a state of each. */
final class Product {
  /** Hears of an edge, and says whether to go on to the next. */
  interface EdgeVisitor {
    boolean visit(int target, Tableau.Move move, int label);
  }

  final StateGraph graph;
  final Tableau tableau;

  /** The number of states of the tableau. */
  final int width;

  private final Tableau.Move[][][] moves;

  Product(StateGraph graph, Scenario scenario) {
    this.graph = graph;
    tableau = new Tableau(scenario, graph.labels());
    moves = tableau.moves.toArray(new Tableau.Move[0][][]);
    width = moves.length;
    if ((long) width * graph.size() > Integer.MAX_VALUE - 16) {
      throw new OutOfRoomException("The spec has too many states for a check of this property.");
    }
  }

  int size() {
    return width * graph.size();
  }

  IntStream initialNodes() {
    return IntStream.range(0, graph.initialCount()).map(state -> state * width);
  }

  boolean isStutter(int node, int target) {
    return node / width == target / width;
  }

  /** Says whether it came to the last edge. */
  boolean visitEdges(int node, EdgeVisitor visitor) {
    int state = node / width;
    Tableau.Move[][] row = moves[node - state * width];
    for (int edge = graph.firstEdge(state), end = graph.endOfEdges(state); edge < end; edge += 2) {
      int label = graph.label(edge);
      for (Tableau.Move move : row[label]) {
        if (!visitor.visit(graph.target(edge) * width + move.target, move, label)) {
          return false;
        }
      }
    }
    return true;
  }
}
