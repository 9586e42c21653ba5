package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The operators and modules that a generated spec builds on. */
final class Helpers {
  private static final String MAX = "Max(a, b) == IF a > b THEN a ELSE b";

  /** Wrong on purpose, so that a run that misses the Java override goes astray. */
  private static final String OVERRIDDEN_MAX = "Max(a, b) == 0";

  private static final List<String> OPERATORS =
      List.of(
          MAX,
          "Apply(F(_), a) == F(a)",
          "Put(v, e) == v' = e",
          "Keep(v) == UNCHANGED v",
          "Changes(v) == v' # v",
          "With(m, bag) == IF m \\in DOMAIN bag THEN [bag EXCEPT ![m] = bag[m] + 1] ELSE bag @@ (m :> 1)",
          "Without(m, bag) == IF m \\in DOMAIN bag /\\ bag[m] > 0 THEN [bag EXCEPT ![m] = bag[m] - 1] ELSE bag",
          "Require(test) == Assert(test, \"wrong\")",
          "Can(Action) == ENABLED Action",
          "Moves(Action, v) == ENABLED <<Action>>_v",
          "Name(kind, id) == kind \\o id",
          "Unknown == \"n/a\"",
          "Fits(n) == AtMostTop(n)");

  private static final String BOX = "Box(v) == INSTANCE Box WITH content <- v";

  private final Design design;
  private final String usage;

  /** Only what the given text mentions is defined. */
  Helpers(Design design, String usage) {
    this.design = design;
    this.usage = usage;
  }

  /** The lines of the spec that come before its declarations. */
  String imports() {
    return "EXTENDS Naturals, FiniteSets, Sequences, TLC"
        + (design.overridesTop ? ", Limits" : "")
        + design.helperModule.map(name -> ", " + name).orElse("");
  }

  /** What the spec defines itself. */
  String definitions() {
    List<String> lines = new ArrayList<>(design.helperModule.isEmpty() ? operators() : List.of());
    if (isUsed(BOX)) {
      lines.add(BOX);
    }
    if (design.overridesTop) {
      lines.add("ModelTop == 2");
    }
    return String.join("\n", lines);
  }

  /** The modules beside the spec, by file name. */
  Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    if (design.instances) {
      put(files, "Box", "VARIABLE content", "Get == content", "Set(value) == content' = value");
    }
    if (design.uses(Construct.FORALL_INSTANCE)) {
      put(
          files,
          "Watch",
          "CONSTANT Level",
          "VARIABLES seen, fine",
          "Good == seen = Level => fine",
          "Spec == Good /\\ [][Good']_<<seen, fine>>");
    }
    if (design.overridesTop) {
      put(files, "Limits", "EXTENDS Naturals", "Top == 0", "AtMostTop(n) == n <= Top");
    }
    design.helperModule.ifPresent(
        name ->
            put(
                files,
                name,
                "EXTENDS Naturals, Sequences, TLC",
                design.overridesTop ? "LOCAL INSTANCE Limits" : "",
                String.join("\n", operators())));
    return files;
  }

  private List<String> operators() {
    boolean overridden = design.uses(Construct.JAVA_OVERRIDE);
    return OPERATORS.stream()
        .filter(this::isUsed)
        .map(operator -> overridden && operator.equals(MAX) ? OVERRIDDEN_MAX : operator)
        .collect(Collectors.toList());
  }

  private boolean isUsed(String definition) {
    return Pattern.compile("\\b" + definition.split("\\W", 2)[0] + "\\b").matcher(usage).find();
  }

  private static void put(Map<String, String> files, String name, String... lines) {
    files.put(
        name + ".tla",
        "---- MODULE " + name + " ----\n" + String.join("\n", lines) + "\n" + SpecText.END);
  }
}
