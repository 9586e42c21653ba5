package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * A small generated protocol among nodes that are alike, or nearly so. It has what the reductions
 * look for: a function of records, inboxes, variables that only guards read, and choices.
 */
final class Protocol {
  final String nodes;
  final boolean deadlock;
  final boolean temporal;
  final List<String> actions = new ArrayList<>();

  private final Dice dice;
  private final boolean named;
  private final boolean bags;
  private final boolean declared;
  private final StringBuilder text = new StringBuilder();

  Protocol(Dice dice) {
    this.dice = dice;
    named = dice.percent(70);
    temporal = dice.percent(50);
    nodes =
        (named ? "{n1, n2" : "{\"n1\", \"n2\"")
            + (dice.percent(temporal ? 8 : 25) ? named ? ", n3}" : ", \"n3\"}" : "}");
    bags = dice.percent(30);

    deadlock = dice.percent(temporal ? 10 : 50);
    declared = named && !temporal && dice.percent(10);
    line("---- MODULE Spec ----\nEXTENDS Integers, FiniteSets, Bags, TLC\nCONSTANTS N, Boss");
    line("VARIABLES node, box, gate, lock, best\nvars == <<node, box, gate, lock, best>>");
    line("Init == /\\ node = [n \\in N |-> [phase |-> \"idle\", on |-> FALSE]]");
    line("        /\\ box = [n \\in N |-> " + (bags ? "EmptyBag" : "{}") + "]");
    line(
        "        /\\ gate "
            + dice.oneOf("= 0", "= 0", "\\in {0, 1}")
            + " /\\ lock = {} /\\ best = 0");
    for (int count = 4 + dice.below(4); actions.size() < count; ) {
      action("A" + actions.size());
    }
    line(
        "Next == \\E n \\in N : " + String.join(" \\/ ", Exprs.map(actions, name -> name + "(n)")));
    line("Safe == " + invariant());
    line("Fair == " + fairness());
    line("Live == " + property(1));
    line("Spec == Init /\\ [][Next]_vars /\\ Fair\nAlike == Permutations(N)");
  }

  Map<String, String> files(String definitions, String model) {
    return Map.of(
        SpecText.SPEC, text + definitions + "\n====\n", SpecText.MODEL, constants() + model + "\n");
  }

  /** The oracle gets it without the symmetry, which the generator may have broken. */
  String model(boolean withSymmetry) {
    return "SPECIFICATION Spec\nCHECK_DEADLOCK "
        + (deadlock ? "TRUE" : "FALSE")
        + (temporal ? "\nPROPERTY Live" : "\nINVARIANT Safe")
        + (withSymmetry && declared && !text.toString().matches("(?s).*(Boss.*Boss|CHOOSE).*")
            ? "\nSYMMETRY Alike"
            : "");
  }

  private String constants() {
    return "CONSTANTS N = " + nodes + (named ? " Boss = n1\n" : " Boss = \"n1\"\n");
  }

  boolean hasNamedNodes() {
    return named;
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private String phase() {
    return dice.oneOf("\"idle\"", "\"busy\"", "\"done\"");
  }

  private String message() {
    return "[type |-> " + dice.oneOf("\"ask\"", "\"ack\"") + "]";
  }

  private String mail(String owner) {
    return bags ? "BagToSet(box[" + owner + "])" : "box[" + owner + "]";
  }

  /** A few of these tell the nodes apart, or read what a slice would hide. */
  private String guard() {
    if (dice.percent(7)) {
      return dice.oneOf(
          "n = Boss",
          "n = CHOOSE k \\in N : TRUE",
          "node[CHOOSE k \\in N : k # n].on",
          "(CHOOSE k \\in N : k = n) \\notin lock",
          "\\A k \\in N : node[k] = node[n]",
          "Cardinality(" + mail("n") + ") < 2",
          "(CHOOSE v \\in {0, 1, 2} : v >= best) < 2");
    }
    return dice.oneOf(
        "node[n].phase = " + phase(),
        "node[n].phase # " + phase(),
        dice.oneOf("", "~") + "node[n].on",
        "gate " + dice.oneOf("= 0", "# 1", "> 0"),
        dice.oneOf("lock = {}", "n \\in lock", "n \\notin lock"),
        "\\E k \\in N \\ {n} : node[k].phase # " + phase(),
        message() + dice.oneOf(" \\in ", " \\notin ") + mail("n"),
        "best < 2");
  }

  private void action(String name) {
    List<String> parts = new ArrayList<>();
    for (int count = deadlock ? 1 + dice.below(3) : dice.below(3); count > 0; count--) {
      parts.add(guard());
    }
    Set<String> written =
        new HashSet<>(
            dice.some(
                1 + dice.below(2),
                List.of("node", "node", "node", "box", "box", "gate", "lock", "best")));
    List<String> rest = new ArrayList<>();
    for (String variable : List.of("node", "box", "gate", "lock", "best")) {
      (written.contains(variable) ? parts : rest)
          .add(written.contains(variable) ? write(variable) : variable);
    }
    line(
        name
            + "(n) == ("
            + String.join(") /\\ (", parts)
            + ") /\\ UNCHANGED <<"
            + String.join(", ", rest)
            + ">>");
    actions.add(name);
  }

  private String write(String variable) {
    switch (variable) {
      case "node":
        return "node' = [node EXCEPT ![n]"
            + dice.oneOf(
                ".phase = " + phase(),
                ".phase = " + phase(),
                ".on = ~@",
                ".on = TRUE",
                ".phase = " + phase() + ", ![n].on = FALSE",
                dice.oneOf(
                    ".on = (gate = 0)",
                    " = [phase |-> \"idle\", on |-> @.on]",
                    ".on = (@ /\\ node[n].phase = \"busy\")"))
            + "]";
      case "box":
        return boxWrite();
      case "gate":
        return "gate' " + dice.oneOf("= (gate + 1) % 3", "= 0", "\\in {1, 2}");
      case "lock":
        return "lock' = "
            + (dice.percent(8)
                ? "{CHOOSE k \\in N : ~node[k].on \\/ k = n}"
                : dice.oneOf("{n}", "{}", "lock \\ {n}"));
      default:
        return "best' = "
            + dice.oneOf(
                "IF best < 2 THEN best + 1 ELSE best",
                "0",
                "IF node[n].on THEN 2 ELSE best",
                "gate");
    }
  }

  private String boxWrite() {
    if (dice.percent(55)) {
      String sent = message();
      return "\\E k \\in N \\ {n} : "
          + (bags
              ? "~BagIn("
                  + sent
                  + ", box[k]) /\\ box' = [box EXCEPT ![k] = @ (+) SetToBag({"
                  + sent
                  + "})]"
              : "box' = [box EXCEPT ![k] = @ \\cup {" + sent + "}]");
    }
    return "\\E m \\in "
        + mail("n")
        + " : "
        + dice.oneOf("m.type = \"ask\"", "m.type = \"ack\"", "TRUE")
        + " /\\ box' = [box EXCEPT ![n] = "
        + (bags ? "@ (-) SetToBag({m})]" : "@ \\ {m}]");
  }

  private String atom(String owner) {
    return "("
        + dice.oneOf(
            "node[" + owner + "].phase = " + phase(),
            "node[" + owner + "].phase = " + dice.oneOf("\"busy\"", "\"done\""),
            "node[" + owner + "].on",
            message() + " \\in " + mail(owner),
            "best = " + (1 + dice.below(2)),
            dice.percent(30) ? owner + " \\in lock" : "best > 0")
        + ")";
  }

  private String invariant() {
    return "\\A a \\in N : \\A b \\in N \\ {a} : ~("
        + atom(dice.percent(6) ? "Boss" : "a")
        + " /\\ "
        + atom("b")
        + (dice.percent(50) ? " /\\ " + atom("a") : "")
        + ")";
  }

  private String fairness() {
    List<String> parts =
        new ArrayList<>(List.of(dice.oneOf("WF_vars(Next)", "WF_vars(Next)", "TRUE")));
    for (String action : dice.some(temporal ? dice.below(4) : 0, actions)) {
      String strength =
          dice.oneOf("WF_", "WF_", "SF_") + dice.oneOf("vars", "vars", "vars", "node");
      parts.add(
          dice.percent(60)
              ? "(\\A n \\in N : " + strength + "(" + action + "(n)))"
              : strength + "(\\E n \\in N : " + action + "(n))");
    }
    return String.join(" /\\ ", parts);
  }

  private String state(String owner) {
    return dice.oneOf("", "~", "~") + atom(owner);
  }

  private String property(int depth) {
    if (depth > 0 && dice.percent(25)) {
      return "("
          + property(depth - 1)
          + dice.oneOf(") /\\ (", ") \\/ (", ") => (")
          + property(depth - 1)
          + ")";
    }
    String action = dice.pick(actions) + "(a)";
    return dice.oneOf("\\A", "\\A", "\\E")
        + " a \\in N : "
        + dice.oneOf(
            "<>" + atom("a"),
            "[]<>" + state("a"),
            "<>[]" + state("a"),
            "(" + atom("a") + " ~> " + state("a") + ")",
            "(" + state("a") + " ~> " + state("a") + ")",
            "[](" + atom("a") + " => <>[]" + state("a") + ")",
            "<>(" + state("a") + " /\\ <>" + state("a") + ")",
            dice.oneOf(
                "[]<><<" + action + ">>_vars",
                "<>[][~" + action + "]_vars",
                "WF_vars(" + action + ")",
                "SF_vars(" + action + ")"));
  }
}
