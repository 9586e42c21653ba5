package tla.ipa.core.internal.input.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.Nearest;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaText;

/** Reads a TLC configuration file. Where TLC stops reading without a word, this gives an error. */
final class CfgParser {
  static final List<String> KEYWORDS =
      List.of(
          "CONSTANT",
          "CONSTANTS",
          "INIT",
          "NEXT",
          "SPECIFICATION",
          "INVARIANT",
          "INVARIANTS",
          "PROPERTY",
          "PROPERTIES",
          "CONSTRAINT",
          "CONSTRAINTS",
          "ACTION_CONSTRAINT",
          "ACTION_CONSTRAINTS",
          "SYMMETRY",
          "VIEW",
          "CHECK_DEADLOCK",
          "TYPE",
          "TYPE_CONSTRAINT",
          "ALIAS",
          "POSTCONDITION",
          "POSTCONDITIONS",
          "_POSSIBLE",
          "_PERIODIC",
          "_RL_REWARD");

  private static final int MAX_DEPTH = 100;
  private static final Pattern OPERATOR = Pattern.compile("\\\\[A-Za-z]+|[-+*/^%&|$#?@<>=:.~]+");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\[\\\\\"nrft]");

  private final CfgTokens tokens;
  private final ImmutableModel.Builder model = ImmutableModel.builder();
  private final Set<String> seen = new HashSet<>();

  private CfgParser(SourceText source) {
    tokens = new CfgTokens(source);
    model.file(source.file());
  }

  static Model parse(SourceText source) {
    CfgParser parser = new CfgParser(source);
    while (!parser.tokens.peek().isEmpty()) {
      parser.section();
    }
    return parser.model.build();
  }

  private void section() {
    if (!KEYWORDS.contains(tokens.peek())) {
      throw tokens.unexpected("a keyword", Nearest.hint(tokens.peek(), KEYWORDS));
    }
    Name keyword = tokens.take();
    switch (keyword.text()) {
      case "CONSTANT":
      case "CONSTANTS":
        while (inSection()) {
          model.addAssignments(assignment());
        }
        break;
      case "INIT":
        model.init(single(keyword));
        break;
      case "NEXT":
        model.next(single(keyword));
        break;
      case "SPECIFICATION":
        model.specification(single(keyword));
        break;
      case "SYMMETRY":
        model.symmetry(single(keyword));
        break;
      case "VIEW":
        model.view(single(keyword));
        break;
      case "INVARIANT":
      case "INVARIANTS":
        names(model::addInvariants);
        break;
      case "PROPERTY":
      case "PROPERTIES":
        names(model::addProperties);
        break;
      case "CONSTRAINT":
      case "CONSTRAINTS":
        names(model::addConstraints);
        break;
      case "ACTION_CONSTRAINT":
      case "ACTION_CONSTRAINTS":
        names(model::addActionConstraints);
        break;
      case "CHECK_DEADLOCK":
        if (!isBoolean(tokens.peek())) {
          throw tokens.unexpected("TRUE or FALSE", "");
        }
        model.deadlock(single(keyword).text().equals("TRUE"));
        break;
      case "_POSSIBLE":
        names(model::addPossible);
        break;
      case "_PERIODIC":
        model.periodic(single(keyword));
        break;
      case "ALIAS":
        model.alias(single(keyword));
        break;
      case "POSTCONDITION":
      case "POSTCONDITIONS":
        names(model::addPostconditions);
        break;
      default:
        names(
            name ->
                model.addNotes(
                    Models.ignored(keyword.text() + " " + name.text(), name.position())));
    }
  }

  private boolean inSection() {
    return !tokens.peek().isEmpty() && !KEYWORDS.contains(tokens.peek());
  }

  private Name single(Name keyword) {
    if (!seen.add(keyword.text())) {
      throw new InputException(keyword.position(), keyword.text() + " is given twice.");
    }
    return identifier("a name after " + keyword.text());
  }

  private void names(Consumer<Name> list) {
    while (inSection()) {
      list.accept(identifier("the name of a definition, or a keyword"));
    }
  }

  private Name identifier(String expected) {
    if (!TlaText.isIdentifier(tokens.peek())) {
      throw tokens.unexpected(expected, "");
    }
    return tokens.take();
  }

  private Name operator(String expected) {
    return OPERATOR.matcher(tokens.peek()).matches() && !Set.of("=", "<-").contains(tokens.peek())
        ? tokens.take()
        : identifier(expected);
  }

  private Assignment assignment() {
    Name name = operator("the name of a constant, or a keyword");
    StringBuilder qualified = new StringBuilder(name.text());
    while (tokens.accept("!")) {
      qualified.append('!').append(operator("a name after \"!\"").text());
    }
    ImmutableAssignment.Builder assignment =
        ImmutableAssignment.builder().name(ImmutableName.of(qualified.toString(), name.position()));
    if (tokens.accept("<-")) {
      assignment.module(module());
      // These are words of the language, which TLC knows as it knows definitions.
      if (isBoolean(tokens.peek())) {
        return assignment.value(value(0)).build();
      } else if (tokens.accept("BOOLEAN")) {
        List<ModelValue> both = List.of(truth("FALSE"), truth("TRUE"));
        return assignment.value(ImmutableModelValue.of(ModelValue.Kind.SET, "", both)).build();
      }
      return assignment.definition(operator("the name of a definition")).build();
    }
    if (tokens.accept("(")) {
      assignment.arguments(values(")", 0));
    }
    if (!tokens.accept("=")) {
      String hint = Nearest.hint(name.text(), KEYWORDS);
      throw tokens.unexpected("\"=\" or \"<-\" after " + name.text(), hint);
    }
    return assignment.module(module()).value(value(0)).build();
  }

  private Optional<String> module() {
    if (!tokens.accept("[")) {
      return Optional.empty();
    }
    String module = identifier("the name of a TLA+ module").text();
    tokens.expect("]");
    return Optional.of(module);
  }

  private List<ModelValue> values(String closing, int depth) {
    List<ModelValue> values = new ArrayList<>();
    do {
      values.add(value(depth));
    } while (tokens.accept(","));
    tokens.expect(closing);
    return values;
  }

  private ModelValue value(int depth) {
    String token = tokens.peek();
    if (depth > MAX_DEPTH) {
      throw new InputException(
          tokens.position(), "Sets are nested deeper than the limit of " + MAX_DEPTH + ".");
    } else if (tokens.accept("{")) {
      List<ModelValue> elements = tokens.accept("}") ? List.of() : values("}", depth + 1);
      return ImmutableModelValue.of(ModelValue.Kind.SET, "", elements);
    } else if (token.startsWith("\"")) {
      return string();
    } else if (token.equals("-") || DIGITS.matcher(token).matches()) {
      return number();
    } else if (!TlaText.isIdentifier(token)) {
      throw tokens.unexpected(
          "a number, a string, a model value or a set",
          " For any other value, define it in the spec and write \"Constant <- Definition\".");
    }
    tokens.take();
    return isBoolean(token)
        ? truth(token)
        : ImmutableModelValue.of(ModelValue.Kind.NAME, token, List.of());
  }

  private static ModelValue truth(String text) {
    return ImmutableModelValue.of(ModelValue.Kind.BOOLEAN, text, List.of());
  }

  private ModelValue string() {
    Name token = tokens.take();
    String plain = ESCAPE.matcher(token.text()).replaceAll("");
    if (plain.length() < 2 || !plain.endsWith("\"")) {
      throw new InputException(token.position(), "This string is not closed on its line.");
    } else if (plain.contains("\\")) {
      throw new InputException(token.position(), "This string has an unknown escape sequence.");
    }
    String content = token.text().substring(1, token.text().length() - 1);
    return ImmutableModelValue.of(ModelValue.Kind.STRING, content, List.of());
  }

  private ModelValue number() {
    String sign = tokens.accept("-") ? "-" : "";
    String digits = tokens.peek();
    Position at = tokens.position();
    if (!DIGITS.matcher(digits).matches()) {
      throw tokens.unexpected("a number", "");
    } else if (digits.length() > 100 || new BigInteger(digits).bitLength() >= Integer.SIZE) {
      throw new InputException(at, "TLC's numbers end at " + Integer.MAX_VALUE + ".");
    }
    return ImmutableModelValue.of(ModelValue.Kind.NUMBER, sign + tokens.take().text(), List.of());
  }

  static boolean isBoolean(String token) {
    return token.equals("TRUE") || token.equals("FALSE");
  }
}
