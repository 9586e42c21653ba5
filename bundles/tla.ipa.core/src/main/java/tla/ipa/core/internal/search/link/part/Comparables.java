package tla.ipa.core.internal.search.link.part;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import tla.ipa.core.internal.eval.value.Order;

/** Values that TLC can compare with each other. Threads may share it. */
final class Comparables {
  private final Set<Integer> known = new HashSet<>();
  private final Set<Integer> ordered;

  Comparables(Order order) {
    ordered = new TreeSet<>(order::compare);
  }

  /** Fails, each time, for a value that cannot be compared with the others. */
  synchronized void add(int value) {
    if (!known.contains(value)) {
      ordered.add(value);
      known.add(value);
    }
  }

  synchronized List<Integer> all() {
    return List.copyOf(ordered);
  }
}
