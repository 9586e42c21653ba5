package tla.ipa.core.internal.eval.value;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The operators of the module Bags. A bag is a function to positive numbers. */
public final class BagValues {
  private BagValues() {}

  public static boolean isBag(Values values, int value) {
    if (!values.isFunction(value)) {
      return false;
    }
    for (int count : values.children(value)) {
      if (!values.isNumber(count) || values.intOf(count) <= 0) {
        return false;
      }
    }
    return true;
  }

  public static int copies(Values values, int element, int bag) {
    int index = values.functions.indexOf(bag, element);
    return index < 0 ? 0 : values.intOf(values.child(bag, index));
  }

  public static int cardinality(Values values, int bag) {
    return Arithmetic.checked(
        IntStream.of(values.children(checked(values, bag))).mapToLong(values::intOf).sum());
  }

  public static int ofSet(Values values, int set) {
    return counting(values, set, element -> 1);
  }

  public static int sum(Values values, int first, int second) {
    checked(values, first);
    if (values.size(checked(values, second)) == 1) {
      int index = values.functions.indexOf(first, values.functions.keyAt(second, 0));
      return index < 0
          ? values.functions.merge(first, second)
          : changed(values, first, index, values.intOf(values.child(second, 0)));
    }
    int elements =
        values.sets.union(values.functions.domain(first), values.functions.domain(second));
    return counting(
        values,
        elements,
        element ->
            Arithmetic.checked(
                (long) copies(values, element, first) + copies(values, element, second)));
  }

  public static int difference(Values values, int first, int second) {
    if (values.functions.sizeOf(second) == 1 && isBag(values, first) && isBag(values, second)) {
      int index = values.functions.indexOf(first, values.functions.keyAt(second, 0));
      if (index >= 0) {
        return changed(values, first, index, -values.intOf(values.child(second, 0)));
      }
    }
    return counting(
        values,
        values.functions.domain(first),
        element -> copies(values, element, first) - copies(values, element, second));
  }

  /** The bag with so many more copies of its element at that place. */
  private static int changed(Values values, int bag, int index, int more) {
    int count = Arithmetic.checked((long) values.intOf(values.child(bag, index)) + more);
    if (count > 0) {
      return values.functions.replaced(bag, index, values.number(count));
    }
    int[] elements = values.children(values.functions.domain(bag));
    int[] counts = values.children(bag);
    int left = counts.length - 1;
    System.arraycopy(elements, index + 1, elements, index, left - index);
    System.arraycopy(counts, index + 1, counts, index, left - index);
    return values.functions.on(values.sets.ofSorted(elements, left), counts);
  }

  public static int sumOfAll(Values values, int bags) {
    return IntStream.of(values.sets.elements(bags))
        .reduce(values.tuple(), (first, second) -> sum(values, first, second));
  }

  public static boolean isPartOf(Values values, int first, int second) {
    return values.size(difference(values, first, second)) == 0;
  }

  /** SubBag. */
  public static int parts(Values values, int bag) {
    int[] ranges = values.children(checked(values, bag));
    Arrays.setAll(ranges, i -> values.sets.interval(0, values.intOf(ranges[i])));
    int[] parts = values.children(values.sets.functions(values.functions.domain(bag), ranges));
    Arrays.setAll(parts, i -> difference(values, parts[i], values.tuple()));
    return values.sets.of(parts);
  }

  /** BagOfAll. */
  public static int image(Values values, int bag, IntUnaryOperator change) {
    int image = values.tuple();
    for (int i = 0; i < values.size(checked(values, bag)); i++) {
      int[] element = {change.applyAsInt(values.functions.keyAt(bag, i))};
      image =
          sum(values, image, values.functions.ofPairs(element, new int[] {values.child(bag, i)}));
    }
    return image;
  }

  /** Leaves out the elements whose count is not positive. */
  private static int counting(Values values, int elements, IntUnaryOperator count) {
    int domain = values.sets.filter(elements, element -> count.applyAsInt(element) > 0);
    int[] counts = new int[values.size(domain) + 1];
    for (int i = 0; i < counts.length - 1; i++) {
      counts[i] = values.number(count.applyAsInt(values.child(domain, i)));
    }
    return values.functions.on(domain, counts);
  }

  private static int checked(Values values, int bag) {
    if (!isBag(values, bag)) {
      // TLC's operators differ in how much of a bag they insist on.
      throw EvaluationException.unsupported("an operator of Bags on " + values.brief(bag));
    }
    return bag;
  }
}
