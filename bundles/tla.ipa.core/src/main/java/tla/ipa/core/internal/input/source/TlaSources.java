package tla.ipa.core.internal.input.source;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;

/** Reads TLA+ modules as people save them. */
public final class TlaSources {
  private static final Pattern OPENING = Pattern.compile("(?<!-)-{4,}+\\h*+MODULE(?!\\w)");
  private static final Pattern BOUNDARY = Pattern.compile(OPENING.pattern() + "|(={4,}+)");
  private static final Pattern NAME = Pattern.compile("[\\s\\h]*+(\\w*)");

  private TlaSources() {}

  /**
   * Reads the module in a file.
   *
   * @throws InputException if there is none, or its name is not the file's
   */
  public static TlaSource read(Path file) {
    SourceText source = SourceText.read(file);
    return of(moduleName(file), MappedText.of(source));
  }

  /** The module in a text that stands for a file. */
  public static TlaSource of(String name, Path file, String text) {
    return of(name, MappedText.of(SourceText.of(file, text)));
  }

  /** The module in a text that was put together from pieces of a file. */
  public static TlaSource of(String name, MappedText whole) {
    return find(name, whole).orElseThrow(() -> missing(name, whole));
  }

  /** The module of that name, among those that follow one another in a text. */
  static Optional<TlaSource> find(String name, MappedText whole) {
    Matcher opening = OPENING.matcher(whole.text());
    int from = 0;
    while (opening.find(from)) {
      int start = opening.start();
      String code = TlaText.code(whole.text().substring(start));
      from = start + endOfModule(code);
      if (header(code, opening).group(1).equals(name)) {
        // The lines before the module stay, empty, so that line numbers are the user's.
        MappedText.Builder module = new MappedText.Builder(whole.source(), 0);
        module.add(
            "\n".repeat(new Lines(whole.text().substring(0, start)).lineOf(start) - 1), 0, 0);
        module.add(whole, start, from).add("\n", whole.position(from, from));
        return Optional.of(new AsciiModule(name, module.build()));
      }
    }
    return Optional.empty();
  }

  /** Finds the module's name in the code that starts at the opening. */
  private static MatchResult header(String code, MatchResult opening) {
    return NAME.matcher(code)
        .region(opening.end() - opening.start(), code.length())
        .results()
        .findFirst()
        .orElseThrow();
  }

  private static InputException missing(String name, MappedText whole) {
    Matcher opening = OPENING.matcher(whole.text());
    if (!opening.find()) {
      return new InputException(
          whole.position(0, 0),
          "There is no TLA+ module here: expected a line \"---- MODULE " + name + " ----\".");
    }
    int start = opening.start();
    MatchResult header = header(TlaText.code(whole.text().substring(start)), opening);
    return new InputException(
        whole.position(start + header.start(1), start + header.end(1)),
        "The file is named \""
            + name
            + ".tla\", but its module is named \""
            + header.group(1)
            + "\". TLA+ needs the two names to be the same.");
  }

  /** The name that the module in a file must have. */
  public static String moduleName(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)\\.tla$", "");
  }

  /** Returns the user's text in a range, or nothing if the file cannot be read. */
  public static String originalText(Position range) {
    try {
      SourceText source = SourceText.read(range.file());
      int from = source.offset(range.line(), range.column());
      int to = source.offset(range.endLine(), range.endColumn());
      return Endings.has(range.file(), ".launch")
          ? XmlText.unescape(source, from, to).text()
          : source.text().substring(from, Math.max(from, to));
    } catch (InputException e) {
      return "";
    }
  }

  private static int endOfModule(String code) {
    int depth = 0;
    for (Matcher boundary = BOUNDARY.matcher(code); boundary.find(); ) {
      depth += boundary.group(1) == null ? 1 : -1;
      if (depth == 0) {
        return boundary.end();
      }
    }
    return code.length();
  }
}
