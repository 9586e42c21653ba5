package tla.ipa.core.internal.search.hunt;

import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/** Hashes of values that are the same in any table of values. */
final class ContentHashes {
  private static final int BITS = 15;

  private final Values values;
  private final int[] ids = new int[1 << BITS];
  private final long[] hashes = new long[1 << BITS];

  ContentHashes(Values values) {
    this.values = values;
  }

  long ofState(int[] state) {
    long hash = 0;
    for (int value : state) {
      hash = 31 * hash + of(value);
    }
    return HashIndex.mix(hash);
  }

  long of(int value) {
    int place = value * 0x9e3779b9 >>> Integer.SIZE - BITS;
    if (ids[place] != value) {
      long hash = HashIndex.mix(compute(value));
      ids[place] = value;
      hashes[place] = hash;
    }
    return hashes[place];
  }

  private long compute(int value) {
    if (Ids.isName(value)) {
      long hash = Ids.isString(value) ? 1 : 2;
      for (char letter : values.atoms.textOf(value).toCharArray()) {
        hash = HashIndex.mix(hash + letter);
      }
      return hash;
    } else if (!Ids.isStored(value)) {
      return value;
    } else if (values.isNumber(value)) {
      return 2L * values.intOf(value) + 1;
    }
    boolean isSet = values.isSet(value);
    long sum = isSet ? 4 : 8;
    for (int i = 0, size = values.size(value); i < size; i++) {
      long key = isSet ? 0 : of(values.functions.keyAt(value, i));
      sum += HashIndex.mix(31 * key + of(values.child(value, i)));
    }
    return sum;
  }
}
