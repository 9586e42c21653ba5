package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts what the generated specs were like, and remembers the faults that they showed. */
final class Tally {
  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  void count(String label) {
    counts.merge(label, 1, Integer::sum);
  }

  void countIf(boolean condition, String label) {
    if (condition) {
      count(label);
    }
  }

  int of(String label) {
    return counts.getOrDefault(label, 0);
  }

  void fault(String description) {
    count("faults");
    faults.add(description);
    System.out.println("FAULT " + description);
  }

  /** Reports a fault that does not fail the test. */
  void knownLimit(String description) {
    count("known limits");
    System.out.println("KNOWN LIMIT " + description);
  }

  List<String> faults() {
    return faults;
  }

  @Override
  public String toString() {
    return counts.toString();
  }
}
