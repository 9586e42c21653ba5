package tla.ipa.core.internal.search.link.part;

import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * What can be asked of a {@link CollectionView} a link at a time. Each is made up of a share for
 * each element, in any order. A share that is {@link CollectionView#UNKNOWN} makes the whole so.
 */
public enum Measure {
  /** TRUE. */
  DEFINED,
  /** TRUE, if all entries are positive numbers. */
  IS_BAG,
  /** Whether it has an element. */
  ANY,
  SIZE,
  /** The sum of a bag's counts. */
  COPIES,
  /** The function from each element to its entry. */
  CONTENT;

  /** Of an empty view. */
  public int unit(Values values) {
    switch (this) {
      case ANY:
        return Ids.FALSE;
      case SIZE:
      case COPIES:
        return values.number(0);
      case CONTENT:
        return values.tuple();
      default:
        return Ids.TRUE;
    }
  }

  /** The entry is NONE if the view lacks the element. */
  public int share(Values values, int element, int entry) {
    if (entry == Ids.NONE || Ids.isPlaceholder(entry)) {
      return entry == Ids.NONE ? unit(values) : entry;
    } else if (this == IS_BAG || this == COPIES) {
      boolean counts = values.isNumber(entry) && values.intOf(entry) > 0;
      return !counts ? CollectionView.UNKNOWN : this == COPIES ? entry : Ids.TRUE;
    } else if (this == CONTENT) {
      return values.functions.ofPairs(new int[] {element}, new int[] {entry});
    }
    return this == SIZE ? values.number(1) : Ids.TRUE;
  }

  public int plus(Values values, int first, int second) {
    if (first == CollectionView.UNKNOWN || second == CollectionView.UNKNOWN) {
      return CollectionView.UNKNOWN;
    } else if (this == SIZE || this == COPIES) {
      long sum = (long) values.intOf(first) + values.intOf(second);
      return sum == (int) sum ? values.number((int) sum) : CollectionView.UNKNOWN;
    } else if (this == CONTENT) {
      return values.functions.merge(first, second);
    }
    return first == Ids.TRUE ? first : second;
  }
}
