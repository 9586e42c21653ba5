package tla.ipa.core.internal.search.symmetry;

import org.jspecify.annotations.Nullable;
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

  /** The keys of a function, or null for a set. */
  final int @Nullable [] keysOf(int value) {
    if (values.isSet(value)) {
      return null;
    }
    int[] keys = new int[values.size(value)];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = values.functions.keyAt(value, i);
    }
    return keys;
  }

  /** For a set or a function, from its keys and children. */
  final long hashOfEntries(int @Nullable [] keys, int[] children) {
    long sum = ODD * (keys == null ? 1 : 3);
    for (int i = 0; i < children.length; i++) {
      sum += entryHash(keys, children, i);
    }
    return HashIndex.mix(sum);
  }

  final long entryHash(int @Nullable [] keys, int[] children, int index) {
    return HashIndex.mix((keys == null ? 0 : hash(keys[index]) * ODD) + hash(children[index]) + 1);
  }
}
