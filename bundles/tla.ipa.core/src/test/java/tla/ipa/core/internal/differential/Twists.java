package tla.ipa.core.internal.differential;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.expr.Exprs;

/** Works a design's helper module, trailing guard and strings into its actions. */
final class Twists {
  private static final String NONE = "\"none\"";

  private final Dice dice;
  private final Design design;

  Twists(Dice dice, Design design) {
    this.dice = dice;
    this.design = design;
  }

  void apply() {
    if (design.uses(Construct.HELPER_MODULE)) {
      moveHelpersTo("Helpers");
    }
    if (design.uses(Construct.LIBRARY_NAMESAKE)) {
      moveHelpersTo(dice.oneOf("Strings", "TransitiveClosure"));
    }
    if (design.uses(Construct.JAVA_OVERRIDE)) {
      moveHelpersTo(JavaOverride.MODULE);
    }
    if (design.uses(Construct.TRAILING_GUARD)) {
      Term next = Term.of("$1'", dice.pick(design.probes));
      dice.pick(design.rules)
          .trailingGuards
          .add(List.of(next + " = 0", "2 \\div " + next + dice.oneOf(" > 0", " > 0", " = 2")));
    }
    if (design.uses(Construct.CHOSEN_STRING)) {
      List<String> options = dice.some(2, List.of("Unknown", "\"not yet\"", "\"ready\""));
      addChoice(options.get(0), options.get(1));
    }
    if (design.uses(Construct.BUILT_STRING)) {
      addBuiltStrings();
    }
  }

  /** An early action comes to depend on the module, and some writes pass through it. */
  private void moveHelpersTo(String module) {
    design.helperModule = Optional.of(module);
    Term phase = design.probes.get(design.probeOf(cell -> cell.type == Cell.Type.PHASE).getAsInt());
    design.rules.get(0).guards.add(Term.of("Max($1, 1) > 0", phase));
    design.overridesTop = dice.percent(30);
    if (design.overridesTop) {
      design.rules.get(1).guards.add(Term.of("Fits($1)", phase));
    }
    if (dice.percent(60)) {
      List<Write> writes =
          design.rules.stream()
              .flatMap(rule -> rule.writes.values().stream())
              .collect(Collectors.toList());
      dice.some(2, writes).forEach(write -> write.spelling = "Put($1, $2)");
    }
  }

  /**
   * The first action of Next builds the second of two strings, so TLC meets that one first. It goes
   * to a variable that no guard reads, and a run that leaves that write out meets it last.
   */
  private void addBuiltStrings() {
    String template =
        dice.oneOf(
            "Name(\"job\", \"$1\")",
            "Name(\"job\", \"$1\")",
            "Name(\"job\", ToString($1))",
            "(\"job\" \\o \"$1\")");
    List<Integer> ids = dice.some(2, List.of(1, 2));
    List<String> built = Exprs.map(ids, id -> Term.of(template, id).text);
    addCell(new Cell("note", Cell.Type.STRING, "A"), "(IF note = " + NONE + " THEN 0 ELSE 1)");
    design.sweeps.put("Announce", new Design.Sweep("note", "note' = " + built.get(1)));
    addChoice(built.get(0), built.get(1));
    design.builtStrings = List.of("job" + ids.get(1), "job" + ids.get(0));
  }

  /** Module B chooses between the strings, and the properties look at its choice. */
  private void addChoice(String first, String second) {
    addCell(
        new Cell("label", Cell.Type.STRING, "B"),
        Term.of("(IF label = $1 THEN 0 ELSE IF label = $2 THEN 1 ELSE 2)", NONE, first).text);
    design.spotlight = OptionalInt.of(design.cells.size() - 1);
    Term choice = Term.of("(CHOOSE text \\in {$1, $2} : TRUE)", first, second);
    design.rules.stream()
        .filter(rule -> rule.home.equals("B"))
        .findFirst()
        .orElseThrow()
        .add(new Change("label", "$2", choice, ""));
  }

  private void addCell(Cell cell, String probe) {
    design.probes.add(design.cells.size(), Term.of(probe).reading(cell.name));
    design.cells.add(cell);
    design.init.add(cell.name + " = " + NONE);
  }
}
