package tla.ipa.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The data file. It has one line of JSON for each row that was measured. */
final class Results {
  private final Path file;
  private final Map<String, JsonObject> byId = new TreeMap<>();

  Results(Path file) throws IOException {
    this.file = file;
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      JsonObject row = JsonParser.parseString(line).getAsJsonObject();
      byId.put(row.get("row").getAsString(), row);
    }
  }

  Set<String> ids() {
    return Set.copyOf(byId.keySet());
  }

  /** Leaves out the rows that were never measured. */
  List<MeasuredRow> of(Suite suite) {
    return suite.rows.stream()
        .filter(row -> byId.containsKey(row.id()))
        .map(row -> read(row, byId.getOrDefault(row.id(), new JsonObject())))
        .collect(Collectors.toList());
  }

  /** Replaces the row whole, so that its figures are always from one run. */
  void put(MeasuredRow measured) {
    JsonObject runs = new JsonObject();
    measured.runs.forEach((name, run) -> runs.add(name, run.json()));
    JsonObject line = new JsonObject();
    line.addProperty("row", measured.row.id());
    line.add("runs", runs);
    line.addProperty("commit", measured.commit);
    line.addProperty("machine", measured.machine);
    byId.put(measured.row.id(), line);
  }

  void save() throws IOException {
    Files.write(file, byId.values().stream().map(Object::toString).collect(Collectors.toList()));
  }

  private static MeasuredRow read(Row row, JsonObject line) {
    Map<String, Measurement> runs = new LinkedHashMap<>();
    line.getAsJsonObject("runs")
        .asMap()
        .forEach((name, run) -> runs.put(name, new Measurement(run.getAsJsonObject())));
    return new MeasuredRow(
        row, line.get("commit").getAsString(), line.get("machine").getAsString(), runs);
  }
}
