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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.source.Encodings;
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
        return JsonValues.parse(textOf(given.string(0)), given.string(0), 1);
      case "ndJsonDeserialize":
        return jsonLines(given.string(0));
      case "CSVRecords":
        boolean unwritten = given.truth(1) && !Files.exists(find(given.string(0)));
        return Arguments.of(unwritten ? 0 : rows(given.string(0)).size());
      case "CSVRead":
        return csv(given.sequence(0), given.string(1), given.string(2));
      case "IODeserialize":
        return stored(find(given.string(0)), given.truth(1));
      case "Deserialize":
        return text(given);
      default:
        throw new IllegalArgumentException("there is no such function");
    }
  }

  /** In whatever encoding it was saved. */
  private String textOf(String name) throws IOException {
    return Encodings.decode(Files.readAllBytes(find(name)));
  }

  private TlaValue jsonLines(String name) throws IOException {
    List<String> lines = textOf(name).lines().collect(Collectors.toList());
    return TlaValues.sequence(
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).isBlank())
            .mapToObj(i -> JsonValues.parse(lines.get(i), name, i + 1))
            .collect(Collectors.toList()));
  }

  /** Less the blank lines at the end. */
  private List<String> rows(String name) throws IOException {
    List<String> rows = textOf(name).lines().collect(Collectors.toCollection(ArrayList::new));
    while (!rows.isEmpty() && rows.get(rows.size() - 1).isBlank()) {
      rows.remove(rows.size() - 1);
    }
    return rows;
  }

  private TlaValue csv(List<TlaValue> columns, String delimiter, String name) throws IOException {
    List<TlaValue> records = new ArrayList<>();
    for (String row : rows(name)) {
      List<String> cells = List.of(row.split(delimiter, -1));
      if (cells.size() < columns.size()) {
        throw new IllegalArgumentException(
            name
                + ":"
                + (records.size() + 1)
                + ": the row has fewer than "
                + columns.size()
                + " cells");
      }
      records.add(TlaValues.function(columns, Exprs.map(cells, TlaValues::string)));
    }
    return TlaValues.sequence(records);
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
