package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes expressions over some variables and tags. None of them tells processes apart. */
final class Terms {
  private final Dice dice;
  private final Design design;
  private final List<Cell> cells;
  private final List<String> tags;
  private final List<Term> numbers = new ArrayList<>();
  private final List<Term> processes = new ArrayList<>();
  private int names;

  Terms(Dice dice, Design design, List<Cell> cells, List<String> tags) {
    this.dice = dice;
    this.design = design;
    this.cells = cells;
    this.tags = tags;
  }

  /** Offers a number in 0..2 that is in scope. */
  void addNumber(Term number) {
    numbers.add(number);
  }

  /** Offers a member of P that is in scope. */
  void addProcess(Term process) {
    processes.add(process);
  }

  /** A value in 0..2. */
  Term number() {
    switch (dice.below(12)) {
      case 0:
      case 1:
      case 2:
        return Term.of("$1", 1 + dice.below(2));
      case 3:
        return Term.of("(IF $1 THEN $2 ELSE $3)", test(), atom(), dice.below(3));
      case 4:
        return Term.of("(CASE $1 -> $2 [] OTHER -> $3)", test(), dice.below(3), atom());
      case 5:
        return Term.of("(LET $1 == $2 IN ($1 + $3) % 3)", fresh(), atom(), atom());
      default:
        return atom();
    }
  }

  Term test() {
    if (!tags.isEmpty() && dice.percent(12)) {
      return Term.of(dice.oneOf("$1", "~$1"), inFlight(dice.pick(tags)));
    }
    return Term.of(
        dice.oneOf(
            "$1 = $2",
            "$1 # $2",
            "$1 # $2",
            "$1 > 0",
            "$1 < 2",
            "$1 <= $3",
            "($1 = $2 => $3 > 0)",
            "($1 = $2 \\/ $3 = 0)"),
        atom(),
        dice.below(3),
        atom());
  }

  /** A test that starts with a quantifier, and whose bound name may be an index. */
  Term existential() {
    if (!tags.isEmpty() && dice.percent(20)) {
      return inFlight(dice.pick(tags));
    }
    return Term.of(
        "(\\E $1 \\in P : $2[$1] $3)",
        fresh(),
        dice.pick(ofType(Cell.Type.NUMBER_BY_PROCESS)).read(),
        dice.oneOf("< 2", "= 0", "> 0"));
  }

  /** A member of P, or Nil. */
  Term process() {
    List<Term> options = new ArrayList<>(processes);
    ofType(Cell.Type.PROCESS).forEach(cell -> options.add(cell.read()));
    return options.isEmpty() ? Term.of("Nil") : dice.pick(options);
  }

  Optional<Term> boundProcess() {
    return dice.some(1, processes).stream().findFirst();
  }

  /** TLC's choice among strings goes by the order in which it first met them. */
  Term string() {
    List<String> words = dice.some(2, Design.WORDS);
    return Term.of(
        design.symmetric && dice.percent(80)
            ? "$1"
            : dice.oneOf(
                "$1", "(CHOOSE $3 \\in {$1, $2} : TRUE)", "(CHOOSE $3 \\in Words : $3 # $1)"),
        words.get(0),
        words.get(1),
        fresh());
  }

  /** A value in 0..2 that shows something of the variable. */
  Term measure(Cell cell) {
    Term value = cell.read();
    switch (cell.type) {
      case COUNTER:
        return Term.of("($1 % 3)", value);
      case STRING:
        return Term.of("(IF $1 = $2 THEN 1 ELSE 0)", value, string());
      case PROCESS:
        return Term.of(
            "(IF $1 = Nil \\/ $2 = Nil THEN 0 ELSE IF $1 = $2 THEN 1 ELSE 2)",
            value,
            counterpart(cell));
      case PROCESS_SET:
        return Term.of(
            dice.oneOf(
                "(Cardinality($1) % 3)", "(IF $1 = {} THEN 0 ELSE IF $2 \\in $1 THEN 1 ELSE 2)"),
            value,
            process());
      case NUMBER_BY_PROCESS:
        return Term.of(
            dice.oneOf(
                "(Cardinality({$2 \\in P : $1[$2] > 0}) % 3)", "(IF $3 \\in P THEN $1[$3] ELSE 0)"),
            value,
            fresh(),
            process());
      default:
        return Term.of(
            design.instances && dice.percent(20)
                ? "Box($1)!Get"
                : dice.percent(10) ? "Apply(LAMBDA $2 : $1, 0)" : "$1",
            value,
            fresh());
    }
  }

  /** A value in 0..2 that shows something of the messages with the tag. */
  Term measure(String tag) {
    Network network = design.network;
    String message = fresh();
    Term holds = network.holds(message, tag);
    if (!design.symmetric && !network.carryingProcess.contains(tag) && dice.percent(15)) {
      return Term.of(
          "(IF \\E $1 \\in $2 : $3 THEN $4 ELSE 2)",
          message,
          network.messages(),
          holds,
          network.load(
              Term.of("(CHOOSE $1 \\in $2 : $3)", message, network.messages(), holds).text, tag));
    }
    return dice.percent(50)
        ? Term.of("(Cardinality({$1 \\in $2 : $3}) % 3)", message, network.messages(), holds)
        : Term.of("(IF $1 THEN 1 ELSE 0)", inFlight(tag));
  }

  /** Reads every tag, though some of these look as if they were confined to one. */
  Term unconfined(String tag) {
    Network network = design.network;
    String message = fresh();
    Term read =
        Term.of(
            dice.oneOf(
                "$2 # {}",
                "Cardinality($2) > 1",
                "(\\E $1 \\in $2 : $3 # \"$4\")",
                "(\\E $1 \\in $2 : $3 = \"$4\" \\/ $5)",
                "(\\E $1 \\in $2 : $3 = \"$4\" => $5)",
                "~(\\A $1 \\in $2 : $3 = \"$4\" /\\ $5)",
                "(\\E $1 \\in $2 : IF $3 = \"$4\" THEN $5 ELSE TRUE)",
                "({$1 \\in $2 : $3 = \"$4\" \\/ $5} # {})",
                "(Cardinality({$1 \\in $2 : $5}) = 1)"),
            message,
            network.messages(),
            network.tagOf(message),
            tag,
            dice.percent(60) ? Term.of("1 < 2") : test());
    return read.reading(Term.PRIVATE);
  }

  /** What to compare a process with: mostly a shared one, so that the two modules hide no less. */
  private Term counterpart(Cell cell) {
    List<Term> options = new ArrayList<>(processes);
    ofType(Cell.Type.PROCESS).stream()
        .filter(other -> other != cell && (other.home.equals(Cell.SHARED) || dice.percent(15)))
        .forEach(other -> options.add(other.read()));
    return options.isEmpty() ? cell.read() : dice.pick(options);
  }

  private Term inFlight(String tag) {
    Network network = design.network;
    String message = fresh();
    Term load = network.carryingProcess.contains(tag) ? process() : Term.of("$1", dice.below(2));
    if (network.form != Network.Form.BAG && dice.percent(25)) {
      return Term.of("(" + network.message(tag, "$1") + " \\in net)", load)
          .reading(Network.slice(tag));
    }
    return Term.of(
        dice.oneOf(
            "(\\E $1 \\in $2 : $3)",
            "(\\E $1 \\in $2 : $3 /\\ $4 = $5)",
            "(~\\A $1 \\in $2 : $3 => $4 = $5)",
            "({$1 \\in $2 : $3} # {})"),
        message,
        network.messages(),
        network.holds(message, tag),
        network.load(message, tag),
        load);
  }

  private Term atom() {
    if (!numbers.isEmpty() && dice.percent(35)) {
      return dice.pick(numbers);
    }
    return !tags.isEmpty() && dice.percent(10)
        ? measure(dice.pick(tags))
        : measure(dice.pick(cells));
  }

  private List<Cell> ofType(Cell.Type type) {
    return cells.stream().filter(cell -> cell.type == type).collect(Collectors.toList());
  }

  private String fresh() {
    return "k" + names++;
  }
}
