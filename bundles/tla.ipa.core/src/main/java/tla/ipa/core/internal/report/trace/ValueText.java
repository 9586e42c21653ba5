package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tla.ipa.core.Change;
import tla.ipa.core.internal.analysis.network.Parts;

/** Writes values so that they are quick to read. */
public final class ValueText {
  private static final Pattern STRING_OR_SIGN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"| \\|-> | :> | @@ ");

  private ValueText() {}

  /** Such as {@code [term: 1]} for {@code [term |-> 1]}. It is no longer TLA+. */
  public static String brief(String text) {
    return STRING_OR_SIGN
        .matcher(text)
        .replaceAll(
            found ->
                found.group().startsWith("\"")
                    ? Matcher.quoteReplacement(found.group())
                    : found.group().equals(" @@ ") ? ", " : ": ");
  }

  /** A bare number would be taken for that of a step. */
  public static String nameOf(String node) {
    return Parts.isNumber(node) ? "node " + node : brief(Parts.unquoted(node));
  }

  /** One change for a line that may be cut short, so it is brief. */
  static String of(Change change) {
    return brief(change.text().replace("  (was ", " (was "));
  }

  /** Breaks between parts if it can, and ends with an ellipsis if so many lines are too few. */
  static List<String> wrapped(String text, int width, int mostLines) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > width && lines.size() < mostLines - 1) {
      int end = endOfLine(rest, width);
      lines.add(rest.substring(0, end));
      rest = " " + rest.substring(end).stripLeading();
    }
    lines.add(cut(rest, width));
    return lines;
  }

  private static int endOfLine(String text, int width) {
    int was = text.lastIndexOf(" (was ", width);
    if (was > 0) {
      return was;
    }
    return IntStream.of(text.lastIndexOf(", ", width - 1) + 1, text.lastIndexOf(' ', width))
        .filter(end -> end > width / 3)
        .findFirst()
        .orElse(width);
  }

  static String cut(String text, int width) {
    if (text.length() <= width) {
      return text;
    }
    return text.substring(0, width - (Character.isLowSurrogate(text.charAt(width - 1)) ? 2 : 1))
        + "…";
  }
}
