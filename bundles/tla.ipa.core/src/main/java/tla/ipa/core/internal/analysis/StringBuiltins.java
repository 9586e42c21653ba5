package tla.ipa.core.internal.analysis;

import static tla.ipa.core.internal.analysis.StringPlaces.ELEMENT;
import static tla.ipa.core.internal.analysis.StringPlaces.ENTRY;
import static tla.ipa.core.internal.analysis.StringPlaces.KEY;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tla.ipa.core.internal.language.expr.Builtins;

/** What the builtin operators do with the strings in their arguments. */
final class StringBuiltins {
  private static final Set<String> SEQUENCE_OPERATORS =
      Builtins.words("\\o Append Head Tail SubSeq");
  private static final Pattern LIBRARY_BUILDERS =
      Pattern.compile("SequencesExt!(?:Replace|Remove|Longest|Suffixes|AllSubSeqs).*|IpaHost!.*");
  private static final Set<String> SCALARS =
      Builtins.words(
          "= /= \\in \\notin \\subseteq < > \\leq \\geq + - * \\div % ^ -. .. \\lnot => \\equiv Len"
              + " Cardinality IsFiniteSet BagIn CopiesIn BagCardinality IsABag \\sqsubseteq");

  private StringBuiltins() {}

  /** Whether the operator makes a new string of some arguments. */
  static boolean canBuild(String name) {
    return name.equals("ToString")
        || SEQUENCE_OPERATORS.contains(name)
        || LIBRARY_BUILDERS.matcher(name).matches();
  }

  static boolean builds(String name, List<StringPlaces> args) {
    if (SEQUENCE_OPERATORS.contains(name)) {
      return args.get(0).mayBeString() && (args.size() != 2 || args.get(1).mayBeString());
    }
    return name.equals("ToString") || (canBuild(name) && !StringPlaces.union(args).isEmpty());
  }

  static StringPlaces result(String name, List<StringPlaces> args) {
    StringPlaces all = StringPlaces.union(args);
    StringPlaces built = builds(name, args) ? StringPlaces.ITSELF : StringPlaces.NOWHERE;
    switch (name) {
      case "ToString":
        return built;
      case "STRING":
        return StringPlaces.ITSELF.under(ELEMENT);
      case "Head":
        return all.at(ENTRY).or(built);
      case "\\o":
      case "Tail":
      case "SubSeq":
        return all.at(ENTRY).under(ENTRY).or(built);
      case "SelectSeq":
      case "SortSeq":
        return args.get(0).at(ENTRY).under(ENTRY);
      case "Append":
        return args.get(0).at(ENTRY).or(args.get(1)).under(ENTRY).or(built);
      case "Seq":
        return all.at(ELEMENT).under(ENTRY).under(ELEMENT);
      case ":>":
        return args.get(0).under(KEY).or(args.get(1).under(ENTRY));
      case "DOMAIN":
      case "BagToSet":
        return all.at(KEY).under(ELEMENT);
      case "SetToBag":
        return all.at(ELEMENT).under(KEY);
      case "SUBSET":
        return all.under(ELEMENT);
      case "UNION":
        return all.at(ELEMENT);
      case "\\":
        return args.get(0);
      case "\\union":
      case "\\intersect":
      case "@@":
      case "\\oplus":
      case "\\ominus":
      case "TLCEval":
        return all;
      default:
        return SCALARS.contains(name) || all.isEmpty()
            ? StringPlaces.NOWHERE
            : StringPlaces.ANYWHERE;
    }
  }
}
