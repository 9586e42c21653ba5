package tla.ipa.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** Tables of a suite's file, of which the more specific ones override the others. */
final class Settings {
  private final String owner;
  private final List<Map<String, Object>> tables;

  /** The most specific table comes first. */
  Settings(String owner, List<Map<String, Object>> tables) {
    this.owner = owner;
    this.tables = List.copyOf(tables);
  }

  Settings under(List<Map<String, Object>> moreSpecific) {
    List<Map<String, Object>> all = new ArrayList<>(moreSpecific);
    all.addAll(tables);
    return new Settings(owner, all);
  }

  Optional<Object> value(String key) {
    return tables.stream().map(table -> table.get(key)).filter(Objects::nonNull).findFirst();
  }

  Optional<String> text(String key) {
    return value(key).map(Object::toString);
  }

  String required(String key) {
    return text(key).orElseThrow(() -> error("there is no " + key));
  }

  long number(String key, long otherwise) {
    return value(key).map(Long.class::cast).orElse(otherwise);
  }

  boolean flag(String key) {
    return value(key).equals(Optional.of(true));
  }

  /** The entries of a table, gathered from all levels. */
  Map<String, String> entries(String key) {
    Map<String, String> all = new LinkedHashMap<>();
    gathered(key)
        .map(table -> ((TomlTable) table).toMap())
        .forEach(table -> table.forEach((name, value) -> all.put(name, value.toString())));
    return all;
  }

  /** An array of arrays of texts, gathered from all levels. */
  List<List<String>> lists(String key) {
    return gathered(key)
        .flatMap(lists -> ((TomlArray) lists).toList().stream())
        .map(list -> ((TomlArray) list).toList())
        .map(list -> list.stream().map(Object::toString).collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(owner + ": " + cause);
  }

  /** The most general value comes first. */
  private Stream<Object> gathered(String key) {
    List<Map<String, Object>> all = new ArrayList<>(tables);
    Collections.reverse(all);
    return all.stream().map(table -> table.get(key)).filter(Objects::nonNull);
  }
}
