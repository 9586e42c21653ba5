package tla.ipa.core.internal.input.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tla.ipa.core.InputException;

/**
 * Refuses a module whose expressions nest too deeply, from its tokens: SANY's time grows faster
 * than the depth. A level is an open bracket, or an operator in a row, since {@code a + b + c} is
 * {@code (a + b) + c}.
 */
final class Nesting {
  private static final int LIMIT = 5_000;

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<end>^\\h*+(?:/\\\\|\\\\/)|,|==++|----++|\\[]|<(?:\\d++|[*+])>"
              + "|(?:THEOREM|LEMMA|COROLLARY|PROPOSITION|ASSUME|ASSUMPTION|AXIOM)\\b)"
              + "|(?<open>[(\\[{]|<<)|(?<close>[)\\]}]|>>)"
              + "|(?<operator>/\\\\|\\\\/|\\\\[A-Za-z]*+|[~']|[-+*/^%&|$#?@<=.]++>?|>=?"
              + "|(?:IF|LET|CHOOSE|SUBSET|UNION|DOMAIN|ENABLED)\\b)|\\w++",
          Pattern.MULTILINE);

  private Nesting() {}

  /** The operators of the text are in ASCII. */
  static void check(MappedText module) {
    Deque<Integer> opened = new ArrayDeque<>();
    int depth = 0;
    for (Matcher token = TOKEN.matcher(TlaText.code(module.text())); token.find(); ) {
      if (token.start("end") >= 0) {
        depth = opened.isEmpty() ? 0 : opened.peek();
      } else if (token.start("open") >= 0) {
        opened.push(++depth);
      } else if (token.start("close") >= 0 && !opened.isEmpty()) {
        depth = opened.pop() - 1;
      } else if (token.start("operator") >= 0) {
        depth++;
      }
      if (depth > LIMIT) {
        throw new InputException(
            module.position(token.start(), token.end()),
            "This expression is nested deeper than the limit of "
                + LIMIT
                + " brackets and operators in a row. Split it into several definitions.");
      }
    }
  }
}
