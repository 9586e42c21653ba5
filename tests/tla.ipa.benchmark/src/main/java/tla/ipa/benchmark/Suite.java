package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A table of the manual, as a file in the folder {@code suites} describes it. */
final class Suite {
  /** What a row takes from the row that it is {@code like}. */
  private static final Set<String> MODEL_KEYS =
      Set.of("folder", "spec", "model", "edits", "files", "env", "times");

  final String name;
  final Settings settings;
  final List<Row> rows;

  private Suite(String name, TomlTable table, Map<String, TomlTable> all) {
    this.name = name;
    settings = new Settings(name, List.of(table.toMap()));
    rows =
        keysOf(table, "rows").stream()
            .map(row -> row(row, table, all))
            .collect(Collectors.toUnmodifiableList());
  }

  /** In the order of their files, whose names start with a number. */
  static List<Suite> readAll(Path folder) throws IOException {
    Map<String, TomlTable> tables = new LinkedHashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files.filter(it -> it.toString().endsWith(".toml")).sorted().toArray(Path[]::new)) {
        TomlParseResult table = Toml.parse(file);
        if (table.hasErrors()) {
          throw new IOException(file + ": " + table.errors().get(0));
        }
        tables.put(file.getFileName().toString().replaceAll("^\\d+-|\\.toml$", ""), table);
      }
    }
    return tables.entrySet().stream()
        .map(entry -> new Suite(entry.getKey(), entry.getValue(), tables))
        .collect(Collectors.toList());
  }

  static Suite named(String name, List<Suite> suites) {
    return suites.stream()
        .filter(suite -> suite.name.equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no suite " + name + "."));
  }

  private Row row(String row, TomlTable suite, Map<String, TomlTable> all) {
    TomlTable own = suite.getTableOrEmpty(List.of("rows", row));
    List<Map<String, Object>> levels = new ArrayList<>(List.of(own.toMap()));
    Optional.ofNullable(own.getString("like")).ifPresent(like -> levels.add(modelOf(like, all)));
    levels.add(suite.toMap());
    Settings ofRow = new Settings(name + "/" + row, levels);
    Map<String, Settings> runs = new LinkedHashMap<>();
    Stream.concat(keysOf(suite, "runs").stream(), keysOf(own, "runs").stream())
        .map(run -> Map.entry(run, ofRow.under(List.of(runOf(own, run), runOf(suite, run)))))
        .filter(run -> !run.getValue().flag("skip"))
        .forEach(run -> runs.put(run.getKey(), run.getValue()));
    return new Row(name, row, ofRow, runs);
  }

  private static Map<String, Object> runOf(TomlTable table, String run) {
    return table.getTableOrEmpty(List.of("runs", run)).toMap();
  }

  private Map<String, Object> modelOf(String like, Map<String, TomlTable> all) {
    String[] names = like.split("/", 2);
    TomlTable row =
        Optional.ofNullable(all.get(names[0]))
            .map(suite -> suite.getTable(List.of("rows", names[names.length - 1])))
            .orElseThrow(() -> settings.error("there is no row " + like));
    Map<String, Object> model = new LinkedHashMap<>(row.toMap());
    model.keySet().retainAll(MODEL_KEYS);
    return model;
  }

  /** In the order of the file. */
  private static List<String> keysOf(TomlTable parent, String key) {
    TomlTable table = parent.getTableOrEmpty(key);
    return table.keySet().stream()
        .sorted(
            Comparator.comparingInt(
                name ->
                    Optional.ofNullable(table.inputPositionOf(List.of(name)))
                        .map(position -> position.line())
                        .orElse(0)))
        .collect(Collectors.toList());
  }
}
