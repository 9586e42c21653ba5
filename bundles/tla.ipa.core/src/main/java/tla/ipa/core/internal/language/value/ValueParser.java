package tla.ipa.core.internal.language.value;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;

/** Reads the text of a value. Every text gives a value: what has no known form is an atom. */
final class ValueParser {
  private static final int MAX_DEPTH = 300;
  private static final int MAX_INTERVAL = 100_000;
  private static final Pattern INTERVAL = Pattern.compile("(-?\\d{1,10}) ?\\.\\. ?(-?\\d{1,10})");
  private static final List<String> ENDS = List.of(",", "}", ">>", "]", ")", ":>", "@@", "|->");

  private final String text;
  private int at;

  private ValueParser(String text) {
    this.text = text;
  }

  static TlaValue parse(String text) {
    ValueParser parser = new ValueParser(text);
    TlaValue value = parser.value(0);
    return parser.at == text.length() ? value : opaque(text);
  }

  private TlaValue value(int depth) {
    skipSpace();
    int start = at;
    TlaValue value = depth < MAX_DEPTH ? listed(depth + 1) : null;
    if (value != null && atEnd()) {
      return value;
    }
    at = start;
    skipExpression();
    return opaque(text.substring(start, at));
  }

  private @Nullable TlaValue listed(int depth) {
    List<TlaValue> keys = new ArrayList<>();
    List<TlaValue> values = new ArrayList<>();
    if (accept("{")) {
      return elements(values, "}", depth) ? TlaValues.set(values) : null;
    }
    if (accept("<<")) {
      return elements(values, ">>", depth) ? TlaValues.sequence(values) : null;
    }
    if (accept("[") && pairs(keys, "|->", values, ",", depth) && accept("]")) {
      keys.replaceAll(key -> TlaValues.string(key.text()));
      return TlaValues.function(keys, values);
    }
    if (keys.isEmpty() && accept("(") && pairs(keys, ":>", values, "@@", depth) && accept(")")) {
      return TlaValues.function(keys, values);
    }
    return keys.isEmpty() && accept("\"") ? string() : null;
  }

  private boolean elements(List<TlaValue> values, String close, int depth) {
    if (accept(close)) {
      return true;
    }
    do {
      values.add(value(depth));
    } while (accept(","));
    // "{x \in S : p}" is not a list of one element.
    return accept(close) && values.stream().noneMatch(ValueParser::isFormula);
  }

  private boolean pairs(
      List<TlaValue> keys, String arrow, List<TlaValue> values, String comma, int depth) {
    do {
      keys.add(value(depth));
      if (!accept(arrow)) {
        return false;
      }
      values.add(value(depth));
    } while (accept(comma));
    return keys.stream().noneMatch(ValueParser::isFormula);
  }

  private static boolean isFormula(TlaValue value) {
    String text = value.text();
    return value.kind() == TlaValue.Kind.ATOM
        && (text.isEmpty() || (Character.isLetter(text.charAt(0)) && text.contains(" \\in ")));
  }

  private @Nullable TlaValue string() {
    StringBuilder content = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return TlaValues.string(content.toString());
      }
      int escape =
          c == '\\' && at < text.length() ? TlaValues.ESCAPES.indexOf(text.charAt(at)) : -1;
      if (escape >= 0) {
        at++;
        c = TlaValues.ESCAPED.charAt(escape);
      }
      content.append(c);
    }
    return null;
  }

  private void skipExpression() {
    int open = 0;
    while (at < text.length() && (open > 0 || !atEnd())) {
      char c = text.charAt(at++);
      if (c == '"') {
        string();
      } else if ("{[(".indexOf(c) >= 0 || isDoubled(c, '<')) {
        open++;
      } else if ("}])".indexOf(c) >= 0 || isDoubled(c, '>')) {
        open--;
      }
    }
  }

  private boolean isDoubled(char c, char bracket) {
    boolean doubled = c == bracket && at < text.length() && text.charAt(at) == bracket;
    at += doubled ? 1 : 0;
    return doubled;
  }

  private static TlaValue opaque(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    Matcher interval = INTERVAL.matcher(line);
    if (interval.matches()) {
      long low = Long.parseLong(interval.group(1));
      long high = Long.parseLong(interval.group(2));
      if (high - low < MAX_INTERVAL) {
        List<TlaValue> numbers = new ArrayList<>();
        for (long n = low; n <= high; n++) {
          numbers.add(TlaValues.atom(Long.toString(n)));
        }
        return TlaValues.set(numbers);
      }
    }
    return TlaValues.atom(line);
  }

  private boolean atEnd() {
    skipSpace();
    for (String end : ENDS) {
      if (text.startsWith(end, at)) {
        return true;
      }
    }
    return at == text.length();
  }

  private boolean accept(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }
}
