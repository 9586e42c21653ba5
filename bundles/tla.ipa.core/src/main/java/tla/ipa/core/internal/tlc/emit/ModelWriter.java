package tla.ipa.core.internal.tlc.emit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tla.ipa.core.internal.analysis.Hazards;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.CfgWriter;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Background;

/**
 * Writes a flat module that holds only what its entry points reach, and a .cfg file for it. The
 * text has no comments and no positions, so it changes only when its meaning may.
 */
public final class ModelWriter {
  private static final String NAME_ORDER = "IpaNameOrder";

  private final String root;
  private final Background background;
  private final FreshNames names = new FreshNames();
  private final List<String> variables;
  private final Map<String, Expr> entries = new LinkedHashMap<>();
  private final Set<String> initial = new HashSet<>();
  private final List<Expr> assumptions = new ArrayList<>();
  private final List<String> settings = new ArrayList<>();

  public ModelWriter(String root, Background background, Collection<String> variables) {
    this.root = root;
    this.background = background;
    this.variables = List.copyOf(variables);
    background.extendedLibraries().values().forEach(names::reserve);
    variables.forEach(names::variable);
    background.constants().forEach(constant -> names.constant(constant.name().text()));
    assumptions.addAll(background.assumptions());
  }

  /** The identifier that a variable has in the module. */
  public String identifierOf(String variable) {
    return names.variable(variable);
  }

  /** The identifier that a definition has in the module. */
  public String identifierOf(Definition definition) {
    return names.global(definition, definition.name());
  }

  /** Adds an entry point, and returns its identifier. */
  public String define(String wish, Expr body) {
    String name = names.take(wish);
    entries.put(name, body);
    return name;
  }

  public String defineInitial(String wish, Expr body) {
    String name = define(wish, body);
    initial.add(name);
    return name;
  }

  public void assume(Expr assumption) {
    assumptions.add(assumption);
  }

  /** Adds a line such as {@code INVARIANT Name} to the .cfg file. */
  public void set(String keyword, String identifier) {
    settings.add(keyword + " " + identifier);
  }

  public GeneratedModel write() {
    List<Expr> roots = new ArrayList<>(assumptions);
    roots.addAll(entries.values());
    Set<String> strings = new HashSet<>();
    Set<String> builtins = new TreeSet<>();
    Exprs.walk(
        roots,
        e -> {
          if (e.is(Op.STRING) || e.is(Op.BUILTIN)) {
            (e.is(Op.STRING) ? strings : builtins).add(e.text());
          }
        });
    Set<String> libraries = new TreeSet<>();
    builtins.forEach(name -> Builtins.libraryOf(name).ifPresent(libraries::add));
    List<Definition> definitions = DefinitionOrder.of(roots);
    definitions.forEach(this::identifierOf);
    String order = names.take(NAME_ORDER);

    Printer printer = new Printer(names);
    Map<String, String> files =
        new LinkedHashMap<>(LibraryFiles.of(libraries, background.sources()));
    declarations(printer, builtins, libraries, files.keySet(), order);
    definitions.stream()
        .filter(Definition::isRecursive)
        .forEach(
            d ->
                printer.add(
                    "RECURSIVE "
                        + Printer.signature(identifierOf(d), d.parameters().size())
                        + "\n"));
    definitions.forEach(d -> printer.define(identifierOf(d), d.parameters(), d.body(), false));
    assumptions.forEach(assumption -> printer.add("ASSUME ").print(assumption).add("\n\n"));
    entries.forEach((name, body) -> printer.define(name, List.of(), body, initial.contains(name)));
    String text = printer.add("====\n").text();

    files.put(root + ".tla", text);
    files.put(root + ".cfg", configuration(order, strings, !libraries.isEmpty()));
    return ImmutableGeneratedModel.of(root, files, new SourceMap(root, text, printer.spans()));
  }

  private void declarations(
      Printer printer,
      Set<String> builtins,
      Set<String> libraries,
      Set<String> libraryFiles,
      String order) {
    printer.add("---- MODULE " + root + " ----\nEXTENDS Integers, Sequences, FiniteSets, TLC");
    for (String module : List.of("Bags", "Randomization", "Reals")) {
      if (!Collections.disjoint(builtins, Builtins.MODULES.getOrDefault(module, Set.of()))) {
        printer.add(", " + module);
      }
    }
    background.extendedLibraries().keySet().stream()
        .filter(module -> libraryFiles.contains(module + ".tla"))
        .forEach(module -> printer.add(", " + module));
    Set<String> constants = new LinkedHashSet<>();
    background
        .constants()
        .forEach(constant -> constants.add(names.constant(constant.name().text())));
    constants.add(order);
    printer.add("\n\nCONSTANTS " + String.join(", ", constants));
    printer.add("\nVARIABLES " + String.join(", ", Exprs.map(variables, names::variable)) + "\n\n");
    libraries.forEach(
        module -> printer.add(names.library(module) + " == INSTANCE " + module + "\n"));
  }

  /**
   * TLC orders strings as it first meets them, and CHOOSE follows that order. It reads the .cfg
   * first, so the model's values and then the spec's strings come here, as in a direct run.
   */
  private String configuration(String order, Set<String> strings, boolean everyName) {
    StringBuilder text = new StringBuilder("CONSTANTS\n");
    for (Assignment constant : background.constants()) {
      text.append("  ")
          .append(names.constant(constant.name().text()))
          .append(" = ")
          .append(CfgWriter.value(constant.value().orElseThrow()))
          .append('\n');
    }
    String ordered =
        background.namesInOrder().stream()
            .filter(
                name ->
                    (strings.contains(name) || (everyName && name.matches("\\w+")))
                        && Hazards.fitsInModel(name))
            .map(name -> '"' + name + '"')
            .collect(Collectors.joining(", "));
    text.append("  ").append(order).append(" = {").append(ordered).append("}\n");
    settings.forEach(line -> text.append(line).append('\n'));
    return text.append("CHECK_DEADLOCK FALSE\n").toString();
  }
}
