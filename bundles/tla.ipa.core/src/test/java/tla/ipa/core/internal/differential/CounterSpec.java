package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A small spec whose numbers may grow without bound. Most of its formulas only copy them, compare
 * them and raise them by one. Some do a little more, which must cost those numbers their narrowing.
 */
final class CounterSpec {

  private static final List<String> VARIABLES = List.of("f", "r", "t", "s", "q", "pc");

  private static final String HELPERS =
      String.join(
          "\n",
          "Inc(n) == n + 1",
          "Max(S) == CHOOSE m \\in S : \\A n \\in S : n <= m",
          "Twice(Op(_), n) == Op(Op(n))",
          "Once(Op(_), n) == Op(n)",
          "Later(e) == e'",
          "RECURSIVE Down(_)",
          "Down(n) == IF n <= 1 THEN n = 1 ELSE Down(n - 3)");

  private final Map<String, String> actions = new LinkedHashMap<>();

  private final Dice dice;
  private final int harm;
  private final List<String> places;
  private final String constraint;
  private final String invariant;
  private final String stepProperty;

  CounterSpec(Dice dice) {
    this.dice = dice;
    harm = dice.percent(50) ? 0 : 8;
    places =
        dice.some(2 + dice.below(2), List.of("f[p]", "r.lo", "r.hi", "t[1]", "t[2]", "s", "q"));
    for (int i = 0, count = 3 + dice.below(3); i < count; i++) {
      actions.put("A" + i, action(i < 2));
    }
    constraint = dice.percent(20) ? "\\A p \\in P : pc = 0 \\/ " + comparison() : "TRUE";
    invariant =
        "\\A p \\in P : pc # " + dice.below(3) + " \\/ " + comparison() + " \\/ " + comparison();
    stepProperty =
        "\\A p \\in P : pc' # " + dice.below(3) + " \\/ " + stepTest() + " \\/ " + comparison();
  }

  /** The model may name Safe, Steps, and Shallow, which bounds the length of a behaviour. */
  Map<String, String> files(String model) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "---- MODULE Spec ----",
                "EXTENDS Integers, Sequences, FiniteSets, TLC",
                "CONSTANTS P, Low",
                "VARIABLES " + String.join(", ", VARIABLES),
                "vars == <<" + String.join(", ", VARIABLES) + ">>",
                HELPERS,
                "Init == f = [p \\in P |-> 0] /\\ r = [lo |-> 0, hi |-> 1] /\\ t = <<0, 0>>"
                    + " /\\ s = {[n |-> 0]} /\\ q = <<0, 0>> /\\ pc = 0"));
    actions.forEach((name, body) -> lines.add(name + " == " + body));
    lines.addAll(
        List.of(
            "Next == " + String.join(" \\/ ", actions.keySet()),
            "Inside == " + constraint,
            "Shallow == TLCGet(\"level\") <= 9",
            "Safe == " + invariant,
            "Steps == [][" + stepProperty + "]_vars",
            "====\n"));
    return Map.of(
        SpecText.SPEC,
        String.join("\n", lines),
        SpecText.MODEL,
        "INIT Init NEXT Next CONSTANTS P = {a, b} Low = 2 CONSTRAINT Inside\n" + model + "\n");
  }

  private String action(boolean raises) {
    List<String> parts = new ArrayList<>();
    if (dice.percent(raises ? 25 : 80)) {
      parts.add(comparison());
    }
    Set<String> unchanged = new LinkedHashSet<>(VARIABLES);
    if (dice.percent(60)) {
      parts.add(
          (dice.percent(60) ? "pc = " + dice.below(3) + " /\\ " : "") + "pc' = " + dice.below(3));
      unchanged.remove("pc");
    }
    for (String place : dice.some(1 + dice.below(2), places)) {
      if (unchanged.remove(place.substring(0, 1))) {
        parts.add(write(place, raises && dice.percent(70) ? raised(read(place)) : value()));
      }
    }
    parts.add("UNCHANGED <<" + String.join(", ", unchanged) + ">>");
    if (dice.percent(12)) {
      parts.add(stepTest());
    }
    return "\\E p \\in P : " + String.join(" /\\ ", parts);
  }

  private String write(String place, String value) {
    switch (place) {
      case "s":
        return "s' = {[n |-> Max({m.n : m \\in s})], [n |-> " + value + "]}";
      case "q":
        return "q' = "
            + dice.oneOf("Append(Tail(q), $)", "<<$>> \\o SubSeq(q, 1, 1)").replace("$", value);
      default:
        String name = place.substring(0, 1);
        return name + "' = [" + name + " EXCEPT !" + place.substring(1) + " = " + value + "]";
    }
  }

  private String read(String place) {
    switch (place) {
      case "s":
        return dice.oneOf("Max({m.n : m \\in s})", "(CHOOSE m \\in s : TRUE).n");
      case "q":
        return dice.oneOf("Head(q)", "q[2]", "q[Len(q)]");
      default:
        return dice.percent(85)
            ? place
            : place.startsWith("f")
                ? "Max({f[o] : o \\in DOMAIN f})"
                : place.startsWith("r")
                    ? "r[IF pc = 0 THEN \"lo\" ELSE \"hi\"]"
                    : "t[1 + (pc % 2)]";
    }
  }

  private String read() {
    return read(dice.pick(places));
  }

  private String raised(String number) {
    String form =
        dice.percent(harm)
            ? dice.oneOf(
                "($ + 2)",
                "Inc($ + 1)",
                "Twice(Inc, $)",
                "(LET u == $ + 1 IN u + 1)",
                "(2 * $)",
                "[[<<$>> EXCEPT ![1] = @ + 1] EXCEPT ![1] = @ + 1][1]",
                "Max({u + 1 : u \\in {Inc($)}})",
                "(IF $ > 0 THEN $ - 1 ELSE 3)")
            : dice.oneOf(
                "($ + 1)",
                "($ + 1)",
                "(1 + $)",
                "Inc($)",
                "Once(Inc, $)",
                "(LET u == $ IN u + 1)",
                "[<<$>> EXCEPT ![1] = @ + 1][1]");
    return form.replace("$", number);
  }

  private String value() {
    switch (dice.below(10)) {
      case 0:
        return dice.oneOf("0", "1", "Low", "4");
      case 1:
        return "Max({" + read() + ", " + read() + "})";
      case 2:
        return "(CASE pc = 1 -> " + read() + " [] OTHER -> " + raised(read()) + ")";
      case 3:
      case 4:
      case 5:
        return raised(read());
      default:
        return read();
    }
  }

  private String comparison() {
    String form =
        dice.percent(harm)
            ? dice.oneOf(
                "$ - ? # 3",
                "$ % 3 # 2",
                "Cardinality($ .. ?) # 4",
                "~Down($)",
                "$ + ? # 9",
                "ToString($) # \"6\"",
                "$ \\notin 5..6",
                "$ # Low * 3",
                "DOMAIN ($ :> 0) # {7}",
                "(LET RECURSIVE Far(_) Far(k) == IF k = 0 THEN $ ELSE Far(k - 1) + 1 IN Far(3)) # ?")
            : dice.oneOf(
                "$ < ?",
                "$ <= ?",
                "$ = ?",
                "$ # ?",
                "$ # ?",
                "$ >= ?",
                "$ \\in {?, 5}",
                "<<$, pc>> # <<?, 1>>",
                "Cardinality({$, ?}) = 2",
                "$ \\in Nat \\ {?}",
                "SelectSeq(<<$>>, LAMBDA k : k > ?) = <<>>",
                "([n |-> $] :> 1) # ([n |-> ?] :> 1)");
    return "(" + form.replace("?", value()).replace("$", value()) + ")";
  }

  private String stepTest() {
    String next = "(" + read() + ")";
    String form =
        dice.percent(3 * harm)
            ? dice.oneOf("$' + 1", "($ + 1)'", "Later(Inc($))")
            : dice.oneOf("$'", "Later($)");
    return "(" + form.replace("$", next) + dice.oneOf(" >= ", " # ", " <= ") + value() + ")";
  }
}
