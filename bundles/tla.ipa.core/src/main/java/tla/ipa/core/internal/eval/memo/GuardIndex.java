package tla.ipa.core.internal.eval.memo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * The parts of a merged tree by the value that each waits for, as in {@code pc = "a"}. Among
 * thousands of actions, a new value of the term then costs only those that it may enable.
 */
final class GuardIndex {
  private final Tree[] parts;

  /** The places of the parts, under NONE for those that may take any value. */
  private final Map<Integer, List<Integer>> places = new HashMap<>();

  /** A number and a string that are waited for, if any is. Each stands for all of its kind. */
  private final Map<Boolean, Integer> samples = new HashMap<>();

  GuardIndex(Tree[] parts) {
    this.parts = parts;
    for (int place = 0; place < parts.length; place++) {
      int awaited = parts[place].awaited;
      places.computeIfAbsent(awaited, same -> new ArrayList<>()).add(place);
      if (awaited != Ids.NONE && !Ids.isUntypedModelValue(awaited)) {
        samples.put(Ids.isString(awaited), awaited);
      }
    }
  }

  /** In their order, the parts but some that {@link Tree#rejects} the value. */
  Tree[] partsFor(int value) {
    if (value == Term.FAILED
        || !samples.values().stream().allMatch(sample -> Tree.canTell(value, sample))) {
      return parts;
    }
    return IntStream.of(value, Ids.NONE)
        .boxed()
        .flatMap(key -> places.getOrDefault(key, List.of()).stream())
        .sorted()
        .map(place -> parts[place])
        .toArray(Tree[]::new);
  }
}
