package tla.ipa.core.workbench;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Reports;

/** Keeps the latest result of each composition in the workspace, over a restart. */
final class SavedResults {
  private static final String RESULT = "result";

  private final Host host;

  SavedResults(Host host) {
    this.host = host;
  }

  synchronized void write(Request request, CheckResult result) {
    Properties entry = new Properties();
    entry.putAll(request.choices());
    entry.setProperty(RESULT, Reports.json(result));
    Path place = placeOf(request.file());
    try {
      Files.createDirectories(place.resolveSibling(""));
      try (Writer out = Files.newBufferedWriter(place)) {
        entry.store(out, null);
      }
    } catch (IOException e) {
      host.log("Cannot keep the result of " + request.label(), e);
    }
  }

  /** A missing or damaged entry is no result. */
  synchronized Optional<Check> read(Path file) {
    try (Reader in = Files.newBufferedReader(placeOf(file))) {
      Properties entry = new Properties();
      entry.load(in);
      CheckResult result = Reports.fromJson(String.valueOf(entry.remove(RESULT)));
      Map<String, String> choices = new HashMap<>();
      entry.stringPropertyNames().forEach(key -> choices.put(key, entry.getProperty(key)));
      Check check = new Check(new Request(file, choices), result, null);
      check.review();
      return Optional.of(check);
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  private Path placeOf(Path file) {
    return host.stateFolder().resolve("results").resolve(FileNames.keyOf(file));
  }
}
