package tla.ipa.core.internal.search.symmetry;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's way to a hash that all images of a state under a symmetry share. Variable by
 * variable, it keeps the permutations whose image has the least hash. It hashes the image of a set
 * or function from those of its elements, so it need not build it.
 */
public final class OrbitHashes extends RenamedHashes {
  private final Permutations group;

  /** Three longs each: the candidates and the value, the hash, and the candidates that are left. */
  private final long[] cache;

  private final int shift;

  /** The number of the one permutation that is left, or a tuple of the numbers of several. */
  private int candidates;

  /** The number, as a value, of the permutation whose images are being hashed. */
  private int permutation;

  /** Keeps the compiler from dropping the reads that fill the processor's cache. */
  long fetched;

  public OrbitHashes(Values values, Permutations group, int cacheBits) {
    super(values);
    this.group = group;

    cache = new long[3 << cacheBits];
    shift = 64 - cacheBits;
  }

  /** Starts on a new state. */
  public void start() {
    candidates = group.all;
  }

  /** Starts on a state whose image under the permutation with that number is to be hashed. */
  public void start(int number) {
    candidates = values.number(number);
  }

  /** The hash of the state's next variable. */
  public long next(int value) {
    if (!Ids.isStored(candidates) || !(Ids.isStored(value) || group.moves(value))) {
      permutation = candidates;
      return hash(value);
    }
    long key = keyOf(candidates, value);
    int at = placeOf(key);
    if (cache[at] != key) {
      long least = narrow(value);
      cache[at] = key;
      cache[at + 1] = least;
      cache[at + 2] = candidates;
    }
    candidates = (int) cache[at + 2];
    return cache[at + 1];
  }

  private static long keyOf(int permutations, int value) {
    return (long) permutations << 32 | (value & 0xffffffffL);
  }

  private int placeOf(long key) {
    return 3 * (int) ((key * ODD) >>> shift);
  }

  private long narrow(int value) {

    int[] numbers = values.children(candidates);
    boolean isAtom = isAtom(value);
    int[] keys = isAtom ? null : keysOf(value);
    int[] children = isAtom ? null : values.children(value);
    long least = Long.MAX_VALUE;
    int count = 0;
    for (int number : numbers) {
      permutation = number;
      long hash = children == null ? hashOfAtom(value) : hashOfImage(keys, children);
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

  @Override
  long hash(int value) {
    if (!Ids.isStored(value) && !group.moves(value)) {
      return HashIndex.mix(value);
    }
    long key = keyOf(permutation, value);
    int at = placeOf(key);
    if (cache[at] != key) {
      long hash =
          isAtom(value) ? hashOfAtom(value) : hashOfImage(keysOf(value), values.children(value));
      cache[at] = key;
      cache[at + 1] = hash;
    }
    return cache[at + 1];
  }

  private boolean isAtom(int value) {
    return !Ids.isStored(value) || values.isNumber(value);
  }

  private long hashOfAtom(int atom) {
    return HashIndex.mix(group.imageOfAtom(values.intOf(permutation), atom));
  }

  private long hashOfImage(int @Nullable [] keys, int[] children) {
    long sum = 0;
    for (int child : children) {
      sum += cache[placeOf(keyOf(permutation, child))];
    }
    fetched += sum;
    return hashOfEntries(keys, children);
  }
}
