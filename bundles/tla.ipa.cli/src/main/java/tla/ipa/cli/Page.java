package tla.ipa.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tla.ipa.core.Reason;

/** Text for the terminal, in blocks with a blank line between them. */
final class Page {
  private static final int WIDTH = 100;

  private final List<String> blocks = new ArrayList<>();

  void block(List<String> lines) {
    if (!lines.isEmpty()) {
      blocks.add(String.join("\n", lines) + "\n");
    }
  }

  /** A title and its lines, indented; nothing if there are none. */
  void section(String title, List<String> lines) {
    if (!lines.isEmpty()) {
      blocks.add(title + "\n" + String.join("\n", indented(lines)) + "\n");
    }
  }

  String text() {
    return Console.printable(String.join("\n", blocks));
  }

  static List<String> indented(List<String> lines) {
    return lines.stream()
        .flatMap(String::lines)
        .map(line -> "  " + line)
        .collect(Collectors.toList());
  }

  /** A label and its names, wrapped under the first name; nothing if there are none. */
  static List<String> names(String label, List<String> names) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(label);
    for (int i = 0; i < names.size(); i++) {
      if (i > 0 && line.length() + names.get(i).length() > WIDTH - 4) {
        lines.add(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(label.length()));
      }
      line.append(names.get(i)).append(i + 1 < names.size() ? ", " : "");
    }
    if (!names.isEmpty()) {
      lines.add(line.toString());
    }
    return lines;
  }

  static List<String> reasons(List<Reason> reasons) {
    return reasons.stream()
        .map(
            reason ->
                reason.position().map(at -> Console.label(at) + ": ").orElse("")
                    + Console.shortenPaths(reason.text()))
        .collect(Collectors.toList());
  }
}
