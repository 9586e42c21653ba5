package tla.ipa.core.internal.input.model;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tla.ipa.core.Position;
import tla.ipa.core.internal.api.ImmutablePosition;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSources;

/** Adds to a model what a command line asks for beside it. */
public final class ModelAdditions {
  /** Stands in for the file of an addition's text. */
  private static final Path COMMAND_LINE = Path.of("command_line");

  private ModelAdditions() {}

  /**
   * The model with more invariants and postconditions.
   *
   * @param invariants each an expression over the spec, by which a result also names it
   * @param postconditions each as {@code Operator} or {@code Module!Operator}
   * @throws InputException if the model has a root module of its own
   */
  public static Model to(
      Model model, Path spec, List<String> invariants, List<String> postconditions) {
    if (invariants.isEmpty() && postconditions.isEmpty()) {
      return model;
    } else if (model.rootModule().isPresent()) {
      throw SourceText.errorIn(model.file(), "No formula can be added to this model.");
    }
    Set<String> modules = new LinkedHashSet<>(List.of("Naturals"));
    postconditions.stream()
        .filter(name -> name.contains("!"))
        .forEach(name -> modules.add(name.split("!", -1)[0]));
    modules.remove(TlaSources.moduleName(spec));
    SourceText source = SourceText.of(COMMAND_LINE, String.join("\n", invariants));
    Position start = ImmutablePosition.of(COMMAND_LINE, 1, 1, 1, 1);
    RootModule root = new RootModule(source, spec, String.join(", ", modules));
    ImmutableModel.Builder larger = ImmutableModel.builder().from(model);
    for (String formula : invariants) {
      Name name = root.define("invariant", formula, start);
      larger.addInvariants(name).putFormulas(name.text(), formula);
    }
    postconditions.forEach(
        name ->
            larger.addPostconditions(
                ImmutableName.of(name.substring(name.indexOf('!') + 1), start)));
    return larger.rootModule(root.build()).build();
  }
}
