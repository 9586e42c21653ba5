package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws one action. It mostly minds its own module's variables, so that some stay internal. */
final class RuleDesigner {
  private final Dice dice;
  private final Design design;
  private final Network network;
  private final Rule rule;
  private final int phase;
  private final List<Cell> own;
  private final List<Cell> shared;
  private final List<Cell> others;
  private final List<String> tags;
  private final Terms terms;

  RuleDesigner(Dice dice, Design design, String module, int phase) {
    this.dice = dice;
    this.design = design;
    this.phase = phase;
    network = design.network;
    rule = new Rule(module + phase, module);
    own = cells(cell -> cell.home.equals(module));
    shared = cells(cell -> cell.home.equals(Cell.SHARED));
    others =
        cells(
            cell ->
                !own.contains(cell)
                    && !shared.contains(cell)
                    && design.sideWrite.filter(side -> side.variable.equals(cell.name)).isEmpty());
    tags = new ArrayList<>(network.tags());
    tags.removeIf(tag -> !module.equals(network.receivers.get(tag)) && dice.percent(96));
    List<Cell> readable = new ArrayList<>(own.subList(1, own.size()));
    readable.addAll(shared);
    readable.addAll(dice.some(dice.percent(12) ? 1 : 0, others));
    terms = new Terms(dice, design, readable, tags);
  }

  Rule draw(int phases) {
    addParameters();
    addGuards();
    if (phase == 1 && design.sharesTests()) {
      addShared();
    }
    if (dice.percent(90)) {
      rule.toPhase = phase + 1 < phases || dice.percent(50) ? Math.min(phase + 1, 2) : 0;
      rule.add(phaseChange(own.get(0), rule.toPhase));
    }
    List<Cell> targets = new ArrayList<>();
    targets.addAll(dice.some(dice.percent(55) ? 1 : 0, own.subList(1, own.size())));
    targets.addAll(dice.some(dice.percent(50) ? 1 : 0, shared));
    targets.addAll(dice.some(dice.percent(35) ? 1 : 0, others));
    dice.some(3, targets).forEach(this::addWrite);
    if (design.hasNetwork()) {
      addTraffic();
    }
    return rule;
  }

  private void addParameters() {
    rule.takesProcess =
        design.processes > 0 && dice.percent(own.get(1).type == Cell.Type.PROCESS ? 15 : 50);
    if (rule.takesProcess) {
      terms.addProcess(Term.of("p"));
    }
    if (!tags.isEmpty() && dice.percent(phase == 0 ? 12 : 55)) {
      String tag = dice.pick(tags);
      rule.received = Optional.of(tag);
      Term load = Term.of(network.load("m", tag));
      if (network.carryingProcess.contains(tag)) {
        terms.addProcess(load);
      } else {
        terms.addNumber(load);
      }
      if (dice.percent(65)) {
        rule.add(new Change(Network.slice(tag), network.removing("m")));
      }
    }
  }

  private void addGuards() {
    if (dice.percent(90)) {
      rule.fromPhase = phase;
      rule.guards.add(Term.of("$1 = $2", own.get(0).read(), phase));
    }
    if (phase == 1) {
      // A variable that no guard reads is not internal.
      rule.guards.add(
          Term.of(
              dice.oneOf("$1 # $2", "$1 < 3", "$1 < 3"), terms.measure(own.get(1)), dice.below(3)));
    }
    if (dice.percent(phase == 0 ? 15 : 40)) {
      rule.guards.add(terms.test());
    }
    if (design.hasNetwork() && design.readsAllTags && phase > 0 && dice.percent(60)) {
      rule.guards.add(terms.unconfined(dice.pick(network.tags())));
    }
    if (!design.rules.isEmpty()
        && !rule.takesProcess
        && rule.received.isEmpty()
        && dice.percent(10)) {
      rule.guards.add(
          Term.of(dice.oneOf("ENABLED $1", "~ENABLED $1"), dice.pick(design.rules).call())
              .reading(Term.PRIVATE));
    }
  }

  /** One test guards the action, and is used again where it is not a conjunct. */
  private void addShared() {
    Term test = terms.existential();
    Term use = test.calledBy(Rule.SHARED);
    rule.shared = Optional.of(test);
    rule.sharing =
        design.uses(Construct.SHARED_BY_LET)
            ? " LET " + Rule.SHARED + " == $1 IN$2"
            : " LET Given(" + Rule.SHARED + ") ==$2\n IN Given($1)";
    rule.guards.add(dice.percent(75) ? 0 : rule.guards.size(), use);
    Term number = Term.of("(IF $1 THEN $2 ELSE 0)", use, 1 + dice.below(2));
    rule.guards.add(Term.of("$1 > 0", number));
    terms.addNumber(number);
  }

  private void addWrite(Cell cell) {
    Write write = rule.add(change(cell));
    if (cell.type == Cell.Type.PHASE) {
      return;
    }
    respell(write);
    if (cell.type == Cell.Type.NUMBER && dice.percent(30)) {
      terms.addNumber(Term.of("$1'", cell.read()));
    }
    if (dice.percent(6)) {
      rule.lateGuards.add(
          Term.of(dice.oneOf("Changes($1)", "$1' # $1", "~UNCHANGED $1"), cell.read()));
    }
  }

  private void respell(Write write) {
    if (dice.percent(35)) {
      write.spelling =
          design.instances && dice.percent(60)
              ? "Box($1)!Set($2)"
              : dice.oneOf(
                  "Put($1, $2)",
                  "LET new == $2 IN $1' = new",
                  "LET Do(new) == $1' = new IN Do($2)",
                  "$1' \\in {$2}");
    }
    if (dice.percent(15)) {
      write.condition = Optional.of(terms.test());
      write.branching =
          dice.oneOf(
              "(IF $1 THEN $2 ELSE UNCHANGED $3)",
              "(CASE $1 -> $2 [] OTHER -> Keep($3))",
              "((($1) /\\ $2) \\/ $3' = $3)");
    }
  }

  private Change change(Cell cell) {
    switch (cell.type) {
      case PHASE:
        return phaseChange(cell, dice.below(3));
      case COUNTER:
        return new Change(cell.name, dice.oneOf("$1 + 1", "$1 + 1", "$1 + 1", "0"));
      case STRING:
        return new Change(cell.name, "$2", terms.string(), "Words");
      case PROCESS:
        return new Change(
            cell.name,
            dice.oneOf("$2", "$2", "(IF $1 = Nil THEN $2 ELSE $1)"),
            operand(cell, terms::process, "Nil"),
            "P \\cup {Nil}");
      case PROCESS_SET:
        return new Change(
            cell.name,
            dice.oneOf(
                "($1 \\cup {$2}) \\ {Nil}",
                "($1 \\cup {$2}) \\ {Nil}",
                "{q \\in P : q \\notin $1 /\\ q # $2}"),
            operand(cell, terms::process, "Nil"),
            "P \\cup {Nil}");
      case NUMBER_BY_PROCESS:
        return terms
            .boundProcess()
            .map(
                process ->
                    new Change(
                        cell.name,
                        "[$1 EXCEPT ![" + process + "] = " + dice.oneOf("$2", "Max(@, $2)") + "]",
                        operand(cell, terms::number, "1"),
                        "0..2"))
            .orElseGet(
                () ->
                    new Change(
                        cell.name,
                        "[q \\in P |-> IF q = $2 THEN 1 ELSE $1[q]]",
                        operand(cell, terms::process, "Nil"),
                        "P \\cup {Nil}"));
      default:
        return new Change(
            cell.name,
            dice.oneOf(
                "$2", "$2", "$2", "($1 + $2) % 3", "Max($1, $2)", "(IF $1 = 0 THEN $2 ELSE 0)"),
            operand(cell, terms::number, "1"),
            "0..2");
    }
  }

  private static Change phaseChange(Cell cell, int value) {
    return new Change(
        cell.name,
        cell.root().equals("pc")
            ? "[$1 EXCEPT ![\"" + cell.home + "\"] = " + value + "]"
            : Integer.toString(value));
  }

  /** The template alone mentions the variable, so that an abstraction's write has its shape. */
  private static Term operand(Cell cell, Supplier<Term> source, String otherwise) {
    return Stream.generate(source)
        .limit(5)
        .filter(term -> !term.reads.contains(cell.name))
        .findFirst()
        .orElse(Term.of(otherwise));
  }

  private void addTraffic() {
    for (String tag :
        dice.some(dice.percent(phase == 0 ? 70 : 45) ? 1 + dice.below(5) / 4 : 0, network.tags())) {
      boolean ofProcess = network.carryingProcess.contains(tag);
      Term load = ofProcess ? terms.process() : Term.of("($1 % 2)", terms.number());
      rule.add(
          new Change(
              Network.slice(tag),
              network.adding(network.message(tag, "$2")),
              load,
              network.loads(tag)));
    }
    if (network.form != Network.Form.BAG && dice.percent(10)) {
      String tag = dice.pick(network.tags());
      String old = "old" + rule.writes.size();
      rule.add(
          new Change(
              Network.slice(tag),
              "{" + old + " \\in $1 : " + network.tagOf(old) + " # \"" + tag + "\"}"));
    }
    Write write = rule.writes.remove("net");
    if (write != null) {
      rule.writes.put(
          "net", write); // last, since a message may carry another variable's next value
      respell(write);
      write.spelling = write.spelling.contains("\\in {") ? Write.PLAIN : write.spelling;
    }
  }

  private List<Cell> cells(Predicate<Cell> test) {
    return design.cells.stream().filter(test).collect(Collectors.toList());
  }
}
