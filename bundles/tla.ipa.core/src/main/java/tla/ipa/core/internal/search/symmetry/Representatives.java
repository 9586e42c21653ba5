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
  /** The first part of the cache's keys for candidates. An image has its permutation there. */
  private static final int NARROWED = -1;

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
    narrow(value);
    return image(chosen(), value);
  }

  /** The number of a permutation that gives the chosen images of the variables so far. */
  public int chosen() {
    return values.intOf(Ids.isStored(candidates) ? values.child(candidates, 0) : candidates);
  }

  /** Whether every permutation leaves the value as it is. */
  public boolean isFixed(int value) {
    start();
    narrow(value);
    return candidates == group.all;
  }

  /** As {@link #next}, but it builds only as much of the images as it takes to order them. */
  public void narrow(int value) {
    int before = candidates;
    if (!Ids.isStored(before) || !mayMove(value)) {
      return;
    }
    int known = cache.get(NARROWED, before, value);
    if (known != Ids.NONE) {
      candidates = known;
    } else {
      narrowAnew(value);
      cache.put(NARROWED, before, value, candidates);
    }
  }

  private boolean mayMove(int value) {
    return Ids.isStored(value) || group.moves(value);
  }

  /** Functions are ordered by their domains, and then entry by entry. */
  private void narrowAnew(int value) {
    if (values.isTuple(value) || isRecord(value)) {
      for (int i = 0; i < values.size(value) && Ids.isStored(candidates); i++) {
        narrow(values.child(value, i));
      }
      return;
    }
    if (values.isFunction(value)) {
      narrow(values.functions.domain(value));
    }
    if (Ids.isStored(candidates)) {
      narrowByImages(value);
    }
  }

  /** Whether it is a function whose entries stay in their places. */
  private boolean isRecord(int value) {
    boolean fixed = values.isFunction(value);
    for (int i = 0; fixed && i < values.size(value); i++) {
      fixed = !mayMove(values.functions.keyAt(value, i));
    }
    return fixed;
  }

  /** The permutations that give the chosen images of the variables so far. */
  public int[] remaining() {
    int[] numbers = Ids.isStored(candidates) ? values.children(candidates) : new int[] {candidates};
    Arrays.setAll(numbers, i -> values.intOf(numbers[i]));
    return numbers;
  }

  private void narrowByImages(int value) {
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
    if (count < numbers.length) {
      candidates = count == 1 ? numbers[0] : values.tuple(numbers, count);
    }
  }

  public int image(int permutation, int value) {
    if (permutation == 0 || !mayMove(value)) {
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

  /** The work for the images that it has had to make since the last call. */
  long takeWork() {
    return cache.takeWork();
  }
}
