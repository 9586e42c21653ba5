package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.TlaValue;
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

  /** In TLA+, with a line for each part of whatever is longer than so many characters. */
  public static String indented(TlaValue value, int width) {
    StringBuilder text = new StringBuilder();
    append(text, value, "", width);
    return text.toString();
  }

  private static void append(StringBuilder text, TlaValue value, String indent, int width) {
    String whole = value.text();
    if (value.children().isEmpty() || indent.length() + whole.length() <= width) {
      text.append(whole);
      return;
    }
    int bracket = value.kind() == TlaValue.Kind.SEQUENCE ? 2 : 1;
    boolean function = whole.startsWith("(");
    List<String> arguments = Parts.arguments(value);
    text.append(whole, 0, bracket);
    for (int i = 0; i < value.children().size(); i++) {
      text.append(i == 0 ? "" : function ? " @@" : ",").append("\n  ").append(indent);
      if (function) {
        text.append(arguments.get(i)).append(" :> ");
      } else if (value.kind() == TlaValue.Kind.RECORD) {
        text.append(value.keys().get(i)).append(" |-> ");
      }
      append(text, value.children().get(i), indent + "  ", width);
    }
    text.append('\n').append(indent).append(whole, whole.length() - bracket, whole.length());
  }

  /** Breaks at spaces, and ends with an ellipsis if so many lines are too few. */
  static List<String> wrapped(String text, int width, int mostLines) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (rest.length() > width && lines.size() < mostLines - 1) {
      int space = rest.lastIndexOf(' ', width);
      int end = space > width / 3 ? space : width;
      lines.add(rest.substring(0, end));
      rest = "  " + rest.substring(end).strip();
    }
    lines.add(cut(rest, width));
    return lines;
  }

  static String cut(String text, int width) {
    if (text.length() <= width) {
      return text;
    }
    return text.substring(0, width - (Character.isLowSurrogate(text.charAt(width - 1)) ? 2 : 1))
        + "…";
  }
}
