package tla.ipa.core.internal.input.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.MappedText;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaText;

/** Turns a Toolbox model into a root module and settings, in the order that the Toolbox uses. */
final class LaunchModel {
  private static final int NO_BEHAVIOUR = 0;
  private static final int TEMPORAL_FORMULA = 1;
  private static final int INIT_AND_NEXT = 2;
  private static final Pattern MAX_SET_SIZE = Pattern.compile("-maxSetSize\\s+(\\S+)");

  private final SourceText source;
  private final LaunchFile launch;
  private final RootModule root;
  private final ImmutableModel.Builder model = ImmutableModel.builder();
  private final Set<String> modelValues = new HashSet<>();

  private LaunchModel(SourceText source, Path spec) {
    this.source = source;
    this.launch = new LaunchFile(source);
    this.root = new RootModule(source, spec, "TLC");
  }

  static Model read(SourceText source, Path spec, List<Path> libraries) {
    LaunchModel reader = new LaunchModel(source, spec);
    List<Path> searched = new ArrayList<>(libraries);
    searched.addAll(reader.libraries());
    reader.constants();
    reader.overrides(new Definitions(spec, searched));
    reader.formulas();
    reader.settings();
    return reader
        .model
        .file(source.file())
        .settingsHash(reader.launch.settingsHash())
        .rootModule(reader.root.build())
        .build();
  }

  private List<Path> libraries() {
    List<Path> found = new ArrayList<>();
    for (Path library : ToolboxProject.libraries(Neighbours.of(source.file()))) {
      if (Files.exists(library)) {
        found.add(library);
      } else {
        model.addNotes(
            Models.ignored("The missing Toolbox library " + library, source.position(0, 0)));
      }
    }
    model.libraries(found);
    return found;
  }

  private List<LaunchAssignment> assignments(String key) {
    return launch.list(key).stream().map(LaunchAssignment::new).collect(Collectors.toList());
  }

  private void constants() {
    launch.text("modelParameterModelValues").ifPresent(this::declareModelValues);
    List<LaunchAssignment> constants = assignments("modelParameterConstants");
    List<String> permutations = new ArrayList<>();
    Position symmetry = source.position(0, 0);
    for (LaunchAssignment set : constants) {
      if (set.isModelValueSet()) {
        ModelValue value = declareModelValues(set.value);
        model.addAssignments(ImmutableAssignment.builder().name(set.name).value(value).build());
        if (set.symmetric) {
          permutations.add("Permutations(" + set.name.text() + ")");
          symmetry = set.name.position();
        }
      }
    }
    if (!permutations.isEmpty()) {
      model.symmetry(root.define("symmetry", String.join(" \\cup ", permutations), symmetry));
    }
    launch.text("modelParameterNewDefinitions").ifPresent(root::add);
    for (LaunchAssignment constant : constants) {
      if (!constant.isModelValueSet()) {
        assign("constant", constant, constant.name, Optional.empty());
      }
    }
  }

  private ModelValue declareModelValues(MappedText set) {
    List<ModelValue> elements = new ArrayList<>();
    for (Name name : LaunchAssignment.elements(set)) {
      ModelValue value = modelValue(name);
      elements.add(value);
      if (modelValues.add(name.text())) {
        root.declare(name);
        model.addAssignments(ImmutableAssignment.builder().name(name).value(value).build());
      }
    }
    return ImmutableModelValue.of(ModelValue.Kind.SET, "", elements);
  }

  private static ModelValue modelValue(Name name) {
    if (CfgParser.isBoolean(name.text())) {
      throw new InputException(name.position(), name.text() + " cannot be a model value.");
    }
    return ImmutableModelValue.of(ModelValue.Kind.NAME, name.text(), List.of());
  }

  private void overrides(Definitions definitions) {
    for (LaunchAssignment override : assignments("modelParameterDefinitions")) {
      List<String> path = LaunchAssignment.path(override.name);
      Name local = ImmutableName.of(path.get(path.size() - 1), override.name.position());
      assign("override", override, local, definitions.instantiatedFrom(override.name));
    }
  }

  private void assign(String kind, LaunchAssignment entry, Name name, Optional<String> module) {
    ImmutableAssignment.Builder assignment =
        ImmutableAssignment.builder().name(name).module(module);
    if (entry.isModelValue()) {
      assignment.value(modelValue(name));
    } else {
      assignment.definition(root.define(kind, entry.parameters, entry.value));
    }
    model.addAssignments(assignment.build());
  }

  private void formulas() {
    definition("modelParameterContraint", "constraint").ifPresent(model::addConstraints);
    definition("modelParameterActionConstraint", "action_constraint")
        .ifPresent(model::addActionConstraints);
    model.view(definition("view", "view"));
    int behaviour = launch.number("modelBehaviorSpecType").orElse(INIT_AND_NEXT);
    if (behaviour == TEMPORAL_FORMULA) {
      model.specification(launch.text("modelBehaviorSpec").map(text -> formula("spec", text)));
    } else if (behaviour == INIT_AND_NEXT) {
      model.init(launch.text("modelBehaviorInit").map(text -> formula("init", text)));
      model.next(launch.text("modelBehaviorNext").map(text -> formula("next", text)));
    } else if (behaviour != NO_BEHAVIOUR) {
      throw new InputException(
          launch.text("modelBehaviorSpecType").orElseThrow().position(), "Expected 0, 1 or 2.");
    }
    if (behaviour == NO_BEHAVIOUR) {
      withoutBehaviour();
    } else {
      model.invariants(enabled("modelCorrectnessInvariants", "invariant"));
      model.properties(enabled("modelCorrectnessProperties", "property"));
      ignore("modelExpressionEval", "The constant expression");
    }
  }

  private void withoutBehaviour() {
    // TLC wants an initial predicate if there are variables, and refuses one that is constant.
    Position at = launch.text("modelBehaviorSpecType").orElseThrow().position();
    model.hasBehaviour(false).init(root.define("init", "FALSE /\\ ENABLED FALSE", at));
    launch
        .text("modelExpressionEval")
        .ifPresent(text -> root.print(root.define("expression", List.of(), text)));
    for (String key : List.of("modelCorrectnessInvariants", "modelCorrectnessProperties")) {
      launch.list(key).stream()
          .map(MappedText::text)
          .filter(entry -> entry.startsWith("1") && !entry.substring(1).isBlank())
          .forEach(entry -> model.addNotChecked(oneLine(entry.substring(1))));
    }
  }

  private static String oneLine(String formula) {
    return formula.strip().replaceAll("\\s+", " ");
  }

  private Optional<Name> definition(String key, String kind) {
    return launch.text(key).map(text -> root.define(kind, List.of(), text));
  }

  private List<Name> enabled(String key, String kind) {
    List<Name> names = new ArrayList<>();
    for (MappedText entry : launch.list(key)) {
      if (entry.text().startsWith("1") && !entry.text().substring(1).isBlank()) {
        names.add(formula(kind, entry.slice(1, entry.text().length())));
      } else if (!entry.text().startsWith("0")) {
        throw new InputException(
            entry.position(), "Expected 1 (checked) or 0 (not checked), and then a formula.");
      }
    }
    return names;
  }

  /** The name of a definition stands for itself, so that results speak of it. */
  private Name formula(String kind, MappedText text) {
    MappedText name = text.strip();
    String variables = launch.text("modelBehaviorVars").map(MappedText::text).orElse("");
    boolean isDefinition =
        TlaText.isIdentifier(name.text())
            && !CfgParser.isBoolean(name.text())
            && !CfgParser.KEYWORDS.contains(name.text())
            && !List.of(variables.split("\\W+")).contains(name.text());
    if (isDefinition) {
      return ImmutableName.of(name.text(), name.position());
    }
    Name defined = root.define(kind, List.of(), text);
    model.putFormulas(defined.text(), oneLine(text.text()));
    return defined;
  }

  private void settings() {
    model.deadlock(launch.flag("modelCorrectnessCheckDeadlock").orElse(true));
    Optional<Integer> maxSetSize = launch.number("maxSetSize");
    for (MappedText arguments : launch.list("TLCCmdLineParameters")) {
      Matcher size = MAX_SET_SIZE.matcher(arguments.text());
      if (size.find()) {
        maxSetSize = Optional.of(LaunchFile.number(arguments.slice(size.start(1), size.end(1))));
      }
      if (!size.replaceAll("").isBlank()) {
        model.addNotes(Models.ignored("The model's TLC command line", arguments.position()));
      }
    }
    maxSetSize.filter(size -> size > 0).ifPresent(model::maxSetSize);
    model.alias(definition("alias", "alias"));
    launch
        .text("postCondition")
        .ifPresent(text -> model.addPostconditions(formula("postcondition", text)));
    ignore("distributedTLCVMArgs", "The model's list of JVM arguments");
    if (!launch.flag("mcMode").orElse(true)) {
      ignore("mcMode", "Simulation mode");
    } else if (launch.flag("dfidMode").orElse(false)) {
      ignore("dfidMode", "Depth-first mode");
    }
  }

  private void ignore(String key, String what) {
    launch.text(key).ifPresent(value -> model.addNotes(Models.ignored(what, value.position())));
  }
}
