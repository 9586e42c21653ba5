package tla.ipa.core.internal.search.symmetry;

import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Values;

/**
 * Hashes the value that would come of renaming the atoms in another. The hash of a set or function
 * is a sum over its entries, so the renamed value need not be sorted or built.
 */
abstract class RenamedHashes {
  static final long ODD = 0x9e3779b97f4a7c15L;

  final Values values;

  RenamedHashes(Values values) {
    this.values = values;
  }

  /** For any value, under the renaming that is in force. */
  abstract long hash(int value);

  /** For a set or a function. */
  final long hashOfEntries(int value) {
    boolean isSet = values.isSet(value);
    long sum = ODD * (isSet ? 1 : 3);
    for (int i = 0, count = values.size(value); i < count; i++) {
      sum += entryHash(value, isSet, i);
    }
    return HashIndex.mix(sum);
  }

  final long entryHash(int value, boolean isSet, int index) {
    long key = isSet ? 0 : hash(values.functions.keyAt(value, index));
    return HashIndex.mix(key * ODD + hash(values.child(value, index)) + 1);
  }
}
