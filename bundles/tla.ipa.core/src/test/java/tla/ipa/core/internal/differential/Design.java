package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.expr.Exprs;

/** A generated spec, with its model and its modules, before it is text. */
final class Design {
  static final List<String> WORDS = List.of("\"red\"", "\"green\"", "\"blue\"");

  final Set<Construct> constructs;
  final List<String> modules = new ArrayList<>();
  final List<Cell> cells = new ArrayList<>();
  final Network network;
  final List<String> init = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();

  /** Actions that treat every message m alike: the new net from the old one, $1, by name. */
  final Map<String, String> faults = new LinkedHashMap<>();

  /** More actions that treat all messages or all of pc alike, by name. None gets an abstraction. */
  final Map<String, Sweep> sweeps = new LinkedHashMap<>();

  /** A write that Next conjoins to all the actions. */
  Optional<Write> sideWrite = Optional.empty();

  /** The definitions that the model names. */
  final List<Setting> settings = new ArrayList<>();

  /** Operators that the settings use. */
  final List<String> definitions = new ArrayList<>();

  /** The P of a property {@code P => []Q}. */
  Optional<String> premise = Optional.empty();

  /** The strings that the spec builds, in the order in which TLC does. */
  List<String> builtStrings = List.of();

  /** Where the helper operators are, if not in the spec. */
  Optional<String> helperModule = Optional.empty();

  /** Whether the model overrides a definition that the helper module reaches through INSTANCE. */
  boolean overridesTop;

  /** Numbers that show what happens in a state, to make properties from. */
  final List<Term> probes = new ArrayList<>();

  /** The index of a probe that the properties must use. */
  OptionalInt spotlight = OptionalInt.empty();

  final List<String> keep = new ArrayList<>();
  List<String> words = WORDS;
  int processes;
  boolean symmetric;
  boolean instances;

  /** Whether some guards read messages of every tag. */
  boolean readsAllTags;

  /** Whether Next reaches each module's actions through an operator of that module. */
  boolean grouped;

  Design(Set<Construct> constructs, Network network) {
    this.constructs = constructs;
    this.network = network;
  }

  boolean uses(Construct... any) {
    return Stream.of(any).anyMatch(constructs::contains);
  }

  boolean hasTemporalForm() {
    return settings.stream().anyMatch(setting -> setting.plainForm.isPresent());
  }

  boolean sharesTests() {
    return uses(Construct.SHARED_BY_LET, Construct.SHARED_BY_ARGUMENT);
  }

  /** The cells' probes come first, in the cells' order. */
  OptionalInt probeOf(Predicate<Cell> test) {
    return IntStream.range(0, cells.size()).filter(i -> test.test(cells.get(i))).findFirst();
  }

  boolean hasNetwork() {
    return !network.receivers.isEmpty();
  }

  Set<String> variables() {
    Set<String> variables = new LinkedHashSet<>(Exprs.map(cells, Cell::root));
    if (hasNetwork()) {
      variables.add("net");
    }
    return variables;
  }

  List<Rule> rulesOf(String module) {
    return rules.stream().filter(rule -> rule.module.equals(module)).collect(Collectors.toList());
  }

  void set(String keyword, String formula) {
    settings.add(new Setting(keyword, "Def" + settings.size(), formula, Optional.empty()));
  }

  void setProperty(String formula, String plainForm) {
    settings.add(new Setting("PROPERTY", "Def" + settings.size(), formula, Optional.of(plainForm)));
  }

  List<String> propertyNames() {
    return settings.stream()
        .filter(setting -> !setting.isConstraint())
        .map(setting -> setting.name)
        .collect(Collectors.toList());
  }

  /** An action that writes one variable. */
  static final class Sweep {
    final String variable;
    final String text;

    Sweep(String variable, String text) {
      this.variable = variable;
      this.text = text;
    }
  }

  /** A property or a constraint. */
  static final class Setting {
    final String keyword;
    final String name;
    final String formula;

    /** The same property, in a form that TLC checks as safety. */
    final Optional<String> plainForm;

    Setting(String keyword, String name, String formula, Optional<String> plainForm) {
      this.keyword = keyword;
      this.name = name;
      this.formula = formula;
      this.plainForm = plainForm;
    }

    boolean isConstraint() {
      return keyword.endsWith("CONSTRAINT");
    }
  }
}
