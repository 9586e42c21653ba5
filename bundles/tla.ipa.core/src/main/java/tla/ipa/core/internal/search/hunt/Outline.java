package tla.ipa.core.internal.search.hunt;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * A few summaries, and whether a few actions were taken on the way. States that agree in these,
 * whatever the order of the nodes, count as alike.
 */
final class Outline {
  final List<Summary> summaries;

  /** A bit for each action whose use it notes. */
  final long actions;

  /** The variables that it reads, by {@link CompiledTest#bitOf}. */
  final long variables;

  /** Those on the same nodes stand together. */
  private final Summary[] sorted;

  private final int[] sums;

  Outline(List<Summary> summaries, long actions) {
    this.summaries = List.copyOf(summaries);
    this.actions = actions;
    sorted = summaries.toArray(new Summary[0]);
    Arrays.sort(sorted, Comparator.comparingInt(summary -> summary.part.nodes));
    sums = new int[summaries.stream().mapToInt(summary -> summary.width).max().orElse(0)];
    variables =
        summaries.stream()
            .mapToLong(summary -> CompiledTest.bitOf(summary.part.variable))
            .reduce(0, (first, second) -> first | second);
  }

  /** The same outline, for another table of values. It gives the same keys. */
  Outline on(StateParts parts) {
    return new Outline(Exprs.map(summaries, summary -> summary.on(parts)), actions);
  }

  long keyOf(int[] state, long actionsTaken) {
    long key = HashIndex.mix(actionsTaken & actions);
    for (int i = 0; i < sorted.length; i++) {
      Summary summary = sorted[i];
      int place = summary.placeFor(state);
      for (int node = 0; node < summary.width; node++) {
        sums[node] += summary.cache[place + node];
      }
      if (i + 1 == sorted.length || sorted[i + 1].part.nodes != summary.part.nodes) {
        for (int node = 0; node < summary.width; node++) {
          key += HashIndex.mix(sums[node]);
          sums[node] = 0;
        }
      }
    }
    return key;
  }
}
