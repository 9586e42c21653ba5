package tla.ipa.core.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's way to hash a state under a symmetry too large to try every permutation. It sorts
 * the interchangeable values by the part that each plays in the state, and hashes the image that
 * puts them in that order. Two images of a state may get different hashes, which costs only time.
 */
final class SortedOrbits {
  private static final int CACHE_BITS = 14;
  private static final long ODD = 0x9e3779b97f4a7c15L;

  private final Values values;
  private final SymmetryWatch watch;
  private final LossyCache contents = new LossyCache(CACHE_BITS + 2);
  private final int size;

  /**
   * For each atom: a label for its orbit, its label now, and the sum of the parts that it plays.
   */
  private final long[] orbits;

  private final long[] labels;
  private final long[] roles;

  /**
   * For recent values: the value, then the role of each atom in it, under the labels of the orbits.
   */
  private final long[] cache;

  SortedOrbits(Values values, List<int[]> orbits) {
    this.values = values;
    watch = values.symmetry;
    this.orbits =
        IntStream.range(0, orbits.size())
            .mapToObj(
                i -> IntStream.of(orbits.get(i)).mapToLong(atom -> HashIndex.mix((i + 1L) << 40)))
            .flatMapToLong(labelled -> labelled)
            .toArray();
    size = this.orbits.length;
    labels = new long[size];
    roles = new long[size];
    cache = new long[(size + 1) << CACHE_BITS];
  }

  /** Orders the atoms by their parts in the first values of the array. */
  void sort(int[] state, int count) {
    boolean related = false;
    long[] sums = orbits.clone();
    for (int i = 0; i < count; i++) {
      int content = contentOf(state[i]);
      related |= content > 2;
      for (int atom = 0, at = content == 1 ? 0 : rolesIn(state[i]);
          content > 1 && atom < size;
          atom++) {
        sums[atom] += HashIndex.mix(cache[at + atom] + i + 1);
      }
    }
    System.arraycopy(sums, 0, labels, 0, size);
    // Atoms that look alike may differ in whom they are related to.
    for (int tied = related ? firstTied() : -1; tied >= 0; ) {
      int before = tied;
      refine(state, count);
      tied = firstTied();
      if (tied == before) {
        labels[tied] = HashIndex.mix(labels[tied] + 1);
        tied = firstTied();
      }
    }
    for (int atom = 0; atom < size; atom++) {
      int rank = 0;
      for (int other = 0; other < size; other++) {
        boolean earlier =
            labels[other] < labels[atom] || (labels[other] == labels[atom] && other < atom);
        rank += earlier && orbits[other] == orbits[atom] ? 1 : 0;
      }
      sums[atom] = HashIndex.mix(orbits[atom] + rank);
    }
    System.arraycopy(sums, 0, labels, 0, size);
  }

  private int firstTied() {
    int first = -1;
    for (int atom = 0; atom < size; atom++) {
      for (int other = atom + 1;
          other < size && (first < 0 || labels[atom] < labels[first]);
          other++) {
        first = labels[atom] == labels[other] ? atom : first;
      }
    }
    return first;
  }

  private void refine(int[] state, int count) {
    Arrays.fill(roles, 0);
    for (int i = 0; i < count; i++) {
      if (contentOf(state[i]) > 2) {
        spread(state[i], i + 1);
      }
    }
    for (int atom = 0; atom < size; atom++) {
      labels[atom] = HashIndex.mix(labels[atom] * ODD + roles[atom]);
    }
  }

  private int rolesIn(int value) {
    int at = (int) ((value * ODD) >>> (64 - CACHE_BITS)) * (size + 1);
    if (cache[at] != value) {
      System.arraycopy(orbits, 0, labels, 0, size);
      Arrays.fill(roles, 0);
      spread(value, 0);
      cache[at] = value;
      System.arraycopy(roles, 0, cache, at + 1, size);
    }
    return at + 1;
  }

  /**
   * 1 if it holds no atom, 2 if each of its elements or entries holds at most one, and otherwise 3.
   */
  private int contentOf(int value) {
    if (!Ids.isStored(value)) {
      return watch.indexOf(value) < 0 ? 1 : 2;
    }
    int known = contents.get(value, 0, 0);
    return known != Ids.NONE
        ? known
        : contents.put(value, 0, 0, watch.orbitsIn(value) == 0 ? 1 : relates(value) ? 3 : 2);
  }

  private boolean relates(int value) {
    for (int i = 0; i < values.size(value); i++) {
      if (atomsIn(keyOf(value, i)) + atomsIn(values.child(value, i)) > 1) {
        return true;
      }
    }
    return false;
  }

  private int atomsIn(int value) {
    if (contentOf(value) == 1 || !Ids.isStored(value)) {
      return contentOf(value) - 1;
    }
    return IntStream.range(0, values.size(value))
        .map(i -> atomsIn(keyOf(value, i)) + atomsIn(values.child(value, i)))
        .sum();
  }

  private int keyOf(int value, int index) {
    return values.isSet(value) ? Ids.FALSE : values.functions.keyAt(value, index);
  }

  /** The hash of the value with each atom's label in its place. After a sort, that of its image. */
  long hash(int value) {
    if (!Ids.isStored(value)) {
      int atom = watch.indexOf(value);
      return atom < 0 ? HashIndex.mix(value) : labels[atom];
    } else if (contentOf(value) == 1) {
      return HashIndex.mix(value);
    }
    long sum = ODD * (values.isSet(value) ? 1 : 3);
    for (int i = 0, count = values.size(value); i < count; i++) {
      sum += entryHash(value, i);
    }
    return HashIndex.mix(sum);
  }

  private long entryHash(int value, int index) {
    return HashIndex.mix(hash(keyOf(value, index)) * ODD + hash(values.child(value, index)));
  }

  private void spread(int value, long context) {
    if (!Ids.isStored(value)) {
      int atom = watch.indexOf(value);
      if (atom >= 0) {
        roles[atom] += HashIndex.mix(context + ODD);
      }
    } else if (contentOf(value) > 1) {
      for (int i = 0, count = values.size(value); i < count; i++) {
        long inner = context * ODD + entryHash(value, i);
        spread(keyOf(value, i), inner + 1);
        spread(values.child(value, i), inner + 2);
      }
    }
  }
}
