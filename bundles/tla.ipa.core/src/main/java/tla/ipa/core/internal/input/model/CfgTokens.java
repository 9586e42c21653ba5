package tla.ipa.core.internal.input.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaText;

/** A cursor over the tokens of a .cfg file. */
final class CfgTokens {
  /** TLC overrides infix operators too, so a run of symbols or a backslash word is one token. */
  private static final Pattern TOKEN =
      Pattern.compile("\\w++|<-|=(?=-\\d)|\\\\[A-Za-z]++|[-+*/^%&|$#?@<>=:.~]++|.", Pattern.DOTALL);

  private final SourceText source;
  private final String text;
  private final Matcher token;
  private int start;
  private int end;

  CfgTokens(SourceText source) {
    this.source = source;
    this.text = source.text();
    this.token = TOKEN.matcher(text);
    advance();
  }

  /** Empty at the end of the file. */
  String peek() {
    return text.substring(start, end).replace("←", "<-");
  }

  Position position() {
    return source.position(start, end - start);
  }

  Name take() {
    Name taken = ImmutableName.of(peek(), position());
    advance();
    return taken;
  }

  boolean accept(String expected) {
    boolean found = peek().equals(expected);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String expected) {
    if (!accept(expected)) {
      throw unexpected("\"" + expected + "\"", "");
    }
  }

  InputException unexpected(String expected, String hint) {
    String shown = end - start > 60 ? text.substring(start, start + 60) + "..." : peek();
    String found = shown.isEmpty() ? "the end of the file" : "\"" + shown + "\"";
    String advice =
        shown.startsWith("#") || shown.startsWith("//") ? " A comment starts with \\*." : hint;
    return new InputException(
        position(), "Expected " + expected + ", but found " + found + "." + advice);
  }

  private void advance() {
    start = skipBlanks(end);
    if (text.startsWith("\"", start)) {
      end = TlaText.endOfString(text, start);
    } else {
      end = token.region(start, text.length()).lookingAt() ? token.end() : start;
    }
  }

  private int skipBlanks(int from) {
    int i = from;
    while (i < text.length()) {
      int after = TlaText.endOfComment(text, i);
      if (after < 0) {
        throw source.error(i, 2, "This comment is never closed.");
      } else if (after > i) {
        i = after;
      } else if (TlaText.isBlank(text.charAt(i))) {
        i++;
      } else {
        break;
      }
    }
    return i;
  }
}
