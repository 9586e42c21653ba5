package tla.ipa.core.internal.search.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Searches breadth first from the states of a way, for a later one of them or for the failure. */
final class ShortCuts {
  private final StepGraph graph;
  private List<Transition> way;
  private boolean shortest;

  ShortCuts(StepGraph graph, List<Transition> way) {
    this.graph = graph;
    this.way = way;
  }

  List<Transition> way() {
    return way;
  }

  /** Whether the search from the root has shown that no way is shorter. */
  boolean isShortest() {
    return shortest;
  }

  /** Spends half of the work on the search from the root, and shares out the rest. */
  ShortCuts search(long work) {
    shortest = searchFrom(0, graph.work() + work / 2);
    long share = work / 2 / way.size();
    for (int start = 1; !shortest && start < way.size() - 1; start++) {
      searchFrom(start, graph.work() + share);
    }
    return this;
  }

  /** Takes the best short cut from the state before that step. True if there can be no better. */
  private boolean searchFrom(int start, long limit) {
    Map<StepGraph.Node, Integer> places = new HashMap<>();
    IntStream.range(start, way.size()).forEach(i -> places.put(way.get(i).from, i));
    Map<StepGraph.Node, Transition> parents = new HashMap<>();
    List<Transition> old = way;
    List<StepGraph.Node> level = List.of(old.get(start).from);
    parents.put(level.get(0), old.get(start));
    for (int length = start + 1; length < way.size() && !level.isEmpty(); length++) {
      List<StepGraph.Node> next = new ArrayList<>();
      for (StepGraph.Node node : level) {
        if (graph.hasSpent(limit)) {
          return false;
        }
        for (Transition step : graph.steps(node)) {
          int rest = graph.ends(step) ? old.size() : places.getOrDefault(step.to, -1);
          if (rest >= 0 && length + old.size() - rest < way.size()) {
            way = new ArrayList<>(old.subList(0, start));
            for (Transition back = step; way.size() < length; back = parents.get(back.from)) {
              way.add(start, Objects.requireNonNull(back));
            }
            way.addAll(old.subList(rest, old.size()));
          }
          if (!graph.ends(step) && parents.putIfAbsent(step.to, step) == null) {
            next.add(step.to);
          }
        }
      }
      level = next;
    }
    return true;
  }
}
