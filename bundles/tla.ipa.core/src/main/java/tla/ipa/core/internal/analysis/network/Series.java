package tla.ipa.core.internal.analysis.network;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.TlaValue;

/** The values that one part of a variable takes, for each of its indices, in the states' order. */
final class Series {
  private final List<String> path;
  private final Map<List<String>, List<TlaValue>> values = new LinkedHashMap<>();

  private Series(List<String> path) {
    this.path = path;
  }

  static List<Series> ofVariables(List<Map<String, TlaValue>> states) {
    Map<String, Series> all = new LinkedHashMap<>();
    for (Map<String, TlaValue> state : states) {
      state.forEach(
          (name, value) ->
              all.computeIfAbsent(name, same -> new Series(List.of(name))).add(List.of(), value));
    }
    return List.copyOf(all.values());
  }

  /** The variable, and then a {@link Channel#path}. */
  List<String> path() {
    return path;
  }

  /** By the nodes that index the part. No value repeats the one before it. */
  Map<List<String>, List<TlaValue>> byIndices() {
    return values;
  }

  Stream<TlaValue> values() {
    return values.values().stream().flatMap(List::stream);
  }

  /** The domains that its values have, each once. */
  List<List<String>> domains() {
    return values().map(Parts::arguments).distinct().collect(Collectors.toList());
  }

  /** Each field, if it is always a record. */
  List<Series> fields() {
    Map<String, Series> fields = new LinkedHashMap<>();
    if (values().allMatch(value -> value.kind() == TlaValue.Kind.RECORD)) {
      values.forEach(
          (indices, records) -> {
            for (TlaValue record : records) {
              for (int i = 0; i < record.keys().size(); i++) {
                fields
                    .computeIfAbsent(record.keys().get(i), this::below)
                    .add(indices, record.children().get(i));
              }
            }
          });
    }
    return List.copyOf(fields.values());
  }

  /** The entries of a function of {@link Channel#NODE} or {@link Channel#PAIR}. */
  Series entries(String step) {
    Series entries = below(step);
    values.forEach(
        (indices, functions) -> {
          for (TlaValue function : functions) {
            List<String> arguments = Parts.arguments(function);
            for (int i = 0; i < arguments.size(); i++) {
              List<String> more = new ArrayList<>(indices);
              String argument = arguments.get(i);
              more.addAll(step.equals(Channel.PAIR) ? Parts.pair(argument) : List.of(argument));
              entries.add(more, function.children().get(i));
            }
          }
        });
    return entries;
  }

  private Series below(String step) {
    List<String> longer = new ArrayList<>(path);
    longer.add(step);
    return new Series(longer);
  }

  private void add(List<String> indices, TlaValue value) {
    List<TlaValue> known = values.computeIfAbsent(indices, same -> new ArrayList<>());
    if (known.isEmpty() || !known.get(known.size() - 1).text().equals(value.text())) {
      known.add(value);
    }
  }
}
