package tla.ipa.core.internal.search.symmetry;

import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.LossyCache;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.eval.value.Values;

/**
 * One thread's view of values in which each interchangeable atom is known only by a label. States
 * share most of their parts, and few labellings, so it remembers what it found for each pair.
 */
final class LabelledValues extends RenamedHashes {
  // What a value holds: no atom, at most one in each element or entry, or several in one.
  private static final int NO_ATOM = 1;
  private static final int LONE_ATOMS = 2;
  private static final int RELATION = 3;

  /** An entry of a cache starts with the labelling and the value. */
  private static final int KEY = 2;

  private final SymmetryWatch watch;
  private final LossyCache contents;
  private final long[] labels;
  private final long[] hashes;
  private final long[] roles;
  private final int hashBits;
  private final int roleBits;

  /** A hash of all the labels. */
  private long labelling;

  LabelledValues(Values values, int atoms, int cacheBits) {
    super(values);
    watch = values.symmetry;
    contents = new LossyCache(cacheBits);
    labels = new long[atoms];
    hashBits = cacheBits;
    hashes = new long[(KEY + 1) << hashBits];
    roleBits = cacheBits + 2 - (Integer.SIZE - Integer.numberOfLeadingZeros(KEY + atoms - 1));
    roles = new long[(KEY + atoms) << roleBits];
  }

  /** Gives each atom a label. Those with one number are not told apart. */
  void label(int[] numbers) {
    labelling = 0;
    for (int atom = 0; atom < labels.length; atom++) {
      labels[atom] = HashIndex.mix((numbers[atom] + 1L) << 40);
      labelling += HashIndex.mix(labels[atom] + atom);
    }
  }

  /** Whether some element or entry of the value holds several atoms. */
  boolean relatesAtoms(int value) {
    return contentOf(value) == RELATION;
  }

  /** The hash of the value with each atom's label in its place. */
  @Override
  long hash(int value) {
    if (!Ids.isStored(value)) {
      int atom = watch.indexOf(value);
      return atom < 0 ? HashIndex.mix(value) : labels[atom];
    } else if (contentOf(value) == NO_ATOM) {
      return HashIndex.mix(value);
    }
    int at = placeOf(value, hashBits) * (KEY + 1);
    if (!holds(hashes, at, value)) {
      long hash = hashOfEntries(keysOf(value), values.children(value));
      claim(hashes, at, value);
      hashes[at + KEY] = hash;
    }
    return hashes[at + KEY];
  }

  /** Adds for each atom a hash of the places where it is in the value, which is in that context. */
  void addRoles(int value, long context, long[] sums) {
    if (contentOf(value) == NO_ATOM) {
      return;
    } else if (!Ids.isStored(value)) {
      sums[watch.indexOf(value)] += HashIndex.mix(context + ODD);
      return;
    }
    int at = rolesIn(value);
    for (int atom = 0; atom < sums.length; atom++) {
      sums[atom] += roles[at + atom] == 0 ? 0 : HashIndex.mix(roles[at + atom] + context);
    }
  }

  private int rolesIn(int value) {
    int at = placeOf(value, roleBits) * (KEY + labels.length);
    if (!holds(roles, at, value)) {
      long[] sums = new long[labels.length];
      int[] keys = keysOf(value);
      int[] children = values.children(value);
      for (int i = 0; i < children.length; i++) {
        long entry = entryHash(keys, children, i);
        addRoles(keyOf(value, i), entry + 1, sums);
        addRoles(children[i], entry + 2, sums);
      }
      claim(roles, at, value);
      System.arraycopy(sums, 0, roles, at + KEY, sums.length);
    }
    return at + KEY;
  }

  private int placeOf(int value, int bits) {
    return (int) (((labelling + value) * ODD) >>> (Long.SIZE - bits));
  }

  private boolean holds(long[] cache, int at, int value) {
    return cache[at] == labelling && cache[at + 1] == value;
  }

  private void claim(long[] cache, int at, int value) {
    cache[at] = labelling;
    cache[at + 1] = value;
  }

  private int keyOf(int value, int index) {
    return values.isSet(value) ? Ids.FALSE : values.functions.keyAt(value, index);
  }

  private int contentOf(int value) {
    if (!Ids.isStored(value)) {
      return watch.indexOf(value) < 0 ? NO_ATOM : LONE_ATOMS;
    }
    int known = contents.get(value, 0, 0);
    return known != Ids.NONE ? known : contents.put(value, 0, 0, survey(value));
  }

  private int survey(int value) {
    int most = 0;
    int size = values.isNumber(value) ? 0 : values.size(value);
    for (int i = 0; i < size && most < 2; i++) {
      most = Math.max(most, atomsAt(value, i));
    }
    return most == 0 ? NO_ATOM : most == 1 ? LONE_ATOMS : RELATION;
  }

  private int atomsAt(int value, int index) {
    return atomsIn(keyOf(value, index)) + atomsIn(values.child(value, index));
  }

  /** Counts no further than it takes to tell one from several. */
  private int atomsIn(int value) {
    int content = contentOf(value);
    if (content != LONE_ATOMS || !Ids.isStored(value)) {
      return content - NO_ATOM;
    }
    return IntStream.range(0, values.size(value)).map(i -> atomsAt(value, i)).sum();
  }
}
