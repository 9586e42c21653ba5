package tla.ipa.core.internal.language.expr;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/** Set operations that keep the order of their operands and change neither. */
public final class Sets {
  private Sets() {}

  public static <T> Set<T> union(Collection<T> first, Collection<T> second) {
    Set<T> result = new LinkedHashSet<>(first);
    result.addAll(second);
    return result;
  }

  public static <T> Set<T> intersection(Collection<T> first, Collection<T> second) {
    Set<T> result = new LinkedHashSet<>(first);
    result.retainAll(second);
    return result;
  }

  public static <T> Set<T> difference(Collection<T> first, Collection<T> second) {
    Set<T> result = new LinkedHashSet<>(first);
    result.removeIf(second::contains);
    return result;
  }
}
