package tla.ipa.core.internal.analysis.counter;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.spec.Background;

/**
 * The numbers in a state that the spec only copies, compares and raises by one, such as terms.
 * Their order matters, and their small gaps, but not their size. See docs/reference/soundness.md.
 */
public final class Counters {

  private final Map<String, Sort> sorts = new TreeMap<>();

  /**
   * Finds them in the variables that a run tracks.
   *
   * @param formulas its actions in normal form, its properties and its constraints
   */
  public Counters(List<Expr> formulas, Set<String> tracked, Background background) {
    Flows flows = new Flows(background);
    if (flows.follow(formulas)) {
      for (String variable : tracked) {
        if (flows.sortOf(variable).holdsCounters()) {
          sorts.put(variable, flows.sortOf(variable));
        }
      }
    }
  }

  /** By name, the variables that hold a counter. */
  public Map<String, Sort> sorts() {
    return Collections.unmodifiableMap(sorts);
  }
}
