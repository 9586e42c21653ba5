package tla.ipa.core.internal.eval.value;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The operators of the module Bags. A bag is a function to positive numbers. */
public final class BagValues {
  private BagValues() {}

  public static boolean isBag(Values values, int value) {
    return values.isFunction(value)
        && IntStream.of(values.children(value))
            .allMatch(count -> values.isNumber(count) && values.intOf(count) > 0);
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
    int elements =
        values.sets.union(
            values.functions.domain(checked(values, first)),
            values.functions.domain(checked(values, second)));
    return counting(
        values,
        elements,
        element ->
            Arithmetic.checked(
                (long) copies(values, element, first) + copies(values, element, second)));
  }

  public static int difference(Values values, int first, int second) {
    values.functions.sizeOf(second);
    return counting(
        values,
        values.functions.domain(first),
        element -> copies(values, element, first) - copies(values, element, second));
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
