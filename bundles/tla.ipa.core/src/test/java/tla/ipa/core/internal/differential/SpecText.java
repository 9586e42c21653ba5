package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;

/** Prints a design as a user's files. */
final class SpecText {
  static final String SPEC = "Spec.tla";
  static final String MODEL = "Spec.cfg";
  static final String END = "====\n";

  private SpecText() {}

  static Map<String, String> files(Design design) {
    return extended(design, "");
  }

  /**
   * The files with more definitions, which come last so that TLC meets strings in the same order.
   */
  static Map<String, String> extended(Design design, String definitions) {
    String body = body(design);
    Helpers helpers = new Helpers(design, body + design.probes);
    String variables = String.join(", ", design.variables());
    Map<String, String> files = helpers.files();
    files.put(MODEL, model(design));
    files.put(
        SPEC,
        String.join(
            "\n",
            "---- MODULE Spec ----",
            helpers.imports(),
            "CONSTANTS P, Nil",
            "VARIABLES " + variables,
            "vars == <<" + variables + ">>",
            "Words == {" + String.join(", ", design.words) + "}",
            helpers.definitions(),
            "Init ==\n  /\\ " + String.join("\n  /\\ ", design.init),
            body,
            definitions,
            END));
    return files;
  }

  static String constants(Design design) {
    return "CHECK_DEADLOCK FALSE\nCONSTANTS Nil = Nil P = {"
        + String.join(", ", processes(design))
        + "}\n"
        + (design.overridesTop ? "Top <- ModelTop\n" : "");
  }

  static String symmetry(Design design) {
    return design.symmetric ? "SYMMETRY Symmetric\n" : "";
  }

  static List<String> processes(Design design) {
    return List.of("p1", "p2", "p3").subList(0, design.processes);
  }

  /** The attachments are more lines for some modules' tables. */
  static String composition(Design design, Map<String, String> attachments) {
    StringBuilder text =
        new StringBuilder("format = 1\nspec = \"Spec.tla\"\nkeep = " + strings(design.keep) + "\n");
    for (String module : design.modules) {
      List<String> actions = new ArrayList<>(Exprs.map(design.rulesOf(module), rule -> rule.name));
      if (module.equals(design.modules.get(0))) {
        actions.addAll(Sets.union(design.faults.keySet(), design.sweeps.keySet()));
      }
      text.append("\n[modules." + module + "]\nactions = " + strings(actions) + "\n")
          .append(attachments.getOrDefault(module, ""));
    }
    return text.toString();
  }

  static String strings(List<String> words) {
    return words.stream().map(word -> '"' + word + '"').collect(Collectors.joining(", ", "[", "]"));
  }

  private static String model(Design design) {
    return "INIT Init\nNEXT Next\n"
        + constants(design)
        + symmetry(design)
        + String.join(
            "", Exprs.map(design.settings, setting -> setting.keyword + " " + setting.name + "\n"));
  }

  private static String body(Design design) {
    List<String> lines = new ArrayList<>();
    for (Rule rule : design.rules) {
      List<String> last = new ArrayList<>(List.of(unchanged(design, rule.writes.keySet())));
      last.addAll(rule.trailingTexts());
      lines.add(
          rule.name
              + (rule.takesProcess ? "(p)" : "")
              + " == "
              + rule.body(View.WHOLE, design.network, last));
    }
    design.faults.forEach(
        (name, template) ->
            lines.add(
                name
                    + " == \\E m \\in "
                    + design.network.messages()
                    + " : "
                    + (design.network.form == Network.Form.BAG ? "net[m] = 1 /\\ " : "")
                    + "net' = "
                    + Term.of(template, "net")
                    + " /\\ "
                    + unchanged(design, Set.of("net"))));
    design.sweeps.forEach(
        (name, sweep) ->
            lines.add(
                name
                    + " == ("
                    + sweep.text
                    + ") /\\ "
                    + unchanged(design, Set.of(sweep.variable))));
    List<String> disjuncts =
        new ArrayList<>(Sets.union(design.faults.keySet(), design.sweeps.keySet()));
    for (String module : design.modules) {
      String calls = String.join(" \\/ ", Exprs.map(design.rulesOf(module), Rule::call));
      if (design.grouped) {
        lines.add("Step" + module + " == " + calls);
      }
      disjuncts.add(design.grouped ? "Step" + module : calls);
    }
    lines.add(
        "Next == ("
            + String.join(" \\/ ", disjuncts)
            + ")"
            + design
                .sideWrite
                .flatMap(side -> side.text(View.WHOLE))
                .map(side -> " /\\ " + side)
                .orElse(""));
    lines.addAll(design.definitions);
    design.settings.forEach(setting -> lines.add(setting.name + " == " + setting.formula));
    if (design.symmetric) {
      lines.add("Symmetric == Permutations(P)");
    }
    return String.join("\n", lines);
  }

  private static String unchanged(Design design, Set<String> written) {
    Set<String> rest = Sets.difference(design.variables(), written);
    return "UNCHANGED <<"
        + rest.stream()
            .filter(name -> design.sideWrite.filter(side -> side.variable.equals(name)).isEmpty())
            .collect(Collectors.joining(", "))
        + ">>";
  }
}
