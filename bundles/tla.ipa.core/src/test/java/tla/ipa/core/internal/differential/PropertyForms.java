package tla.ipa.core.internal.differential;

import java.util.Optional;

/**
 * Says a safety property in the ways that people do. TLC rejects some of them, and takes the others
 * for liveness, where it skips the states outside the constraints. So each comes with a plain form
 * that means the same.
 */
final class PropertyForms {
  private final Dice dice;
  private final Design design;

  PropertyForms(Dice dice, Design design) {
    this.dice = dice;
    this.design = design;
  }

  /** The formula holds in every state, said once for each value of the probe. */
  void addForallAlways(Term probe, String formula) {
    String always = Term.of("[]($1 = level => ($2))", probe, formula).text;
    design.setProperty(forallLevels(always), "[](" + formula + ")");
  }

  void addForallSteps(Term probe, String action, String subscript) {
    design.setProperty(
        forallLevels(Term.of("[][$1 = level => ($2)]_$3", probe, action, subscript).text),
        Term.of("[][$1]_$2", action, subscript).text);
  }

  void addForallInstance(Term probe, String formula) {
    design.definitions.add(
        Term.of(
                "Watcher(at) == INSTANCE Watch WITH Level <- at, seen <- $1, fine <- ($2)",
                probe,
                formula)
            .text);
    design.setProperty("\\A level \\in 0..2 : Watcher(level)!Spec", "[](" + formula + ")");
  }

  /** The premise is about the first state only, though a phase soon makes it false. */
  void addGuardedAlways(String firstStateTest, String formula) {
    Term phase = design.probes.get(design.probeOf(cell -> cell.type == Cell.Type.PHASE).getAsInt());
    String premise = "(" + phase + " = 0 /\\ " + firstStateTest + ")";
    design.premise = Optional.of(premise);
    design.setProperty(
        premise + " => [](" + formula + ")", "[](" + Oracle.PREMISE + " => (" + formula + "))");
  }

  void addNeverEventually(String formula) {
    design.setProperty("~<>(~(" + formula + "))", "[](" + formula + ")");
  }

  /** It often fails only in a state with no step, where a check of steps would not look. */
  void addEnabled(String formula) {
    String action = dice.percent(70) ? "Next" : dice.pick(design.rules).call();
    String enabled =
        Term.of(
                dice.oneOf("ENABLED $1", "Can($1)", "Can($1)", "Moves($1, $2)", "Moves($1, $2)"),
                action,
                action.equals("Next") ? "vars" : design.cells.get(0).root())
            .text;
    String claim = dice.percent(50) ? enabled : "(" + formula + ") \\/ " + enabled;
    if (dice.percent(20)) {
      design.set("INVARIANT", claim);
    } else {
      design.setProperty("[](" + claim + ")", claim);
    }
  }

  private String forallLevels(String body) {
    if (dice.percent(60)) {
      return "\\A level \\in 0..2 : " + body;
    }
    design.definitions.add("At(level) == " + body);
    return "\\A level \\in 0..2 : At(level)";
  }
}
