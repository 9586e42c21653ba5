package tla.ipa.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** A model of hunt.toml, in an edited copy of its folder. */
final class HuntModel {
  final String name;
  final Path spec;
  final Path config;
  private final TomlTable table;

  private HuntModel(String name, TomlTable table, Path folder) throws IOException {
    this.name = name;
    this.table = table;
    spec = folder.resolve(table.getString("spec") + ".tla");
    config = folder.resolve(table.getString("spec") + ".cfg");
    TomlTable files = table.getTableOrEmpty("files");
    for (String file : files.keySet()) {
      Files.writeString(folder.resolve(file), files.getString(List.of(file)));
    }
    TomlArray edits = table.getArrayOrEmpty("edits");
    for (int i = 0; i < edits.size(); i++) {
      TomlArray edit = edits.getArray(i);
      Path file = folder.resolve(edit.getString(0));
      String text = Trials.read(file);
      if (!text.contains(edit.getString(1))) {
        throw new IOException(name + ": " + edit.getString(0) + " lacks " + edit.getString(1));
      }
      Files.writeString(file, text.replace(edit.getString(1), edit.getString(2)), ISO_8859_1);
    }
  }

  /** Those of one group. A model that is not in the corpus is left out. */
  static List<HuntModel> all(String group, Path corpus, Trials trials) throws IOException {
    TomlTable tables;
    try (InputStream in = requireNonNull(HuntModel.class.getResourceAsStream("hunt.toml"))) {
      tables = Toml.parse(in).getTableOrEmpty(group);
    }
    List<HuntModel> models = new ArrayList<>();
    for (String name : tables.keySet()) {
      TomlTable table = tables.getTableOrEmpty(name);
      Path source = corpus.resolve(requireNonNull(table.getString("folder")));
      if (Files.isDirectory(source)) {
        models.add(new HuntModel(name, table, trials.copyOf(name, source)));
      }
    }
    return models;
  }

  long number(String key) {
    return Optional.ofNullable(table.getLong(key)).orElseThrow();
  }
}
