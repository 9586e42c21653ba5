package tla.ipa.core.internal.input.source;

import java.util.Map;
import java.util.regex.Pattern;

/** The operators that are written as symbols, such as {@code ++} and {@code \oplus}. */
public final class OperatorNames {
  /** Matches one symbol. */
  public static final String SYMBOL =
      "\\((?:[-+./]|\\\\X)\\)|\\\\[A-Za-z]++|[-+*/^%&|$#?@<>=:.~!]++";

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "(+)", "\\oplus",
          "(-)", "\\ominus",
          "(.)", "\\odot",
          "(/)", "\\oslash",
          "(\\X)", "\\otimes",
          "\\circ", "\\o",
          "<=", "\\leq",
          "=<", "\\leq",
          ">=", "\\geq");
  private static final Pattern INFIX_OR_PREFIX =
      Pattern.compile("(?!.*>>|----|====|\\^[+*#]$|@$)(?:" + SYMBOL + ")");

  private OperatorNames() {}

  /** The spelling by which SANY knows an operator. */
  public static String canonical(String name) {
    return SYNONYMS.getOrDefault(name, name);
  }

  /** Whether no expression can end in this token, because an operand must follow. */
  static boolean needsOperand(String token) {
    return INFIX_OR_PREFIX.matcher(token).matches();
  }
}
