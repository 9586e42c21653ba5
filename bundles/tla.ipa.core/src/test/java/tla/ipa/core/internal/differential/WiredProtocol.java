package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small generated election over a network, with broadcasts, quorums, loss, duplication and
 * crashes. Every step that sends of its own accord uses up fuel, so that the states are few.
 */
final class WiredProtocol {
  private static final List<String> VARIABLES =
      List.of("net", "round", "role", "votes", "seen", "fuel", "last");

  final Wiring wiring;
  final boolean deadlock;

  private final Dice dice;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder model = new StringBuilder("INIT Init NEXT Next INVARIANT Safe\n");
  private final List<String> steps = new ArrayList<>();

  WiredProtocol(Dice dice) {
    this.dice = dice;
    wiring = dice.pick(List.of(Wiring.values()));
    deadlock = dice.percent(30);
    boolean three = dice.percent(65);
    String node = dice.oneOf("n%d", "n%d", "\"n%d\"", "1%d");
    model.append(
        IntStream.rangeClosed(1, three ? 3 : 2)
            .mapToObj(index -> String.format(Locale.ROOT, node, index))
            .collect(Collectors.joining(", ", "CONSTANT N = {", "}\n")));
    model.append("CHECK_DEADLOCK " + (deadlock ? "TRUE" : "FALSE") + "\n");
    line("---- MODULE Spec ----\nEXTENDS Integers, Sequences, FiniteSets, Bags, TLC\nCONSTANT N");
    line(
        "VARIABLES "
            + String.join(", ", VARIABLES)
            + "\nvars == <<"
            + String.join(", ", VARIABLES)
            + ">>");
    text.append(wiring.definitions(dice));
    line("Message(type, i, j, r) == [type |-> type, from |-> i, to |-> j, round |-> r]");
    line(
        "Init == /\\ net = None /\\ round = [i \\in N |-> 0] /\\ role = [i \\in N |-> \"idle\"] /\\"
            + " last = \"\"");
    line("  /\\ votes = [i \\in N |-> {}] /\\ seen = [i \\in N |-> [j \\in N |-> 0]]");
    line("  /\\ fuel " + dice.oneOf("= ", "= ", "\\in 1..") + (three ? 2 : 3));
    election();
    faults();
    line("Next == " + String.join(" \\/ ", steps));
    line("Safe == " + invariant());
    conditions();
  }

  Map<String, String> files() {
    return Map.of(SpecText.SPEC, text + "====\n", SpecText.MODEL, model.toString());
  }

  /** The network, and some of what else a link can hold. */
  List<String> linkedParts() {
    List<String> parts = new ArrayList<>(dice.some(dice.below(3), List.of("votes", "seen")));
    parts.add(wiring.part());
    return parts;
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  /** The parts come in order. What they do not set stays unchanged. */
  private void action(String head, String step, String... parts) {
    List<String> kept = new ArrayList<>(VARIABLES);
    kept.removeIf(
        name ->
            name.equals("last") || Stream.of(parts).anyMatch(part -> part.contains(name + "' ")));
    line(head + " ==");
    Stream.of(parts).forEach(part -> line("  /\\ " + part));
    line(
        "  /\\ last' = \""
            + head.replaceFirst("\\(.*", "")
            + "\" /\\ UNCHANGED <<"
            + String.join(", ", kept)
            + ">>");
    steps.add("(" + step + ")");
  }

  private void election() {
    String spends = "fuel > 0 /\\ fuel' = fuel - 1";
    action(
        "Start(i)",
        "\\E i \\in N : Start(i)",
        spends,
        dice.oneOf("TRUE", "TRUE", "role[i] # \"leader\"", "~Some(LAMBDA m : m.to = i)"),
        "round' = [round EXCEPT ![i] = @ + 1]",
        "role' = [role EXCEPT ![i] = \"candidate\"]",
        "votes' = [votes EXCEPT ![i] = " + dice.oneOf("{i}", "{}") + "]",
        "net' = With(net, {Message(\"ask\", i, j, round'[i]) : j \\in N \\ {i}})");
    action(
        "Answer(m)",
        "OnEach(Answer)",
        "m.type = \"ask\"",
        dice.oneOf(
            "m.round > round[m.to]",
            "m.round >= round[m.to]",
            "m.round > seen[m.to][m.from]",
            "m.round > round[m.to] \\/ role[m.to] = \"idle\""),
        dice.oneOf(
            "round' = [round EXCEPT ![m.to] = m.round]",
            "round' = [j \\in N |-> IF j = m.to /\\ m.round > round[j] THEN m.round ELSE"
                + " round[j]]"),
        dice.oneOf(
            "role' = [role EXCEPT ![m.to] = \"voted\"]",
            "role' = [role EXCEPT ![m.to] = \"idle\"]",
            "TRUE"),
        dice.oneOf("seen' = [seen EXCEPT ![m.to][m.from] = m.round]", "TRUE"),
        wiring == Wiring.LASTING_SET || dice.percent(70)
            ? "net' = With(Without(net, m), {Message(\"yes\", m.to, m.from, m.round)})"
            : "\\E type \\in {\"yes\", \"no\"} : net' = Without(With(net, {Message(type, m.to,"
                + " m.from, m.round)}), m)");
    action(
        "Count(m)",
        "OnEach(LAMBDA m : m.type # \"ask\" /\\ Count(m))",
        dice.oneOf("m.round = round[m.to]", "role[m.to] = \"candidate\"", "TRUE"),
        "votes' = [votes EXCEPT ![m.to] = IF m.type = \"yes\" THEN @ \\cup {m.from} ELSE @]",
        dice.oneOf("seen' = [seen EXCEPT ![m.to][m.from] = m.round]", "TRUE", "TRUE"),
        "net' = Without(net, m)");
    action(
        "Win(i)",
        "\\E i \\in N : Win(i)",
        "role[i] = \"candidate\"",
        dice.oneOf(
            "2 * Cardinality(votes[i] \\cup {i}) > Cardinality(N)",
            "N \\ {i} \\subseteq votes[i]",
            "\\E j \\in N \\ {i} : seen[i][j] = round[i]",
            "\\A j \\in N \\ {i} : Some(LAMBDA m : m = Message(\"yes\", j, i, round[i]))",
            "2 + 2 * Cardinality({j \\in N : Some(LAMBDA m : m.type = \"yes\" /\\ m.from = j /\\"
                + " m.to = i)}) > Cardinality(N)"),
        dice.percent(8)
            ? "<<1, 1>>["
                + dice.oneOf("round[i]", "1 + Size", "1 + Cardinality(votes[i])")
                + "] = 1"
            : "TRUE",
        "role' = [role EXCEPT ![i] = \"leader\"]",
        dice.oneOf("seen' = [seen EXCEPT ![i] = [j \\in N |-> 0]]", "TRUE"));
  }

  private void faults() {
    if (dice.percent(40)) {
      action(
          "Lose(m)",
          "OnEach(Lose)",
          dice.oneOf("TRUE", "m.round < round[m.to]"),
          "net' = Without(net, m)");
    }
    if (dice.percent(25)) {
      action(
          "Repeat(m)", "OnEach(Repeat)", "fuel > 0 /\\ fuel' = fuel - 1", "net' = With(net, {m})");
    }
    if (dice.percent(40)) {
      action(
          "Crash(i)",
          "\\E i \\in N : Crash(i)",
          "fuel > 0 /\\ fuel' = fuel - 1",
          "role' = [role EXCEPT ![i] = \"idle\"]",
          dice.oneOf("round' = [round EXCEPT ![i] = 0]", "votes' = [votes EXCEPT ![i] = {}]"),
          "net' = " + dice.oneOf("Purged(net, i)", "Purged(net, i)", "None"));
    }
    if (deadlock && dice.percent(80)) {
      String idle =
          dice.oneOf(
              "fuel = 0",
              "net = None",
              "~Some(LAMBDA m : m.round >= round[m.to])",
              "Size = 0 \\/ fuel = 0",
              "Size > 0");
      action("Rest", "Rest", idle);
    }
  }

  private String invariant() {
    switch (dice.below(6)) {
      case 0:
        return "\\A i, j \\in N : role[i] = \"leader\" /\\ role[j] = \"leader\" /\\ round[i] ="
            + " round[j] => i = j";
      case 1:
        return "votes \\in [N -> SUBSET N] /\\ seen \\in [N -> [N -> 0.."
            + (1 + dice.below(3))
            + "]] /\\ Size <= "
            + (3 + dice.below(4));
      default:
        return "~\\E i, j, k \\in N : i # j /\\ "
            + String.join(" /\\ ", dice.some(3 + dice.below(3), facts()));
    }
  }

  private List<String> facts() {
    return List.of(
        "role[i] = \"leader\"",
        "role[j] = \"" + dice.oneOf("leader", "candidate", "idle") + "\"",
        "round[i] " + dice.oneOf("=", "<", ">") + " round[j]",
        "k \\in votes[i] \\ {i}",
        "k \\in votes[j] \\ {j}",
        "seen[i][k] " + dice.oneOf(">", "=") + " round[" + dice.oneOf("i", "k") + "]",
        "(Some(LAMBDA m : m.to = i /\\ m.type = \"" + dice.oneOf("ask", "yes") + "\"))",
        "(Some(LAMBDA m : m.from = k /\\ m.round > round[j]))",
        "~(Some(LAMBDA m : m.from = i))",
        "fuel = " + dice.below(2));
  }

  private void conditions() {
    if (dice.percent(25)) {
      line(
          "Few == "
              + dice.oneOf(
                  "Size <= 2",
                  "Size <= 3",
                  "\\A i \\in N : round[i] = 0 \\/ ~Some(LAMBDA m : m.to = i /\\ m.round > 1)"));
      model.append("CONSTRAINT Few\n");
    }
    if (dice.percent(10)) {
      line(
          "Calm == "
              + dice.oneOf(
                  "Size' <= Size + 1 \\/ Size = 0",
                  "fuel' < fuel => net' # net",
                  "round' = round \\/ Size < 2"));
      model.append("ACTION_CONSTRAINT Calm\n");
    }
    if (dice.percent(10)) {
      line(
          "Orderly == []["
              + dice.oneOf(
                  "\\A i \\in N : round'[i] >= round[i]",
                  "votes' = votes \\/ net' # net",
                  "Size' < Size + 3")
              + "]_vars");
      model.append("PROPERTY Orderly\n");
    }
  }
}
