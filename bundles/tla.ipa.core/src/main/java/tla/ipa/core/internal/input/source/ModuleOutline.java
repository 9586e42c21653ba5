package tla.ipa.core.internal.input.source;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immutables.value.Value;

/** The top-level names of a TLA+ module, found from its tokens before it can be parsed. */
@Value.Immutable
public abstract class ModuleOutline {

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
    Tokens tokens = Tokens.of(TlaText.code(module.text()));
    ImmutableModuleOutline.Builder outline = ImmutableModuleOutline.builder();
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.at(i);
      if (token.equals("LET") || token.equals("MODULE")) {
        depth++;
      } else if (token.equals("IN") || token.startsWith("====")) {
        depth--;
      } else if (depth != 1) {
        continue;
      } else if (token.equals("EXTENDS")) {
        do {
          outline.addExtended(tokens.at(i + 1));
          i += 2;
        } while (tokens.at(i).equals(","));
        i--;
      } else if (token.equals("INSTANCE") && !tokens.at(i - 1).equals("==")) {
        outline.addInstantiated(tokens.at(i + 1));
      } else if (token.equals("==")) {
        int name = tokens.beforeBrackets(i - 1);
        boolean symbol = name == i - 1 && OperatorNames.needsOperand(tokens.at(name - 1));
        String defined = OperatorNames.canonical(tokens.at(symbol ? name - 1 : name));
        if (tokens.at(name - (symbol ? 3 : 1)).equals("LOCAL")) {
          outline.addLocalDefinitions(defined);
        } else {
          outline.addDefinitions(defined);
        }
        if (tokens.at(i + 1).equals("INSTANCE")) {
          outline.putNamedInstances(tokens.at(name), tokens.at(i + 2));
        }
      }
    }
    return outline.build();
  }
}
