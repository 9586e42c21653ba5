package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Draws the variables, the model and the modules of a spec. {@link Goals} adds its properties. */
final class Designer {
  private final Dice dice;
  private final Design design;
  private final Plot plot;

  private Designer(Dice dice, Set<Construct> constructs) {
    this.dice = dice;
    plot = dice.percent(78) ? Plot.NONE : dice.pick(List.of(Plot.SYMMETRY, Plot.ALL_TAGS));
    design =
        new Design(
            constructs,
            new Network(
                dice.percent(55)
                    ? Network.Form.RECORDS
                    : dice.percent(40) ? Network.Form.TUPLES : Network.Form.BAG));
  }

  static Design draw(Dice dice, Set<Construct> constructs) {
    return new Designer(dice, constructs).draw();
  }

  private Design draw() {
    design.modules.addAll(List.of("A", "B", "C").subList(0, dice.percent(65) ? 2 : 3));
    boolean needsProcesses = plot == Plot.SYMMETRY || design.sharesTests();
    design.processes = !needsProcesses && dice.percent(60) ? 0 : dice.percent(85) ? 2 : 3;
    design.symmetric = plot == Plot.SYMMETRY || (design.processes > 0 && dice.percent(70));
    design.instances = dice.percent(20);
    design.readsAllTags = plot == Plot.NONE && dice.percent(15);
    design.grouped = dice.percent(30);
    design.words = dice.some(3, Design.WORDS);
    addCells();
    if (plot == Plot.ALL_TAGS || dice.percent(60)) {
      addNetwork();
    }
    addInit();
    for (String module : design.modules) {
      int phases = design.modules.size() == 2 ? 2 + dice.below(2) : 2;
      for (int phase = 0; phase < phases; phase++) {
        design.rules.add(new RuleDesigner(dice, design, module, phase).draw(phases));
      }
    }
    Terms terms = new Terms(dice, design, design.cells, design.network.tags());
    design.cells.forEach(cell -> design.probes.add(terms.measure(cell)));
    design.network.tags().forEach(tag -> design.probes.add(terms.measure(tag)));
    addConstraints(terms);
    addSweeps();
    plot.applyTo(design, dice);
    new Twists(dice, design).apply();
    if (dice.percent(10)) {
      Rule moved = dice.pick(design.rules);
      moved.module = dice.pick(design.modules);
    }
    if (dice.percent(5)) {
      design.keep.add(dice.pick(List.copyOf(design.variables())));
    }
    return design;
  }

  private void addCells() {
    boolean pc = dice.percent(25);
    // Symmetry is at its hardest when modules tell one another of processes that they hide.
    boolean passesProcesses = plot == Plot.SYMMETRY || (design.symmetric && dice.percent(50));
    design.cells.add(new Cell("g", passesProcesses ? Cell.Type.PROCESS : type(), Cell.SHARED));
    if (design.sharesTests()) {
      design.cells.add(new Cell("h", Cell.Type.NUMBER_BY_PROCESS, Cell.SHARED));
    } else if (dice.percent(30)) {
      design.cells.add(new Cell("h", type(), Cell.SHARED));
    }
    for (String module : design.modules) {
      design.cells.add(
          new Cell(pc ? "pc[" + module + "]" : "phase" + module, Cell.Type.PHASE, module));
      design.cells.add(
          new Cell("x" + module, passesProcesses ? Cell.Type.PROCESS : type(), module));
      if (dice.percent(20)) {
        design.cells.add(new Cell("y" + module, type(), module));
      }
    }
    if (dice.percent(25)) {
      design.cells.add(new Cell("history", Cell.Type.NUMBER, "nobody"));
      // Nothing trails in an action if a write comes after it.
      if (dice.percent(30) && !design.uses(Construct.TRAILING_GUARD, Construct.TRAILING_ASSERT)) {
        Write side = new Write("history");
        side.changes.add(
            new Change(
                "history",
                "Max($1, $2)",
                new Terms(dice, design, design.cells.subList(0, 3), List.of()).number(),
                "0..2"));
        design.sideWrite = Optional.of(side);
      }
    }
  }

  private Cell.Type type() {
    if (design.processes > 0 && dice.percent(70)) {
      return dice.percent(60)
          ? Cell.Type.PROCESS
          : dice.percent(60) ? Cell.Type.PROCESS_SET : Cell.Type.NUMBER_BY_PROCESS;
    }
    return dice.percent(75)
        ? Cell.Type.NUMBER
        : dice.percent(50) ? Cell.Type.COUNTER : Cell.Type.STRING;
  }

  private void addNetwork() {
    Network network = design.network;
    for (String module : design.modules) {
      network.receivers.put("to" + module, module);
      if (design.processes == 2 && dice.percent(60)) {
        network.carryingProcess.add("to" + module);
      }
    }
    if (dice.percent(20)) {
      network.receivers.put("extra", dice.pick(design.modules));
    }
    if (dice.percent(15)) {
      design.faults.put("Drop", network.removing("m"));
    }
    if (network.form == Network.Form.BAG && dice.percent(25)) {
      design.faults.put("Duplicate", network.adding("m"));
    }
  }

  private void addSweeps() {
    if (design.variables().contains("pc") && dice.percent(35)) {
      String text =
          dice.oneOf(
              "\\E self \\in $1 : pc[self] = 2 /\\ pc' = [pc EXCEPT ![self] = 0]",
              "\\E self \\in $1 : pc[self] = 1 /\\ pc' = [other \\in $1 |-> IF other = self THEN 2 ELSE pc[other]]",
              "\\E self, other \\in $1 : pc[self] = 2 /\\ pc' = [pc EXCEPT ![other] = 1]",
              "(\\A self \\in $1 : pc[self] > 0) /\\ pc' = [self \\in $1 |-> 0]");
      design.sweeps.put("Restart", new Design.Sweep("pc", Term.of(text, moduleSet()).text));
    }
    Network network = design.network;
    Cell target = dice.pick(design.cells);
    if (design.hasNetwork()
        && target.type == Cell.Type.NUMBER
        && !target.name.equals("history")
        && dice.percent(30)) {
      String text =
          dice.oneOf(
              "\\E m \\in $1 : $2' = IF $3 = \"$4\" THEN 1 ELSE 2",
              "\\E m \\in $1 : IF $3 = \"$4\" THEN $2' = 2 ELSE $2 = 0 /\\ $2' = 1",
              "\\E m, n \\in $1 : m # n /\\ $3 # \"$4\" /\\ $2' = 2");
      design.sweeps.put(
          "Adopt",
          new Design.Sweep(
              target.name,
              Term.of(
                      text,
                      network.messages(),
                      target.name,
                      network.tagOf("m"),
                      dice.pick(network.tags()))
                  .text));
    }
  }

  private String moduleSet() {
    return "{\"" + String.join("\", \"", design.modules) + "\"}";
  }

  private void addInit() {
    Set<String> done = new HashSet<>();
    for (Cell cell : design.cells) {
      if (done.add(cell.root())) {
        design.init.add(
            Term.of(start(cell), cell.root(), dice.pick(Design.WORDS), moduleSet()).text);
      }
    }
    List<Cell> numbers = new ArrayList<>(design.cells);
    numbers.removeIf(cell -> cell.type != Cell.Type.NUMBER);
    if (numbers.size() > 1 && dice.percent(15)) {
      String first = numbers.get(0).name;
      String last = numbers.get(numbers.size() - 1).name;
      design.init.replaceAll(
          part ->
              part.startsWith(first + " ")
                  ? first + " \\in {0, 1}"
                  : part.startsWith(last + " ")
                      ? Term.of(
                              dice.oneOf(
                                  "$2 = $1",
                                  "$2 \\in 0..2 /\\ $2 > $1",
                                  "IF $1 = 0 THEN $2 = 2 ELSE $2 = 0"),
                              first,
                              last)
                          .text
                      : part);
    }
    Network network = design.network;
    if (design.hasNetwork()) {
      String tag = dice.pick(network.tags());
      design.init.add(
          network.form == Network.Form.BAG
              ? "net = [m \\in {} |-> 0]"
              : dice.percent(85)
                  ? "net = {}"
                  : "net = {"
                      + network.message(tag, "l")
                      + " : l \\in "
                      + network.loads(tag)
                      + "}");
    }
  }

  private String start(Cell cell) {
    boolean several = dice.percent(15);
    switch (cell.type) {
      case PHASE:
        return cell.root().equals("pc") ? "pc = [self \\in $3 |-> 0]" : "$1 = 0";
      case STRING:
        return several ? "$1 \\in Words" : "$1 = $2";
      case PROCESS:
        return !cell.home.equals(Cell.SHARED) && dice.percent(85) ? "$1 \\in P" : "$1 = Nil";
      case PROCESS_SET:
        return several ? "$1 \\in {{q} : q \\in P}" : "$1 = {}";
      case NUMBER_BY_PROCESS:
        return "$1 = [q \\in P |-> 0]";
      default:
        return several ? dice.oneOf("$1 \\in {0, 1}", "($1 = 0 \\/ $1 = 2)") : "$1 = 0";
    }
  }

  private void addConstraints(Terms terms) {
    design.cells.stream()
        .filter(cell -> cell.type == Cell.Type.COUNTER)
        .forEach(cell -> design.set("CONSTRAINT", cell.name + " <= " + (1 + dice.below(2))));
    if (design.hasNetwork() && design.network.form == Network.Form.BAG) {
      design.set(
          "CONSTRAINT",
          "\\A m \\in DOMAIN net : net[m] <= " + (design.faults.containsKey("Duplicate") ? 2 : 1));
    }
    if (design.hasNetwork() && dice.percent(30)) {
      design.set(
          "CONSTRAINT",
          "Cardinality("
              + design.network.messages()
              + ") "
              + dice.oneOf("<= 1", "<= 2", "< 3", "# 3"));
    }
    if (dice.percent(15)) {
      design.set(
          "CONSTRAINT",
          Term.of(
                  dice.oneOf("$1 + $2 < 3", "$1 < 2 /\\ $2 < 2", "$1 = 1 => $2 # 1"),
                  dice.pick(design.probes),
                  terms.number())
              .text);
    }
    if (dice.percent(15)) {
      design.set(
          "ACTION_CONSTRAINT",
          Term.of(
                  dice.oneOf("$1' >= $1", "$1' # $1 => $2 # 1", "$1' = $1 \\/ $2' = $2"),
                  dice.pick(design.probes),
                  dice.pick(design.probes))
              .text);
    }
  }
}
