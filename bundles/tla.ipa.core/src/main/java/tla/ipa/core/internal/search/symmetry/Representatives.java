package tla.ipa.core.internal.search.symmetry;

import java.util.Arrays;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's choice of the state that stands for all its images under a symmetry. As in TLC it is
 * the least, variable by variable. Each variable narrows the permutations that may still give it.
 */
public final class Representatives {
  // The first parts of the cache's keys. An image has its permutation there.
  private static final int LEAST = -1;
  private static final int NARROWED = -2;

  private final Values values;
  private final Permutations group;
  private final LossyCache cache;

  /** The number of the one permutation that is left, or a tuple of the numbers of several. */
  private int candidates;

  public Representatives(Values values, Permutations group, int cacheBits) {
    this.values = values;
    this.group = group;
    cache = new LossyCache(cacheBits);
  }

  /** Starts on a new state. */
  public void start() {
    candidates = group.all;
  }

  /** The image of a value that is a whole state. */
  public int of(int value) {
    start();
    return next(value);
  }

  /** The image of the state's next variable in the state that is chosen. */
  public int next(int value) {
    if (!Ids.isStored(candidates)) {
      return image(values.intOf(candidates), value);
    }
    int least = cache.get(LEAST, candidates, value);
    int narrowed = cache.get(NARROWED, candidates, value);
    if (least == Ids.NONE || narrowed == Ids.NONE) {
      return narrow(value);
    }
    candidates = narrowed;
    return least;
  }

  /** The permutations that give the chosen images of the variables so far. */
  public int[] remaining() {
    int[] numbers = Ids.isStored(candidates) ? values.children(candidates) : new int[] {candidates};
    Arrays.setAll(numbers, i -> values.intOf(numbers[i]));
    return numbers;
  }

  private int narrow(int value) {
    int[] numbers = values.children(candidates);
    int least = Ids.NONE;
    int count = 0;
    for (int number : numbers) {
      int image = image(values.intOf(number), value);
      int order = least == Ids.NONE ? -1 : values.order.compareAny(image, least);
      count = order < 0 ? 0 : count;
      if (order <= 0) {
        least = image;
        numbers[count++] = number;
      }
    }
    int narrowed = count == 1 ? numbers[0] : values.tuple(numbers, count);
    cache.put(LEAST, candidates, value, least);
    candidates = cache.put(NARROWED, candidates, value, narrowed);
    return least;
  }

  public int image(int permutation, int value) {
    if (permutation == 0 || !(Ids.isStored(value) || group.moves(value))) {
      return value;
    }
    int known = cache.get(permutation, value, 0);
    return known != Ids.NONE
        ? known
        : cache.put(permutation, value, 0, permuted(permutation, value));
  }

  private int permuted(int permutation, int value) {
    if (!Ids.isStored(value) || values.isNumber(value)) {
      return group.imageOfAtom(permutation, value);
    }
    int size = values.size(value);
    int[] children = new int[size + 1];
    boolean changed = false;
    for (int i = 0; i < size; i++) {
      int child = values.child(value, i);
      children[i] = image(permutation, child);
      changed |= children[i] != child;
    }
    if (values.isSet(value)) {
      return changed ? values.sets.of(children, size) : value;
    }
    if (values.isTuple(value)) {
      return changed ? values.tuple(children, size) : value;
    }
    int domain = values.functions.domain(value);
    int moved = image(permutation, domain);
    int[] ordered = new int[size + 1];
    for (int i = 0; i < size; i++) {
      ordered[values.sets.indexOf(moved, image(permutation, values.child(domain, i)))] =
          children[i];
    }
    return values.functions.on(moved, ordered);
  }
}
