package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the spec printed in all the runs of a check. */
final class Prints {
  private static final int LIMIT = 1_000;

  private final List<String> values = new ArrayList<>();
  private boolean shortened;

  /** Runs evaluate the same formulas, so what an earlier run printed is not repeated. */
  synchronized void add(List<String> ofOneRun) {
    Set<String> known = new HashSet<>(values);
    for (String value : ofOneRun) {
      if (!known.contains(value)) {
        shortened |= values.size() == LIMIT;
        if (!shortened) {
          values.add(value);
        }
      }
    }
  }

  synchronized List<String> all() {
    List<String> all = new ArrayList<>(values);
    if (shortened) {
      all.add("[only the first " + LIMIT + " values are shown]");
    }
    return all;
  }
}
