package tla.ipa.core.internal.input.source;

import java.util.regex.Pattern;

/** The lexical rules that TLA+ and .cfg files share. */
public final class TlaText {
  /** Stands for a char of a string in {@link #code}. */
  public static final char STRING = '"';

  /** Stands for a backtick inside a string, which the embedded parser does not take on its own. */
  public static final char BACKTICK = '\uE060';

  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern LETTER = Pattern.compile("[A-Za-z]");

  private TlaText() {}

  public static boolean isIdentifier(String name) {
    return WORD.matcher(name).matches() && LETTER.matcher(name).find();
  }

  /** Returns text of the same length in which comments are blank and strings are all quotes. */
  public static String code(String text) {
    char[] code = text.toCharArray();
    int i = 0;
    while (i < code.length) {
      int skipped = endOfComment(text, i);
      if (skipped != i) {
        for (int end = skipped < 0 ? code.length : skipped; i < end; i++) {
          code[i] = isLineEnd(code[i]) ? code[i] : ' ';
        }
      } else if (code[i] == STRING) {
        for (int end = endOfString(text, i); i < end; i++) {
          code[i] = STRING;
        }
      } else {
        i += text.startsWith("/\\", i) ? 2 : 1;
      }
    }
    return new String(code);
  }

  /** The offset of a comment that is never closed, or -1. */
  public static int startOfEndlessComment(String text) {
    int i = 0;
    while (i < text.length()) {
      int after = text.charAt(i) == STRING ? endOfString(text, i) : endOfComment(text, i);
      if (after < 0) {
        return i;
      }
      i = Math.max(after, i + (text.startsWith("/\\", i) ? 2 : 1));
    }
    return -1;
  }

  /** The offset after the comment at {@code start}: that if there is none, -1 if it never ends. */
  public static int endOfComment(String text, int start) {
    int i = start;
    if (text.startsWith("\\*", i)) {
      while (i < text.length() && !isLineEnd(text.charAt(i))) {
        i++;
      }
      return i;
    }
    int depth = 0;
    while (text.startsWith("(*", i) || (depth > 0 && i < text.length())) {
      int change = text.startsWith("(*", i) ? 1 : text.startsWith("*)", i) ? -1 : 0;
      depth += change;
      i += change == 0 ? 1 : 2;
      if (depth == 0) {
        break;
      }
    }
    return depth == 0 ? i : -1;
  }

  /** The offset after the string at {@code start}, or the end of its line if it is not closed. */
  public static int endOfString(String text, int start) {
    boolean escaped = false;
    int i = start + 1;
    while (i < text.length() && !isLineEnd(text.charAt(i))) {
      char c = text.charAt(i++);
      if (c == STRING && !escaped) {
        break;
      }
      escaped = c == '\\' && !escaped;
    }
    return i;
  }

  /** Includes the no-break space that text copied from a page has. */
  public static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }

  static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }
}
