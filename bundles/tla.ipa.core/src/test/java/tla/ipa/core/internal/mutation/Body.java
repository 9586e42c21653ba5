package tla.ipa.core.internal.mutation;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Declaration;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.mutation.Mutation.Kind;

/** The tokens of one definition, and the mutations that they allow. */
final class Body {
  private static final Pattern TOKEN =
      Pattern.compile(
          "[WS]F_|\\w++|\"++|/\\\\|\\\\/|\\\\[A-Za-z]++|<=>|<<|>>|<>|\\[]|\\|->|-\\+->|->|<-|=>|==|<=|=<"
              + "|>=|/=|~>|:>|<:|\\+\\+|--|\\(\\+\\)|\\(-\\)|\\S");
  private static final String AND = "/\\";
  private static final String OR = "\\/";
  private static final Map<String, List<String>> COMPARISONS =
      Map.ofEntries(
          entry("=", List.of("#")),
          entry("#", List.of("=")),
          entry("/=", List.of("=")),
          entry("<", List.of("<=", ">")),
          entry(">", List.of(">=", "<")),
          entry("<=", List.of("<", ">=")),
          entry("=<", List.of("<", ">=")),
          entry("\\leq", List.of("<", ">=")),
          entry(">=", List.of(">", "<=")),
          entry("\\geq", List.of(">", "<=")),
          entry("\\in", List.of("\\notin")),
          entry("\\notin", List.of("\\in")),
          entry("\\subseteq", List.of("=")));
  private static final Map<String, String> OPERATORS =
      Map.ofEntries(
          entry("\\A", "\\E"),
          entry("\\E", "\\A"),
          entry("TRUE", "FALSE"),
          entry("FALSE", "TRUE"),
          entry("WF_", "SF_"),
          entry("SF_", "WF_"),
          entry("+", "-"),
          entry("-", "+"),
          entry("\\cup", "\\"),
          entry("\\union", "\\"),
          entry("\\", "\\cup"),
          entry("\\cap", "\\cup"));
  private static final Set<String> OPENING = Set.of("(", "[", "{", "<<", "LET");
  private static final Set<String> CLOSING = Set.of(")", "]", "}", ">>", "IN");
  private static final Set<String> BINDERS = Set.of("\\A", "\\E", "CHOOSE", ",", "{", "[");

  /** After these, an operand starts that runs as far as it can. */
  private static final Set<String> OPEN_ENDED =
      Set.of("\\A", "\\E", "CHOOSE", "IF", "CASE", "LET", AND, OR);

  /** These end an operand of a conjunction or a disjunction, where they are not nested. */
  private static final Set<String> SEPARATORS =
      Set.of(AND, OR, "THEN", "ELSE", "=>", "<=>", ",", "->", ":", "==", "IF", "CASE", "|->");

  private final SourceText source;
  private final String name;
  private final List<MatchResult> tokens;

  /** The code is the source's text with its comments and strings blanked. */
  Body(SourceText source, String code, Declaration definition) {
    this.source = source;
    name = definition.name();
    Position position = definition.position().orElseThrow();
    int start = source.offset(position.line(), position.column());
    int end = source.text().lastIndexOf(definition.text(), start) + definition.text().length();
    tokens = TOKEN.matcher(code).region(start, end).results().collect(Collectors.toList());
  }

  String name() {
    return name;
  }

  /** Every token, and so every name that the definition uses. */
  List<String> words() {
    return tokens.stream().map(MatchResult::group).collect(Collectors.toList());
  }

  /** The writers are the words that set a variable. To drop one would only leave it unset. */
  List<Mutation> mutations(Set<String> writers) {
    List<Mutation> found = new ArrayList<>();
    for (int i = words().indexOf("==") + 1; i > 0 && i < tokens.size(); i++) {
      String token = at(i);
      if (token.equals(AND) || token.equals(OR)) {
        int last = isBullet(i) ? lastOfItem(i) : lastOfOperand(i);
        if (last > i && (token.equals(OR) || !(isInit() || has(writers, i + 1, last)))) {
          found.add(
              token.equals(OR)
                  ? mutation(Kind.DISJUNCT, i + 1, last, "FALSE")
                  : mutation(Kind.CONJUNCT, i + 1, last, "TRUE"));
        }
      } else if (COMPARISONS.containsKey(token) && !isInit() && compares(i)) {
        for (String other : COMPARISONS.get(token)) {
          found.add(mutation(Kind.COMPARISON, i, i, other));
        }
      } else if (OPERATORS.containsKey(token) && !(token.equals("-") && isBullet(i))) {
        found.add(mutation(Kind.OPERATOR, i, i, OPERATORS.get(token)));
      } else if (token.matches("\\d{1,9}")) {
        int number = Integer.parseInt(token);
        found.add(mutation(Kind.BOUND, i, i, Integer.toString(number + 1)));
        if (number > 0) {
          found.add(mutation(Kind.BOUND, i, i, Integer.toString(number - 1)));
        }
      }
    }
    return found;
  }

  private Mutation mutation(Kind kind, int first, int last, String replacement) {
    return new Mutation(
        kind, source, name, tokens.get(first).start(), tokens.get(last).end(), replacement);
  }

  /** Not if it sets a variable, binds a name or belongs to an EXCEPT. */
  private boolean compares(int operator) {
    if (at(operator - 1).equals("'")) {
      return false;
    } else if (at(operator).equals("\\in")) {
      return !at(operator - 1).equals(">>") && !BINDERS.contains(at(operator - 2));
    }
    int i = operator - 1;
    for (int depth = 0; i >= 0; i--) {
      depth += at(i).equals("]") ? 1 : at(i).equals("[") ? -1 : 0;
      boolean inPath = at(i).equals("[") || at(i).equals(".") || at(i - 1).equals(".");
      if (depth < 0 || (depth == 0 && !inPath)) {
        break;
      }
    }
    return !at(i).equals("!");
  }

  /** Whether no operand stands before the operator, or it goes on with a list above it. */
  private boolean isBullet(int operator) {
    String before = at(operator - 1);
    boolean afterOperand =
        before.matches("\"+|[)\\]}'@]|>>")
            || (before.matches("\\w+") && !before.matches("IF|THEN|ELSE|IN|CASE|ENABLED"));
    return !afterOperand || position(operator - 1).line() < position(operator).line();
  }

  private int lastOfItem(int bullet) {
    int depth = 0;
    int ifs = 0;
    int i = bullet + 1;
    for (; i < tokens.size() && position(i).column() > position(bullet).column(); i++) {
      depth += nesting(i);
      ifs += at(i).equals("IF") ? 2 : at(i).equals("THEN") || at(i).equals("ELSE") ? -1 : 0;
      if (depth < 0 || ifs < 0) {
        break;
      }
    }
    return i - 1;
  }

  /** The operator itself, unless the operand after it is a plain one that ends on its line. */
  private int lastOfOperand(int operator) {
    int depth = 0;
    int i = operator + 1;
    for (; i < tokens.size() && position(i).line() == position(operator).line(); i++) {
      if (depth == 0 && (SEPARATORS.contains(at(i)) || CLOSING.contains(at(i)))) {
        return at(i).equals("IF") || at(i).equals("CASE") ? operator : i - 1;
      } else if (depth == 0 && OPEN_ENDED.contains(at(i))) {
        return operator;
      }
      depth += nesting(i);
    }
    return depth == 0 ? i - 1 : operator;
  }

  private int nesting(int i) {
    return OPENING.contains(at(i)) ? 1 : CLOSING.contains(at(i)) ? -1 : 0;
  }

  /** There most conjuncts and comparisons set a variable too. */
  private boolean isInit() {
    return name.contains("Init");
  }

  private boolean has(Set<String> words, int first, int last) {
    return IntStream.rangeClosed(first, last).anyMatch(i -> words.contains(at(i)));
  }

  private Position position(int i) {
    return source.position(tokens.get(i).start(), 0);
  }

  private String at(int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i).group() : "";
  }

  /** The text with its comments and strings blanked. What precedes the module is no TLA+. */
  static String codeOf(SourceText source) {
    int start = Math.max(0, source.text().indexOf("MODULE"));
    return " ".repeat(start) + TlaText.code(source.text().substring(start));
  }
}
