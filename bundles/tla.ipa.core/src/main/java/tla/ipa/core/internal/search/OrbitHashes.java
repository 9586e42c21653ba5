package tla.ipa.core.internal.search;

import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's way to a hash that all images of a state under a symmetry share. Variable by
 * variable, it keeps the permutations whose image has the least hash. It hashes the image of a set
 * or function from those of its elements, so it need not build it.
 */
final class OrbitHashes {
  private final Values values;
  private final Permutations group;
  private final Representatives images;

  /** Three longs each: the candidates and the value, the hash, and the candidates that are left. */
  private final long[] cache;

  private final int shift;

  /** The number of the one permutation that is left, or a tuple of the numbers of several. */
  private int candidates;

  OrbitHashes(Values values, Permutations group, Representatives images, int cacheBits) {
    this.values = values;
    this.group = group;
    this.images = images;
    cache = new long[3 << cacheBits];
    shift = 64 - cacheBits;
  }

  /** Starts on a new state. */
  void start() {
    candidates = group.all;
  }

  /** Whether every permutation leaves the value as it is. */
  boolean isFixed(int value) {
    start();
    next(value);
    return candidates == group.all;
  }

  /** The hash of the state's next variable. */
  long next(int value) {
    if (!Ids.isStored(value) && !group.moves(value)) {
      return HashIndex.mix(value);
    }
    long key = (long) candidates << 32 | (value & 0xffffffffL);
    int at = 3 * (int) ((key * 0x9e3779b97f4a7c15L) >>> shift);
    if (cache[at] != key) {
      cache[at + 1] = narrow(value);
      cache[at + 2] = candidates;
      cache[at] = key;
    }
    candidates = (int) cache[at + 2];
    return cache[at + 1];
  }

  private long narrow(int value) {
    if (!Ids.isStored(candidates)) {
      return hash(values.intOf(candidates), value);
    }
    int[] numbers = values.children(candidates);
    long least = Long.MAX_VALUE;
    int count = 0;
    for (int number : numbers) {
      long hash = hash(values.intOf(number), value);
      count = hash < least ? 0 : count;
      if (hash <= least) {
        least = hash;
        numbers[count++] = number;
      }
    }
    candidates =
        count == numbers.length
            ? candidates
            : count == 1 ? numbers[0] : values.tuple(numbers, count);
    return least;
  }

  private long hash(int permutation, int value) {
    if (!Ids.isStored(value) || values.isNumber(value)) {
      return HashIndex.mix(images.image(permutation, value));
    }
    boolean isSet = values.isSet(value);

    long sum = HashIndex.mix(isSet ? 1L << 40 : 1L << 41);
    for (int i = 0, size = values.size(value); i < size; i++) {
      long key = isSet ? 0 : images.image(permutation, values.functions.keyAt(value, i));
      int child = images.image(permutation, values.child(value, i));
      sum += HashIndex.mix(HashIndex.mix(key << 32 | (child & 0xffffffffL)) + 1);
    }
    return sum;
  }
}
