package tla.ipa.core.internal.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

/** Where in a value a string may be, as the paths that lead to one. Immutable. */
final class StringPlaces {
  /** A step to an element of a set. */
  static final String ELEMENT = "element";

  /** A step to an element of a function's domain. */
  static final String KEY = "key";

  /** A step to a function's value at any argument. */
  static final String ENTRY = "entry";

  /** Ends a path at and below which a string may be anywhere. */
  private static final String BELOW = "below";

  private static final int MAX_DEPTH = 8;
  private static final int MAX_PATHS = 2_000;

  static final StringPlaces NOWHERE = new StringPlaces(Set.of());
  static final StringPlaces ITSELF = new StringPlaces(Set.of(List.of()));
  static final StringPlaces ANYWHERE = new StringPlaces(Set.of(List.of(BELOW)));

  private final Set<List<String>> paths;

  private StringPlaces(Set<List<String>> paths) {
    this.paths = paths;
  }

  private static StringPlaces of(Set<List<String>> paths) {
    return paths.size() > MAX_PATHS || paths.contains(List.of(BELOW))
        ? ANYWHERE
        : new StringPlaces(paths);
  }

  /** The step to a function's value at an argument. */
  static String entryAt(Expr argument) {
    return argument.is(Op.STRING)
        ? "." + argument.text()
        : argument.is(Op.NUMBER) ? "#" + argument.text() : ENTRY;
  }

  static StringPlaces union(List<StringPlaces> all) {
    return all.stream().reduce(NOWHERE, StringPlaces::or);
  }

  boolean isEmpty() {
    return paths.isEmpty();
  }

  boolean mayBeString() {
    return paths.contains(List.of()) || equals(ANYWHERE);
  }

  StringPlaces or(StringPlaces other) {
    return paths.containsAll(other.paths) ? this : of(Sets.union(paths, other.paths));
  }

  /** The places in a value that has this one at the step. */
  StringPlaces under(String step) {
    Set<List<String>> longer = new HashSet<>();
    for (List<String> path : paths) {
      List<String> whole = new ArrayList<>(List.of(step));
      whole.addAll(path);
      if (whole.size() > MAX_DEPTH) {
        whole.subList(MAX_DEPTH - 1, whole.size()).clear();
        whole.add(BELOW);
      }
      longer.add(whole);
    }
    return of(longer);
  }

  /** The places in the part of this value that the step leads to. */
  StringPlaces at(String step) {
    if (equals(ANYWHERE)) {
      return this;
    }
    return of(
        paths.stream()
            .filter(path -> !path.isEmpty() && overlap(path.get(0), step))
            .map(path -> List.copyOf(path.subList(1, path.size())))
            .collect(Collectors.toSet()));
  }

  private static boolean overlap(String first, String second) {
    return first.equals(second)
        || (isEntry(first) && isEntry(second) && (first.equals(ENTRY) || second.equals(ENTRY)));
  }

  private static boolean isEntry(String step) {
    return !step.equals(ELEMENT) && !step.equals(KEY);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StringPlaces && paths.equals(((StringPlaces) other).paths);
  }

  @Override
  public int hashCode() {
    return paths.hashCode();
  }
}
