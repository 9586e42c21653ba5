package tla.ipa.core.internal.input.composition;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tla.ipa.core.internal.input.composition.TomlLayout.Item;
import tla.ipa.core.internal.input.composition.TomlLayout.Span;
import tla.ipa.core.internal.input.source.SourceText;

/** Changes a TOML text in place, and leaves every other character as it is. */
final class TomlEditor {
  private static final int LINE_WIDTH = 100;

  private final Path file;
  private final String newline;
  private String text;

  TomlEditor(Path file, String text) {
    this.file = file;
    this.text = text;
    this.newline = text.contains("\r\n") ? "\r\n" : "\n";
  }

  String text() {
    return text;
  }

  static String quote(String value) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : value.toCharArray()) {
      if (Character.isISOControl(c)) {
        quoted.append(String.format("\\u%04X", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }

  /** A list on one line if it is short, and otherwise with an element on each. */
  String list(List<String> values) {
    String line = "[" + join(values, ", ") + "]";
    return line.length() + "actions = ".length() <= LINE_WIDTH
        ? line
        : "[" + newline + "  " + join(values, "," + newline + "  ") + "," + newline + "]";
  }

  /** Gives a key a value, which is TOML text. A new key goes last in its table. */
  void set(List<String> path, String value) {
    TomlLayout layout = layout();
    Optional<Item> existing = layout.item(path);
    if (existing.isPresent()) {
      replace(existing.get().value, value);
      return;
    }
    int depth = path.size() - 1;
    List<String> table = path.subList(0, depth);
    Optional<Item> header = layout.item(table).filter(item -> item.header);
    if (header.isPresent() && lastPair(layout, table).isEmpty()) {
      addLine(header.get().whole.end, key(path.get(depth)) + " = " + value);
      return;
    }
    if (layout.item(table).isPresent() && layout.under(table).size() == 1) {
      remove(table); // An empty inline table.
      set(path, value);
      return;
    }
    while (depth > 0 && lastPair(layout, path.subList(0, depth)).isEmpty()) {
      depth--;
    }
    Item neighbour = lastPair(layout, path.subList(0, depth)).orElseThrow();
    if (depth < table.size() && !neighbour.inInlineTable && neighbour.keys.size() == 1) {
      addTable(layout, path, value);
    } else {
      String prefix =
          text.substring(neighbour.whole.start, neighbour.key(depth).orElseThrow().start);
      String pair = prefix + dotted(path.subList(depth, path.size())) + " = " + value;
      if (neighbour.inInlineTable) {
        insert(neighbour.whole.end, ", " + pair);
      } else {
        addLine(neighbour.whole.end, indent(neighbour.whole.start) + pair);
      }
    }
  }

  private static Optional<Item> lastPair(TomlLayout layout, List<String> table) {
    return layout.under(table).stream()
        .filter(item -> !item.header && item.path.size() > table.size())
        .filter(item -> item.key(table.size()).isPresent())
        .reduce((first, second) -> second);
  }

  /** Starts a table after its siblings. */
  private void addTable(TomlLayout layout, List<String> path, String value) {
    List<String> table = path.subList(0, path.size() - 1);
    if (layout.item(table.subList(0, 1)).filter(item -> !item.header).isPresent()) {
      remove(table.subList(0, 1)); // An empty inline table would forbid the header.
    }
    int end =
        layout().under(table.subList(0, table.size() - 1)).stream()
            .mapToInt(item -> item.whole.end)
            .max()
            .orElse(text.stripTrailing().length());
    // Keys that follow would fall under the new header, so go on to the end of their section.
    for (Item item : layout().under(List.of())) {
      if (item.whole.end > end && item.header) {
        break;
      }
      end = Math.max(end, item.whole.end);
    }
    String pair = key(path.get(table.size())) + " = " + value;
    addLine(end, newline + "[" + dotted(table) + "]" + newline + pair);
  }

  /** Removes a key or table, with the comments on its own lines. */
  void remove(List<String> path) {
    for (List<Item> left = layout().under(path); !left.isEmpty(); left = layout().under(path)) {
      Item last = left.get(left.size() - 1);
      if (last.inInlineTable) {
        removeFromList(last.whole);
      } else {
        removeLines(last.whole);
      }
    }
  }

  void rename(List<String> path, String name) {
    List<Span> mentions = layout().mentions(path);
    for (int i = mentions.size() - 1; i >= 0; i--) {
      replace(mentions.get(i), key(name));
    }
  }

  /** Adds strings to a list, which is made if it is not there. */
  void append(List<String> path, List<String> values) {
    if (values.isEmpty()) {
      return;
    }
    Optional<Item> list = layout().item(path);
    if (list.isEmpty() || (list.get().elements.isEmpty() && !hasComment(list.get().value))) {
      set(path, list(values));
      return;
    }
    List<Span> elements = list.get().elements;
    if (elements.isEmpty()) {
      int closing = list.get().value.end - 1;
      insert(closing, "  " + join(values, ", ") + "," + newline);
      return;
    }
    Span last = elements.get(elements.size() - 1);
    int after = skipSpaces(last.end);
    boolean comma = text.startsWith(",", after);
    if (standsAlone(new Span(last.start, comma ? after + 1 : last.end))
        && !text.substring(last.end, list.get().value.end).matches("(?s).*\n\\s*,.*")) {
      String indent = indent(last.start);
      addLine(last.end, indent + join(values, "," + newline + indent) + (comma ? "," : ""));
      insert(last.end, comma ? "" : ",");
    } else {
      insert(last.end, ", " + join(values, ", "));
    }
  }

  /** Puts strings, or nothing, in the place of one element of a list. */
  void replaceElement(List<String> path, int index, List<String> values) {
    Span element = layout().item(path).orElseThrow().elements.get(index);
    if (values.isEmpty()) {
      removeFromList(element);
    } else {
      boolean first = text.substring(lineStart(element.start), element.start).isBlank();
      replace(element, join(values, first ? "," + newline + indent(element.start) : ", "));
    }
  }

  private void removeFromList(Span element) {
    int comma = element.end;
    while (" \t\r\n#".indexOf(text.charAt(comma)) >= 0) {
      comma = text.charAt(comma) == '#' ? lineEnd(comma) : comma + 1;
    }
    int start = element.start;
    if (text.charAt(comma) == ',') {
      replace(new Span(comma, skipSpaces(comma + 1)), "");
    } else {
      String before = text.substring(lineStart(start), start).stripTrailing();
      start = before.endsWith(",") ? lineStart(start) + before.length() - 1 : start;
    }
    replace(new Span(start, element.end), "");
    if (text.substring(lineStart(start), lineEnd(start)).isBlank()) {
      removeLines(new Span(start, start));
    }
  }

  private void removeLines(Span span) {
    int start = lineStart(span.start);
    int end = nextLine(span.end);
    boolean blankAfter = text.substring(end, nextLine(end)).isBlank();
    if (start > 0 && blankAfter && text.substring(lineStart(start - 1), start).isBlank()) {
      start = lineStart(start - 1);
    }
    replace(new Span(start, end), "");
  }

  private boolean hasComment(Span emptyList) {
    return text.substring(emptyList.start, emptyList.end).contains("#");
  }

  private boolean standsAlone(Span span) {
    int after = skipSpaces(span.end);
    return text.substring(lineStart(span.start), span.start).isBlank()
        && (after == lineEnd(after) || text.charAt(after) == '#');
  }

  private void addLine(int inLineBefore, String line) {
    insert(lineEnd(inLineBefore), newline + line);
  }

  private String indent(int offset) {
    return text.substring(lineStart(offset), skipSpaces(lineStart(offset)));
  }

  private int skipSpaces(int from) {
    int i = from;
    while (text.startsWith(" ", i) || text.startsWith("\t", i)) {
      i++;
    }
    return i;
  }

  private int lineStart(int offset) {
    return text.lastIndexOf('\n', offset - 1) + 1;
  }

  private int nextLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end + 1;
  }

  private int lineEnd(int offset) {
    int next = nextLine(offset);
    return Math.max(
        offset,
        next - (text.startsWith("\r\n", next - 2) ? 2 : text.startsWith("\n", next - 1) ? 1 : 0));
  }

  private void insert(int offset, String added) {
    replace(new Span(offset, offset), added);
  }

  private void replace(Span span, String replacement) {
    text = text.substring(0, span.start) + replacement + text.substring(span.end);
  }

  private TomlLayout layout() {
    return new TomlLayout(SourceText.of(file, text));
  }

  private static String join(List<String> values, String separator) {
    return values.stream().map(TomlEditor::quote).collect(Collectors.joining(separator));
  }

  private static String dotted(List<String> path) {
    return path.stream().map(TomlEditor::key).collect(Collectors.joining("."));
  }

  private static String key(String name) {
    return name.matches("[\\w-]+") ? name : quote(name);
  }
}
