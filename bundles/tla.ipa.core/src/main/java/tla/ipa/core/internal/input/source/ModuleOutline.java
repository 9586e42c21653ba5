package tla.ipa.core.internal.input.source;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immutables.value.Value;

/** The top-level names of a TLA+ module, found from its tokens before it can be parsed. */
@Value.Immutable
public abstract class ModuleOutline {
  private static final Pattern TOKEN =
      Pattern.compile("\\w++|==++|" + OperatorNames.SYMBOL + "|\\S");

  public abstract List<String> extended();

  /** The modules of the INSTANCE statements that have no name. */
  public abstract List<String> instantiated();

  public abstract Map<String, String> namedInstances();

  public abstract Set<String> definitions();

  public abstract Set<String> localDefinitions();

  /** Every TLA+ module that it extends or instantiates. */
  public List<String> used() {
    return Stream.of(extended(), instantiated(), namedInstances().values())
        .flatMap(Collection::stream)
        .collect(Collectors.toList());
  }

  public static ModuleOutline of(TlaSource module) {
    List<String> tokens =
        TOKEN
            .matcher(TlaText.code(module.text()))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toList());
    ImmutableModuleOutline.Builder outline = ImmutableModuleOutline.builder();
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if (token.equals("LET") || token.equals("MODULE")) {
        depth++;
      } else if (token.equals("IN") || token.startsWith("====")) {
        depth--;
      } else if (depth != 1) {
        continue;
      } else if (token.equals("EXTENDS")) {
        do {
          outline.addExtended(at(tokens, i + 1));
          i += 2;
        } while (at(tokens, i).equals(","));
        i--;
      } else if (token.equals("INSTANCE") && !at(tokens, i - 1).equals("==")) {
        outline.addInstantiated(at(tokens, i + 1));
      } else if (token.equals("==")) {
        int name = beforeBrackets(tokens, i - 1);
        boolean symbol = name == i - 1 && OperatorNames.needsOperand(at(tokens, name - 1));
        String defined = OperatorNames.canonical(at(tokens, symbol ? name - 1 : name));
        if (at(tokens, name - (symbol ? 3 : 1)).equals("LOCAL")) {
          outline.addLocalDefinitions(defined);
        } else {
          outline.addDefinitions(defined);
        }
        if (at(tokens, i + 1).equals("INSTANCE")) {
          outline.putNamedInstances(at(tokens, name), at(tokens, i + 2));
        }
      }
    }
    return outline.build();
  }

  private static int beforeBrackets(List<String> tokens, int last) {
    int i = last;
    for (int open = 0; i >= 0 && !tokens.get(i).equals("=="); i--) {
      if (")]".contains(tokens.get(i))) {
        open++;
      } else if ("([".contains(tokens.get(i))) {
        open--;
      } else if (open <= 0) {
        break;
      }
    }
    return i;
  }

  private static String at(List<String> tokens, int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i) : "";
  }
}
