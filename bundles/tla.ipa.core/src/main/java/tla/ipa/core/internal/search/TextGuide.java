package tla.ipa.core.internal.search;

import java.util.HashMap;
import java.util.Map;

/** Follows a trace of TLC's, given as the text of some variables in each stage. */
final class TextGuide implements Guide {
  private final Values values;
  private final int[] variables;
  private final String[][] stages;
  private final Map<Integer, String> texts = new HashMap<>();

  TextGuide(Values values, int[] variables, String[][] stages) {
    this.values = values;
    this.variables = variables;
    this.stages = stages;
  }

  @Override
  public int length() {
    return stages.length;
  }

  @Override
  public boolean matches(int[] state, int stage) {
    for (int i = 0; i < variables.length; i++) {
      if (!texts.computeIfAbsent(state[variables[i]], values::text).equals(stages[stage][i])) {
        return false;
      }
    }
    return true;
  }
}
