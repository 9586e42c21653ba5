package tla.ipa.core.internal.input.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.source.MappedText;
import tla.ipa.core.internal.input.source.OperatorNames;
import tla.ipa.core.internal.input.source.TlaText;

/**
 * The Toolbox's {@code name;params;value;isModelValue;isSymmetric}, in which nothing is escaped.
 */
final class LaunchAssignment {
  private static final Pattern FIELDS =
      Pattern.compile("([^;]*);([^;]*);(.*?)(?:;([01]?)(?:;([01]?))?)?", Pattern.DOTALL);

  private static final Pattern ENDS_IN_SYMBOL =
      Pattern.compile("((?:\\w++!)*+)(" + OperatorNames.SYMBOL + ")");

  final Name name;
  final List<String> parameters;
  final MappedText value;
  final boolean symmetric;
  private final boolean flaggedAsModelValue;

  LaunchAssignment(MappedText entry) {
    Matcher fields = FIELDS.matcher(entry.text());
    if (!fields.matches()) {
      throw new InputException(entry.position(), "Expected \"name;parameters;value;0;0\".");
    }
    MappedText label = entry.slice(0, fields.end(1)).strip();
    Matcher symbol = ENDS_IN_SYMBOL.matcher(label.text());
    boolean isSymbol = symbol.matches();
    List<String> path =
        new ArrayList<>(texts(names(isSymbol ? label.slice(0, symbol.end(1)) : label, '!')));
    if (isSymbol) {
      path.add(OperatorNames.canonical(symbol.group(2)));
    }
    if (path.isEmpty()) {
      throw new InputException(entry.position(), "This assignment has no name.");
    }
    name = ImmutableName.of(String.join("!", path), label.position());
    parameters = texts(names(entry.slice(fields.start(2), fields.end(2)), ':'));
    value = entry.slice(fields.start(3), fields.end(3));
    flaggedAsModelValue = "1".equals(fields.group(4));
    symmetric = "1".equals(fields.group(5));
    if (value.text().isBlank() && !flaggedAsModelValue) {
      throw new InputException(name.position(), "The model gives no value to " + name.text() + ".");
    }
  }

  /** The instances in a name such as {@code I!J!Op}, and then the operator. */
  static List<String> path(Name name) {
    return List.of(name.text().split("(?<=\\w)!"));
  }

  boolean isModelValue() {
    return value.text().strip().equals(name.text()) || (flaggedAsModelValue && !isModelValueSet());
  }

  boolean isModelValueSet() {
    return flaggedAsModelValue && value.text().strip().startsWith("{");
  }

  /** The names in {@code {a, b}}. */
  static List<Name> elements(MappedText set) {
    MappedText inner = set.strip();
    if (inner.text().startsWith("{") && inner.text().endsWith("}")) {
      inner = inner.slice(1, inner.text().length() - 1);
    }
    return names(inner, ',');
  }

  /** Names are written into TLA+ and a .cfg file, so each must be one identifier. */
  private static List<Name> names(MappedText list, char separator) {
    List<Name> names = new ArrayList<>();
    for (Matcher part = Pattern.compile("[^" + separator + "]+").matcher(list.text());
        part.find(); ) {
      MappedText name = list.slice(part.start(), part.end()).strip();
      if (TlaText.isIdentifier(name.text()) && !CfgParser.KEYWORDS.contains(name.text())) {
        names.add(ImmutableName.of(name.text(), name.position()));
      } else if (!name.text().isEmpty()) {
        throw new InputException(
            name.position(), "\"" + name.text() + "\" cannot be a name in a model.");
      }
    }
    return names;
  }

  private static List<String> texts(List<Name> names) {
    return names.stream().map(Name::text).collect(Collectors.toList());
  }
}
