package tla.ipa.core.internal.search.liveness;

import java.util.Arrays;

/** A list of ints that grows and shrinks at its end. */
final class IntStack {
  int[] items = new int[64];
  int size;

  void push(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + (size >> 1));
    }
    items[size++] = item;
  }

  int pop() {
    return items[--size];
  }
}
