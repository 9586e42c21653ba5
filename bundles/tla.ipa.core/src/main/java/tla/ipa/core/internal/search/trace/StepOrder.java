package tla.ipa.core.internal.search.trace;

import java.util.ArrayList;
import java.util.List;

/** Puts each step right after the last one that it depends on, such as a receipt after its send. */
final class StepOrder {
  private StepOrder() {}

  /** The states between may differ, but the last step and its two states stay. */
  static List<Transition> grouped(StepGraph graph, List<Transition> given, long work) {
    long limit = graph.work() + work;
    List<Transition> way = given;
    for (int index = 2; index < way.size() - 1 && !graph.hasSpent(limit); index++) {
      List<Transition> moved = new ArrayList<>(way);
      int at = index;
      while (at > 1 && swap(graph, moved, at)) {
        at--;
      }
      // A step that depends on none stays where it is.
      way = at > 1 ? moved : way;
    }
    return way;
  }

  /** Exchanges the step with the one before it, if that leads to the same state. */
  private static boolean swap(StepGraph graph, List<Transition> way, int at) {
    Transition earlier = way.get(at - 1);
    Transition later = way.get(at);
    Transition first = graph.mostLike(later, earlier.from, 0);
    if (first == null || graph.ends(first) || first.to.equals(earlier.to)) {
      return false;
    }
    for (Transition second : graph.steps(first.to, earlier.action)) {
      if (second.to.equals(later.to) && graph.useOf(second) == Transition.Use.PASSES) {
        way.set(at - 1, first);
        way.set(at, second);
        return true;
      }
    }
    return false;
  }
}
