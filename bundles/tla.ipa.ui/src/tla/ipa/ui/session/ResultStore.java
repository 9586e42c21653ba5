package tla.ipa.ui.session;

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
import tla.ipa.ui.IpaPlugin;

/** Keeps the latest result of each composition in the workspace, over a restart. */
final class ResultStore {
  private static final String RESULT = "result";

  private ResultStore() {}

  static synchronized void write(Request request, CheckResult result) {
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
      IpaPlugin.log("Cannot keep the result of " + request.label(), e);
    }
  }

  /** A missing or damaged entry is no result. */
  static synchronized Optional<Check> read(Path file) {
    try (Reader in = Files.newBufferedReader(placeOf(file))) {
      Properties entry = new Properties();
      entry.load(in);
      CheckResult result = Reports.fromJson(String.valueOf(entry.remove(RESULT)));
      Map<String, String> choices = new HashMap<>();
      entry.stringPropertyNames().forEach(key -> choices.put(key, entry.getProperty(key)));
      Check check = new Check(new Request(file, choices), result);
      check.review();
      return Optional.of(check);
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  private static Path placeOf(Path file) {
    return IpaPlugin.stateOf("results", file);
  }
}
