package tla.ipa.core.internal.input.composition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import tla.ipa.core.internal.input.source.SourceText;

/** A TOML text with the range of each key and value. The parser gives only where they start. */
final class TomlLayout {
  /** A range of the text. */
  static final class Span {
    final int start;
    final int end;

    Span(int start, int end) {
      this.start = start;
      this.end = end;
    }
  }

  /** A table header, or a key with its value. */
  static final class Item {
    /** From the root of the document. */
    final List<String> path = new ArrayList<>();

    /** The last keys of the path: those that are written here. */
    final List<Span> keys = new ArrayList<>();

    final List<Span> elements = new ArrayList<>();
    Span whole = new Span(0, 0);
    Span value = whole;
    boolean header;
    boolean inInlineTable;

    /** Where the key with this index in the path is written, if here. */
    Optional<Span> key(int index) {
      int written = index - (path.size() - keys.size());
      return written >= 0 ? Optional.of(keys.get(written)) : Optional.empty();
    }
  }

  final TomlTable table;
  private final String text;
  private final List<Item> items = new ArrayList<>();
  private final Map<List<String>, List<Item>> byPrefix = new HashMap<>();
  private int at;

  /** Throws an InputException if the text is not TOML. */
  TomlLayout(SourceText source) {
    text = source.text();
    TomlParseResult parsed = parse(source);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      int offset = source.offset(error.position().line(), error.position().column());
      throw source.error(offset, 1, "This is not valid TOML: " + error.getMessage() + ".");
    }
    table = parsed;
    List<String> current = List.of();
    while (skipBlanks()) {
      if (text.charAt(at) == '[') {
        current = header();
      } else {
        pair(current, false);
      }
    }
    for (Item item : items) {
      for (int length = 0; length <= item.path.size(); length++) {
        byPrefix.computeIfAbsent(item.path.subList(0, length), p -> new ArrayList<>()).add(item);
      }
    }
  }

  private static TomlParseResult parse(SourceText source) {
    try {
      return Toml.parse(source.text(), TomlParseOptions.sourceless());
    } catch (RuntimeException e) {
      // The parser can trip while it recovers from an error inside braces.
      throw source.error(0, 0, "This is not valid TOML. Look for a fault between { and }.");
    }
  }

  /** The items at or below a path, in the order written. */
  List<Item> under(List<String> path) {
    return byPrefix.getOrDefault(path, List.of());
  }

  Optional<Item> item(List<String> path) {
    return under(path).stream().filter(item -> item.path.size() == path.size()).findFirst();
  }

  /** The keys of a table, in the order written. */
  List<String> keys(List<String> path) {
    return under(path).stream()
        .filter(item -> item.path.size() > path.size())
        .map(item -> item.path.get(path.size()))
        .distinct()
        .collect(Collectors.toList());
  }

  /** Each place where the last key of a path is written. */
  List<Span> mentions(List<String> path) {
    return under(path).stream()
        .flatMap(item -> item.key(path.size() - 1).stream())
        .collect(Collectors.toList());
  }

  private List<String> header() {
    Item item = new Item();
    items.add(item);
    int start = at;
    skipWhile("[");
    readKeys(item);
    skipWhile("]");
    item.header = true;
    item.whole = new Span(start, at);
    item.value = item.whole;
    return item.path;
  }

  private void pair(List<String> parent, boolean inInlineTable) {
    Item item = new Item();
    items.add(item);
    item.path.addAll(parent);
    item.inInlineTable = inInlineTable;
    int start = at;
    readKeys(item);
    skipWhile("= \t");
    item.value = value(item.path, item.elements);
    item.whole = new Span(start, at);
  }

  private void readKeys(Item item) {
    do {
      skipWhile(". \t");
      Span key = atom(" \t.=]");
      String written = text.substring(key.start, key.end);
      item.keys.add(key);
      item.path.add(isQuote(written.charAt(0)) ? Toml.parseDottedKey(written).get(0) : written);
      skipWhile(" \t");
    } while (text.startsWith(".", at));
  }

  private Span value(List<String> path, List<Span> elements) {
    int start = at;
    char opening = text.charAt(at);
    if (opening != '[' && opening != '{') {
      return atom(",]}#\r\n");
    }
    at++;
    while (skipBlanks() && "]}".indexOf(text.charAt(at)) < 0) {
      if (text.charAt(at) == ',') {
        at++;
      } else if (opening == '[') {
        elements.add(value(path, new ArrayList<>()));
      } else {
        pair(path, true);
      }
    }
    return new Span(start, ++at);
  }

  private Span atom(String terminators) {
    int start = at;
    char quote = text.charAt(at);
    if (!isQuote(quote)) {
      skipUntil(terminators);
      return new Span(start, at);
    }
    String one = String.valueOf(quote);
    String delimiter = text.startsWith(one.repeat(3), at) ? one.repeat(3) : one;
    at += delimiter.length();
    while (!text.startsWith(delimiter, at)) {
      at += quote == '"' && text.charAt(at) == '\\' ? 2 : 1;
    }
    skipWhile(one);
    return new Span(start, at);
  }

  private static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }

  /** Skips comments too, and says whether any text is left. */
  private boolean skipBlanks() {
    skipWhile(" \t\r\n");
    while (text.startsWith("#", at)) {
      skipUntil("\n");
      skipWhile(" \t\r\n");
    }
    return at < text.length();
  }

  private void skipWhile(String characters) {
    while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private void skipUntil(String characters) {
    while (at < text.length() && characters.indexOf(text.charAt(at)) < 0) {
      at++;
    }
  }
}
