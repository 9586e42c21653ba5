package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.network.Channel;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Sets;

/**
 * The values that one part of a variable has in a sample, for each of its indices. The part is
 * judged for all of them together, so that a layout treats nodes alike.
 */
final class PartSample {
  /** With more entries, cutting a function up would cost more than it saves. */
  private static final int MOST_ENTRIES = 64;

  private static final int MOST_STEPS = 3;
  private static final int SLACK = 4;

  /** In a path, any one of some model values that are no nodes. */
  private static final String OTHER = "[value]";

  final String variable;

  /** As that of a {@link Channel}. */
  final List<String> path;

  /** By the keys that lead to it. Each has the values in the order of the sample's states. */
  final Map<List<Integer>, List<Integer>> series = new LinkedHashMap<>();

  final Values values;
  final Set<Integer> nodes;

  PartSample(Values values, Set<Integer> nodes, String variable, List<String> path) {
    this.values = values;
    this.nodes = nodes;
    this.variable = variable;
    this.path = path;
  }

  /** The variable, and the fields that lead to the part: {@code node.votes}. */
  String name() {
    return Stream.concat(Stream.of(variable), path.stream().filter(step -> !step.startsWith("[")))
        .collect(Collectors.joining("."));
  }

  void add(List<Integer> keys, int value) {
    List<Integer> known = series.computeIfAbsent(keys, same -> new ArrayList<>());
    if (known.isEmpty() || known.get(known.size() - 1) != value) {
      known.add(value);
    }
  }

  /** The nodes among the keys that lead to it. */
  Set<Integer> ownersAt(List<Integer> keys) {
    return keys.stream().flatMap(key -> nodesIn(key).stream()).collect(Collectors.toSet());
  }

  private List<Integer> nodesIn(int key) {
    int[] parts =
        values.isTuple(key) && values.size(key) == 2 ? values.children(key) : new int[] {key};
    return IntStream.of(parts).allMatch(nodes::contains)
        ? IntStream.of(parts).boxed().collect(Collectors.toList())
        : List.of();
  }

  private long nodeIndices() {
    return Collections.frequency(path, Channel.NODE)
        + 2L * Collections.frequency(path, Channel.PAIR);
  }

  /** Whether it is indexed by two nodes, as {@code nextIndex[i][j]} is. */
  boolean isOfPairs() {
    return nodeIndices() == 2;
  }

  /**
   * Whether it is each node's set of the nodes that it has heard from. Such a set grows one node at
   * a time, and starts again with at most its owner, where a configuration is set whole.
   */
  boolean isTally() {
    boolean grows = false;
    for (Map.Entry<List<Integer>, List<Integer>> own : series.entrySet()) {
      Set<Integer> before = Set.of();
      for (int value : own.getValue()) {
        if (!values.isSet(value)
            || !IntStream.of(values.children(value)).allMatch(nodes::contains)) {
          return false;
        }
        Set<Integer> others =
            IntStream.of(values.children(value)).boxed().collect(Collectors.toSet());
        others.removeAll(ownersAt(own.getKey()));
        if (Sets.difference(others, before).size() > 1) {
          return false;
        }
        grows |= !others.isEmpty();
        before = others;
      }
    }
    return grows && nodeIndices() == 1;
  }

  /** How large its values, or else their entries, may get before they count as growing for ever. */
  int limit(boolean ofEntries) {
    IntStream all = series.values().stream().flatMap(List::stream).mapToInt(Integer::intValue);
    IntStream sized =
        ofEntries
            ? all.filter(values::isFunction).flatMap(value -> IntStream.of(values.children(value)))
            : all;
    return (int)
        Math.min(
            Integer.MAX_VALUE,
            2 * sized.mapToLong(value -> bulkOf(values, value)).max().orElse(0) + SLACK);
  }

  /** The size of a number, or the length of a sequence. */
  static long bulkOf(Values values, int value) {
    return values.isNumber(value)
        ? Math.abs((long) values.intOf(value))
        : values.isTuple(value) ? values.size(value) : 0;
  }

  int domainAt(List<Integer> keys) {
    return values.functions.domain(Objects.requireNonNull(series.get(keys)).get(0));
  }

  /** The samples of its entries. There are none unless each index keeps one small domain. */
  List<PartSample> entries() {
    Map<String, PartSample> entries = new LinkedHashMap<>();
    for (Map.Entry<List<Integer>, List<Integer>> own : series.entrySet()) {
      for (int value : own.getValue()) {
        if (path.size() == MOST_STEPS
            || !values.isFunction(value)
            || values.size(value) == 0
            || values.size(value) > MOST_ENTRIES
            || values.functions.domain(value) != domainAt(own.getKey())) {
          return List.of();
        }
        for (int i = 0; i < values.size(value); i++) {
          int key = values.functions.keyAt(value, i);
          String step = stepOf(key);
          if (step == null) {
            return List.of();
          }
          entries
              .computeIfAbsent(
                  step, same -> new PartSample(values, nodes, variable, plus(path, same)))
              .add(plus(own.getKey(), key), values.child(value, i));
        }
      }
    }
    return List.copyOf(entries.values());
  }

  private @Nullable String stepOf(int key) {
    int count = nodesIn(key).size();
    if (count > 0) {
      return count == 1 ? Channel.NODE : Channel.PAIR;
    }
    return Ids.isString(key) ? values.atoms.textOf(key) : Ids.isModelValue(key) ? OTHER : null;
  }

  static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
