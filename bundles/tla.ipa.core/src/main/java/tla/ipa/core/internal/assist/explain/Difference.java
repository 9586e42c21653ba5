package tla.ipa.core.internal.assist.explain;

import java.util.stream.IntStream;
import tla.ipa.core.TlaValue;

/** The smallest part of a variable in which two of its values differ. */
final class Difference {
  /** Such as {@code state[s1]}. */
  final String place;

  final String first;
  final String second;

  private Difference(String place, TlaValue first, TlaValue second) {
    this.place = place;
    this.first = Wording.brief(first.text());
    this.second = Wording.brief(second.text());
  }

  /** Such as "x from 0 to 1". */
  String asChange() {
    return place + " from " + first + " to " + second;
  }

  static Difference of(String variable, TlaValue first, TlaValue second) {
    int[] differing =
        first.kind() == second.kind() && first.keys().equals(second.keys())
            ? IntStream.range(0, first.keys().size())
                .filter(i -> !first.children().get(i).equals(second.children().get(i)))
                .toArray()
            : new int[0];
    if (differing.length != 1) {
      return new Difference(variable, first, second);
    }
    int at = differing[0];
    String key = first.keys().get(at);
    return of(
        variable + (first.kind() == TlaValue.Kind.RECORD ? "." + key : "[" + key + "]"),
        first.children().get(at),
        second.children().get(at));
  }
}
