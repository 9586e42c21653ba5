package tla.ipa.core.internal.language.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

/** The library functions that read a file or the environment. */
final class Inputs {
  private final List<Path> folders;

  Inputs(List<Path> folders) {
    this.folders = folders;
  }

  private Path find(String name) {
    List<Path> places = Exprs.map(folders, folder -> folder.resolve(name));
    return places.stream().filter(Files::exists).findFirst().orElse(places.get(0));
  }

  TlaValue call(String name, Arguments given) throws IOException {
    switch (name) {
      case "IOEnv":
        Map<String, TlaValue> variables = new TreeMap<>();
        System.getenv()
            .forEach((variable, text) -> variables.put(variable, TlaValues.string(text)));
        return Arguments.record(variables);
      case "JsonDeserialize":
        return JsonValues.parse(Files.readString(find(given.string(0))));
      case "ndJsonDeserialize":
        List<String> lines = new ArrayList<>(Files.readAllLines(find(given.string(0))));
        lines.removeIf(String::isBlank);
        return TlaValues.sequence(Exprs.map(lines, JsonValues::parse));
      case "CSVRecords":
        return Arguments.of(rows(given.string(0)).size());
      case "CSVRead":
        return TlaValues.sequence(
            Exprs.map(
                rows(given.string(2)),
                row -> record(given.sequence(0), row.split(given.string(1), -1))));
      case "IODeserialize":
        return stored(find(given.string(0)), given.truth(1));
      case "Deserialize":
        return text(given);
      default:
        throw new IllegalArgumentException("there is no such function");
    }
  }

  private List<String> rows(String name) throws IOException {
    Path file = find(name);
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  private static TlaValue record(List<TlaValue> columns, String[] cells) {
    if (cells.length < columns.size()) {
      throw new IllegalArgumentException("a row has fewer than " + columns.size() + " cells");
    }
    return TlaValues.function(columns, Exprs.map(List.of(cells), TlaValues::string));
  }

  private static TlaValue stored(Path file, boolean compressed) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = compressed ? new GZIPInputStream(raw) : raw) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      if (!text.startsWith(SideEffects.HEADING)) {
        throw new IOException(file + " was not written by IPA's IOSerialize");
      }
      return TlaValues.parse(text.substring(SideEffects.HEADING.length()));
    }
  }

  private TlaValue text(Arguments given) {
    try {
      return Arguments.ending(
          0, Files.readString(find(given.string(0)), SideEffects.charsetIn(given.value(1))), "");
    } catch (IOException | IllegalArgumentException e) {
      return Arguments.ending(1, "", e.toString());
    }
  }
}
