package tla.ipa.core.internal.search.symmetry;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.search.key.StateView;

/**
 * Tells states apart as their {@link tla.ipa.core.internal.search.key.StateKey} does, but by 128
 * bits that follow from their content. So it is the same in every process that has the names in the
 * same order, wherever that has stored the values. It is for one thread.
 */
public final class ContentKey {
  private static final int CACHE_BITS = 17;
  private static final long ODD = 0x9e3779b97f4a7c15L;
  private static final long OTHER_ODD = 0xc2b2ae3d27d4eb4fL;

  /** A value with more parts than this waits until few permutations are left. */
  private static final int SMALL = 5;

  private final Values values;
  private final StateView view;
  private final Evaluation evaluation;
  private final @Nullable Permutations group;
  private final @Nullable Representatives representatives;

  /** Three longs each: the permutation and the value, and the two halves of the image's hash. */
  private final long[] cache = new long[3 << CACHE_BITS];

  /** The permutations whose image has the least hash so far. */
  private final int[] left;

  private int leftCount;

  /** The hash of the value that was asked for last. */
  private long high;

  private long low;

  private long keyHigh;
  private long keyLow;

  /** The run may have a declared symmetry, but no found one. */
  public ContentKey(Values values, RunSymmetry symmetry, StateView view, Evaluation evaluation) {
    this.values = values;
    this.view = view;
    this.evaluation = evaluation;
    group = symmetry.permutations;
    representatives = symmetry.newRepresentatives(16);
    left = new int[group == null ? 1 : group.order()];
  }

  public long high() {
    return keyHigh;
  }

  public long low() {
    return keyLow;
  }

  /** Works out the key of the state, whose variables start the array. */
  public void set(int[] given) {
    int[] state = given;
    boolean byImage =
        representatives != null && (view.formulas.length > 0 || !areUnviewedFixed(state));
    if (representatives != null && byImage) {
      state = given.clone();
      representatives.start();
      for (int variable : view.tracked) {
        state[variable] = representatives.next(given[variable]);
      }
    }
    keyHigh = byImage ? 1 : 0;
    keyLow = 0;
    startWith(byImage ? 1 : left.length);
    for (int pass = 0; pass < 2; pass++) {
      for (int variable : view.variables) {
        if (isLarge(state[variable]) == (pass == 1)) {
          add(variable, state[variable]);
        }
      }
    }
    for (int i = 0; i < view.formulas.length; i++) {
      evaluation.setNext(state, 0);
      add(-1 - i, view.formulas[i].value(evaluation));
    }
  }

  private boolean isLarge(int value) {
    return group != null && hasParts(value) && values.size(value) > SMALL;
  }

  private boolean hasParts(int value) {
    return Ids.isStored(value) && !values.isNumber(value);
  }

  private boolean areUnviewedFixed(int[] state) {
    for (int variable : view.unviewed) {
      startWith(left.length);
      narrow(state[variable]);
      if (leftCount < left.length) {
        return false;
      }
    }
    return true;
  }

  private void startWith(int permutations) {
    for (leftCount = 0; leftCount < permutations; leftCount++) {
      left[leftCount] = leftCount;
    }
  }

  private void add(int place, int value) {
    narrow(value);
    keyHigh += HashIndex.mix(high + place * ODD);
    keyLow += HashIndex.mix(low + place * OTHER_ODD);
  }

  /** Keeps the permutations that give the value its least hash, and leaves that as the last. */
  private void narrow(int value) {
    hash(left[0], value);
    if (leftCount == 1 || (!Ids.isStored(value) && !Ids.isName(value))) {
      return;
    }
    long leastHigh = high;
    long leastLow = low;
    int count = 1;
    for (int i = 1; i < leftCount; i++) {
      hash(left[i], value);
      if (high < leastHigh || (high == leastHigh && low < leastLow)) {
        leastHigh = high;
        leastLow = low;
        count = 0;
      }
      if (high == leastHigh && low == leastLow) {
        left[count++] = left[i];
      }
    }
    leftCount = count;
    high = leastHigh;
    low = leastLow;
  }

  private void hash(int permutation, int value) {
    if (!Ids.isStored(value) && (permutation == 0 || !Ids.isName(value))) {
      hashOfLeaf(value);
      return;
    }
    long key = (long) permutation << 32 | (value & 0xffffffffL);
    int at = 3 * (int) (key * ODD >>> Long.SIZE - CACHE_BITS);
    if (cache[at] != key) {
      compute(permutation, value);
      cache[at] = key;
      cache[at + 1] = high;
      cache[at + 2] = low;
    }
    high = cache[at + 1];
    low = cache[at + 2];
  }

  private void hashOfLeaf(long leaf) {
    high = HashIndex.mix(leaf + ODD);
    low = HashIndex.mix(leaf + OTHER_ODD);
  }

  private void compute(int permutation, int value) {
    if (!Ids.isStored(value)) {
      hashOfLeaf(Objects.requireNonNull(group).imageOfAtom(permutation, value));
      return;
    } else if (values.isNumber(value)) {
      hashOfLeaf(values.intOf(value) + (1L << 40));
      return;
    }
    boolean isSet = values.isSet(value);
    int[] children = values.children(value);
    int[] keys = isSet ? children : values.children(values.functions.domain(value));
    long highSum = isSet ? 1 : 2;
    long lowSum = highSum;
    for (int i = 0; i < children.length; i++) {
      hash(permutation, children[i]);
      long highPart = high;
      long lowPart = low;
      if (!isSet) {
        hash(permutation, keys[i]);
        highPart += high * ODD;
        lowPart += low * OTHER_ODD;
      }
      highSum += HashIndex.mix(highPart);
      lowSum += HashIndex.mix(lowPart);
    }
    high = HashIndex.mix(highSum);
    low = HashIndex.mix(lowSum);
  }
}
