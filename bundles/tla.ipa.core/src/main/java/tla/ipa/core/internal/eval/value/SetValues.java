package tla.ipa.core.internal.eval.value;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes and reads sets. */
public final class SetValues {
  /** Up to this size, a scan for an id beats a binary search that compares values. */
  private static final int SHORT = 48;

  /**
   * TLC goes through a range whatever its limit for sets, so a low limit does not count for one.
   */
  private static final int FREE_RANGE = 1_000_000;

  private final Values values;
  private final int maxSize;
  private volatile boolean madeInfinite;

  SetValues(Values values, int maxSize) {
    this.values = values;
    this.maxSize = maxSize;
  }

  /** Takes elements in any order, and reorders the array. */
  public int of(int[] elements, int count) {
    try {
      sort(elements, 0, count);
      int distinct = Math.min(count, 1);
      for (int i = 1; i < count; i++) {
        if (elements[i] != elements[distinct - 1]) {
          elements[distinct++] = elements[i];
        }
      }
      return ofSorted(elements, distinct);
    } catch (EvaluationException e) {
      throw mixed(e);
    }
  }

  public int of(int... elements) {
    return of(elements, elements.length);
  }

  /** Takes distinct elements in TLC's order. */
  public int ofSorted(int[] elements, int count) {
    return values.intern(Values.SET, elements, count);
  }

  /** Nat, Int or STRING. */
  public int infinite(String name) {
    madeInfinite = true;
    return Ids.infinite(name);
  }

  public boolean hasMadeInfinite() {
    return madeInfinite;
  }

  public boolean holdsInfinite(int id) {
    return Ids.isInfinite(id)
        || ((values.isSet(id) || values.isFunction(id))
            && IntStream.of(values.children(id)).anyMatch(this::holdsInfinite));
  }

  private boolean isInInfinite(int set, int element) {
    String name = Ids.nameOfInfinite(set);
    if (Ids.isUntypedModelValue(element)) {
      return false;
    } else if (!name.equals("STRING")) {
      return values.intOf(element) >= 0 || name.equals("Int");
    } else if (!Ids.isString(element)) {
      throw values.notA("a string", element);
    }
    return true;
  }

  public int sizeOf(int set) {
    if (!values.isSet(set)) {
      // TLC can make a set from an infinite one, as long as it lists neither.
      throw Ids.isInfinite(set)
          ? EvaluationException.ofInfiniteSet("a set made from " + values.brief(set))
          : values.notA("a set", set);
    }
    return values.size(set);
  }

  public int[] elements(int set) {
    int[] elements = new int[sizeOf(set)];
    values.copyChildren(set, elements, elements.length);
    return elements;
  }

  public boolean contains(int set, int element) {
    if (Ids.isInfinite(set)) {
      return isInInfinite(set, element);
    }
    int size = sizeOf(set);
    if (size > SHORT) {
      return search(set, 0, size, element) >= 0;
    }
    if (values.indexOfChild(set, size, element) >= 0) {
      return true;
    }
    if (size > 0 && !Ids.isUntypedModelValue(element)) {
      requireComparable(set, size, element);
    }
    return false;
  }

  /** For an element that the set lacks. */
  private void requireComparable(int set, int size, int element) {
    int last = values.child(set, size - 1);
    if (Ids.isModelValue(last) || Ids.isModelValue(element)) {
      for (int i = 0; i < size; i++) {
        values.order.equal(element, values.child(set, i));
      }
    } else if (!Order.arePlainlyComparable(element, last)) {
      // A search passes the members that are most like it, and so any that differs in type.
      search(set, 0, size, element);
    }
  }

  /** As {@link Arrays#binarySearch(int[], int)}. */
  public int indexOf(int set, int element) {
    int size = sizeOf(set);
    int found = size <= SHORT ? values.indexOfChild(set, size, element) : -1;
    return found >= 0 ? found : search(set, 0, size, element);
  }

  /** Looks for the id alone, so that it fails on no value. It gives -1 if there is none. */
  int indexOfId(int set, int size, int element) {
    return size <= SHORT
        ? values.indexOfChild(set, size, element)
        : Math.max(-1, searchAny(set, size, element));
  }

  private int searchAny(int set, int size, int element) {
    try {
      return search(set, 0, size, element);
    } catch (EvaluationException e) {
      return -1;
    }
  }

  private int search(int set, int from, int to, int element) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = values.order.compare(element, values.child(set, middle));
      if (order == 0) {
        return middle;
      }
      if (order < 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return -low - 1;
  }

  public int union(int first, int second) {
    boolean firstIsLarger = sizeOf(first) >= sizeOf(second);
    int large = firstIsLarger ? first : second;
    int small = firstIsLarger ? second : first;
    int size = values.size(large);
    int[] all = new int[size + values.size(small)];
    values.copyChildren(large, all, size);
    int count = size;
    try {
      for (int i = 0; i < all.length - size; i++) {
        int element = values.child(small, i);
        int index = indexOf(large, element);
        if (index < 0) {
          int at = -index - 1 + count - size;
          System.arraycopy(all, at, all, at + 1, count++ - at);
          all[at] = element;
        }
      }
    } catch (EvaluationException e) {
      throw mixed(e);
    }
    return count == size ? large : ofSorted(all, checkedSize(count));
  }

  public int minus(int first, int second) {
    return filter(first, element -> !contains(second, element));
  }

  public int filter(int set, IntPredicate test) {
    int[] elements = elements(set);
    int count = 0;
    for (int element : elements) {
      if (test.test(element)) {
        elements[count++] = element;
      }
    }
    return count == elements.length ? set : ofSorted(elements, count);
  }

  /** The union of a set of sets. */
  public int unionOf(int sets) {
    int[] parts = elements(sets);
    long total = 0;
    for (int part : parts) {
      total += sizeOf(part);
    }
    int[] all = new int[checkedSize(total)];
    int count = 0;
    for (int part : parts) {
      for (int element : values.children(part)) {
        all[count++] = element;
      }
    }
    return of(all);
  }

  /** The ids of the numbers from one to the other. */
  public int[] numbers(int low, int high) {
    long size = Math.max(0, (long) high - low + 1);
    int[] numbers = new int[size <= FREE_RANGE ? (int) size : checkedSize(size)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = values.number(low + i);
    }
    return numbers;
  }

  public int interval(int low, int high) {
    int[] numbers = numbers(low, high);
    return ofSorted(numbers, numbers.length);
  }

  public int subsets(int set) {
    int[] elements = elements(set);
    int[] all = new int[checkedSize(1L << Math.min(elements.length, 62))];
    int count = 0;
    for (int size = 0; size <= elements.length; size++) {
      count = addSubsets(elements, size, all, count);
    }
    return ofSorted(all, count);
  }

  /** The subsets that have so many elements. */
  public int subsets(int set, int size) {
    int[] elements = elements(set);
    long total = size < 0 || size > elements.length ? 0 : 1;
    for (int i = 0; total > 0 && i < Math.min(size, elements.length - size); i++) {
      total = checkedSize(total * (elements.length - i) / (i + 1));
    }
    int[] all = new int[(int) total];
    return ofSorted(all, total == 0 ? 0 : addSubsets(elements, size, all, 0));
  }

  private int addSubsets(int[] elements, int size, int[] all, int from) {
    int count = from;
    int[] chosen = new int[size];
    int[] indices = IntStream.range(0, size).toArray();
    do {
      for (int i = 0; i < size; i++) {
        chosen[i] = elements[indices[i]];
      }
      all[count++] = ofSorted(chosen, size);
    } while (nextCombination(indices, elements.length));
    return count;
  }

  /** Sets of one size as a sequence, in the order of their last elements, then of those before. */
  public int byLastElements(int sets) {
    Comparator<Integer> fromTheEnd =
        (first, second) -> {
          int order = 0;
          for (int i = values.size(first) - 1; order == 0 && i >= 0; i--) {
            order = values.order.compare(values.child(first, i), values.child(second, i));
          }
          return order;
        };
    return values.tuple(
        IntStream.of(elements(sets))
            .boxed()
            .sorted(fromTheEnd)
            .mapToInt(Integer::intValue)
            .toArray());
  }

  private static boolean nextCombination(int[] indices, int limit) {
    int i = indices.length - 1;
    while (i >= 0 && indices[i] == limit - indices.length + i) {
      i--;
    }
    for (int k = i; i >= 0 && k < indices.length; k++) {
      indices[k] = k == i ? indices[k] + 1 : indices[k - 1] + 1;
    }
    return i >= 0;
  }

  /** The functions on the domain that take each value from the set at that place. */
  public int functions(int domain, int[] ranges) {
    long total = 1;
    for (int range : ranges) {
      total = Math.min(total * sizeOf(range), Integer.MAX_VALUE);
    }
    int[] all = new int[checkedSize(total)];
    int[] chosen = new int[ranges.length + 1];
    for (int number = 0; number < all.length; number++) {
      for (int i = ranges.length - 1, rest = number; i >= 0; i--) {
        chosen[i] = values.child(ranges[i], rest % values.size(ranges[i]));
        rest /= values.size(ranges[i]);
      }
      all[number] = values.functions.on(domain, chosen);
    }
    return ofSorted(all, all.length);
  }

  /** The set of tuples. */
  public int product(int[] sets) {
    return functions(interval(1, sets.length), sets);
  }

  public int permutations(int set) {
    int[] elements = elements(set);
    long total = 1;
    for (int i = 2; i <= elements.length; i++) {
      total = Math.min(total * i, Integer.MAX_VALUE);
    }
    int[] all = new int[checkedSize(total)];
    for (int number = 0; number < all.length; number++) {
      int[] images = Arrays.copyOf(elements, elements.length + 1);
      for (int i = elements.length - 1, rest = number; i > 0; rest /= i + 1, i--) {
        int swapped = images[rest % (i + 1)];
        images[rest % (i + 1)] = images[i];
        images[i] = swapped;
      }
      all[number] = values.functions.on(set, images);
    }
    return of(all);
  }

  public int checkedSize(long size) {
    if (size > maxSize) {
      throw EvaluationException.ofLargeSet(maxSize);
    }
    return (int) size;
  }

  /** Whether TLC fails on such a set depends on what it does with it, and in which order. */
  private static EvaluationException mixed(EvaluationException cause) {
    return cause.isOfTypes()
        ? cause
        : EvaluationException.unsupported("a set in which " + cause.getMessage());
  }

  private void sort(int[] elements, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(elements, from, middle);
    sort(elements, middle, to);
    if (values.order.compare(elements[middle - 1], elements[middle]) <= 0) {
      return;
    }
    int[] left = Arrays.copyOfRange(elements, from, middle);
    for (int i = 0, j = middle, k = from; i < left.length; k++) {
      boolean takeLeft = j == to || values.order.compare(left[i], elements[j]) <= 0;
      elements[k] = takeLeft ? left[i++] : elements[j++];
    }
  }
}
