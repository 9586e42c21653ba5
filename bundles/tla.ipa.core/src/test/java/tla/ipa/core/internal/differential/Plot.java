package tla.ipa.core.internal.differential;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns a random spec into one in which all depends on one delicate mechanism. Chance alone would
 * do that too seldom for a short run to notice a fault there.
 */
enum Plot {
  NONE,

  /** Module A publishes a process that it hides, and B compares that with one that B hides. */
  SYMMETRY {
    @Override
    void applyTo(Design design, Dice dice) {
      for (Rule rule : design.rules) {
        rule.writes.keySet().removeAll(Set.of("g", "xA", "xB"));
        rule.lateGuards.clear();
      }
      design.init.replaceAll(part -> part.replaceFirst("^(x[AB]) = Nil", "$1 \\\\in P"));
      Term hidden = Term.of("xA").reading("xA");
      dice.pick(design.rules.subList(0, 2)).add(new Change("g", "$2", hidden, "P \\cup {Nil}"));
      design.spotlight = design.probeOf(cell -> cell.name.equals("xB"));
    }
  },

  /** Module B starts on a message for A, through a read that looks as if it were confined. */
  ALL_TAGS {
    @Override
    void applyTo(Design design, Dice dice) {
      String own = Network.slice("toB");
      for (Rule rule : design.rules) {
        rule.writes
            .values()
            .forEach(
                write ->
                    write.changes.removeIf(
                        change -> change.target.equals(own) && change.template.contains("$2")));
        rule.writes.values().removeIf(write -> write.changes.isEmpty());
      }
      List<Rule> rules =
          design.rules.stream().filter(rule -> rule.home.equals("B")).collect(Collectors.toList());
      rules
          .get(0)
          .guards
          .add(new Terms(dice, design, design.cells.subList(0, 1), List.of()).unconfined("toB"));
      send(design.rules.get(0), "toA", design.network);
      send(rules.get(1), "toB", design.network);
      design.spotlight = design.probeOf(cell -> cell.home.equals("B"));
    }
  };

  void applyTo(Design design, Dice dice) {}

  private static void send(Rule rule, String tag, Network network) {
    String load = network.carryingProcess.contains(tag) ? "Nil" : "0";
    rule.add(new Change(Network.slice(tag), network.adding(network.message(tag, load))));
  }
}
