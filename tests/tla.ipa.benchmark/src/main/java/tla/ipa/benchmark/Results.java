package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The measurements so far, in a file that gains a line with each. */
final class Results {
  private final Path file;
  private final Map<String, Measurement> byId = new LinkedHashMap<>();

  Results(Path file) throws IOException {
    this.file = file;
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      String[] cells = line.split("\t");
      if (cells.length == 5) {
        byId.put(
            cells[0],
            ImmutableMeasurement.of(
                cells[1],
                Long.parseLong(cells[2]),
                Double.parseDouble(cells[3]),
                Long.parseLong(cells[4])));
      }
    }
  }

  Map<String, Measurement> all() {
    return byId;
  }

  /** Empty until every trial of the row has been measured. */
  Optional<List<Measurement>> of(Row row) {
    List<Measurement> found = new ArrayList<>();
    row.trials().forEach(trial -> Optional.ofNullable(byId.get(trial.id())).ifPresent(found::add));
    return found.size() == row.trials().size() ? Optional.of(found) : Optional.empty();
  }

  void add(String id, Measurement result) throws IOException {
    byId.put(id, result);
    String line =
        Stream.of(id, result.verdict(), result.states(), result.seconds(), result.peakBytes())
            .map(Object::toString)
            .collect(Collectors.joining("\t", "", "\n"));
    Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
}
