package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Numbers the links of a layout. The first takes what is left, the next have one or two nodes each,
 * and any others belong to no node.
 */
public final class Links {
  public static final int REST = 0;

  private final List<Set<Integer>> ends = new ArrayList<>(List.of(Set.of()));
  private final Map<Set<Integer>, Integer> numbers = new HashMap<>();
  private final boolean joined;

  /**
   * Takes the ends of each link with nodes, and the number of the others.
   *
   * @param joined whether the first link takes everything, so that nothing is abstracted
   */
  Links(Collection<Set<Integer>> pairs, int others, boolean joined) {
    this.joined = joined;
    pairs.forEach(pair -> numbers.put(pair, numbers.size() + 1));
    if (!joined) {
      ends.addAll(pairs);
      ends.addAll(Collections.nCopies(others, Set.of()));
    }
  }

  public int count() {
    return ends.size();
  }

  public Set<Integer> endsOf(int link) {
    return ends.get(link);
  }

  public int between(Set<Integer> some) {
    return joining(pairOf(some));
  }

  /** Takes a number from {@link #pairOf}. */
  int joining(int pair) {
    return joined ? REST : pair;
  }

  /** The link that they would have if none were joined. */
  int pairOf(Set<Integer> some) {
    return numbers.getOrDefault(some, REST);
  }

  /** Of those that belong to no node. */
  int other(int index) {
    return joining(numbers.size() + 1 + index);
  }
}
