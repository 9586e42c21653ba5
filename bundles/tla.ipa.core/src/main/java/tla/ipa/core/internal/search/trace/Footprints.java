package tla.ipa.core.internal.search.trace;

import java.util.Arrays;
import tla.ipa.core.internal.eval.store.HashIndex;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;

/**
 * Describes a step by the places that it changes and the atoms that it puts there or takes away. So
 * a step can be known again in a state where, say, all terms are one less.
 */
final class Footprints {
  private static final int ADDED = -1;
  private static final int REMOVED = -2;

  /** More marks do not tell steps apart any better. */
  private static final int MOST_MARKS = 200;

  private final Values values;
  private final int[] marks = new int[MOST_MARKS];
  private int count;

  Footprints(Values values) {
    this.values = values;
  }

  /** Sorted hashes. */
  int[] of(int[] before, int[] after) {
    count = 0;
    for (int variable = 0; variable < before.length; variable++) {
      change(at(1, variable), before[variable], after[variable]);
    }
    Arrays.sort(marks, 0, count);
    return Arrays.copyOf(marks, count);
  }

  /** From 0 for two steps with nothing in common, to 1. */
  static double likeness(int[] first, int[] second) {
    int common = 0;
    for (int i = 0, k = 0; i < first.length && k < second.length; ) {
      int order = Integer.compare(first[i], second[k]);
      common += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      k += order >= 0 ? 1 : 0;
    }
    return (2.0 * common + 0.01) / (first.length + second.length + 0.01);
  }

  private void change(int place, int before, int after) {
    if (before == after) {
      return;
    }
    mark(place);
    if (values.isSet(before) && values.isSet(after)) {
      missing(at(place, ADDED), after, before);
      missing(at(place, REMOVED), before, after);
    } else if (!values.isFunction(before) || !values.isFunction(after)) {
      content(place, after);
    } else if (values.functions.domain(before) == values.functions.domain(after)) {
      for (int i = 0; i < values.functions.sizeOf(after); i++) {
        int first = values.child(before, i);
        int second = values.child(after, i);
        if (first != second) {
          entry(place, values.functions.keyAt(after, i), first, second);
        }
      }
    } else {
      entries(place, ADDED, after, before);
      entries(place, REMOVED, before, after);
    }
  }

  /** A key with parts, such as a message in a bag, is described by its parts. */
  private void entry(int place, int key, int before, int after) {
    if (Ids.isStored(key)) {
      content(place, key);
    }
    change(Ids.isStored(key) ? place : at(place, key), before, after);
  }

  private void entries(int place, int side, int function, int other) {
    for (int i = 0; i < values.functions.sizeOf(function); i++) {
      int key = values.functions.keyAt(function, i);
      int index = values.functions.plainIndexOf(other, key);
      if (index < 0) {
        content(at(place, side), values.isTuple(function) ? values.child(function, i) : key);
      } else if (side == ADDED && values.child(other, index) != values.child(function, i)) {
        entry(place, key, values.child(other, index), values.child(function, i));
      }
    }
  }

  private void missing(int place, int set, int other) {
    for (int element : values.children(set)) {
      if (values.sets.indexOf(other, element) < 0) {
        content(place, element);
      }
    }
  }

  /** Marks the fields of a record one by one. */
  private void content(int place, int value) {
    if (values.isFunction(value) && values.functions.sizeOf(value) > 0) {
      for (int i = 0; i < values.functions.sizeOf(value); i++) {
        mark(at(at(place, values.functions.keyAt(value, i)), values.child(value, i)));
      }
    } else {
      mark(at(place, value));
    }
  }

  private void mark(int hash) {
    if (count < MOST_MARKS) {
      marks[count++] = hash;
    }
  }

  private static int at(int place, int key) {
    return (int) HashIndex.mix((long) place << 32 | (key & 0xffffffffL));
  }
}
