package tla.ipa.benchmark;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A line of a table: one model, and the runs that are measured on it side by side. */
final class Row {
  final String suite;
  final String name;
  final Settings settings;

  /** In the order in which they are made. */
  final Map<String, Settings> runs;

  Row(String suite, String name, Settings settings, Map<String, Settings> runs) {
    this.suite = suite;
    this.name = name;
    this.settings = settings;
    this.runs = Collections.unmodifiableMap(new LinkedHashMap<>(runs));
  }

  String id() {
    return suite + "/" + name;
  }

  String label() {
    return settings.text("label").orElse("`" + name + "`");
  }
}
