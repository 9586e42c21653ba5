package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Writes a drafted action as TLA+, with bullets. */
final class ActionText {
  private static final List<String> REACHES =
      List.of("", ", within the other modules' bounds", ", for this model only");

  private final Expr drafted;
  private final ReadableText text;
  private final Helpers helpers;
  private final Map<Symbol, Expr> spelling = new HashMap<>();
  private final List<String> definition;
  private final List<String> ranges = new ArrayList<>();
  private final String head;

  /** The choices at the action's start become its parameters. */
  ActionText(Expr drafted, String wish, ReadableText text, Helpers helpers) {
    this.drafted = drafted;
    this.text = text;
    this.helpers = helpers;
    String name = text.take(wish);
    List<Symbol> parameters = new ArrayList<>();
    Expr body =
        text.nameable(WholeWrites.in(new SliceFilters(text.program()).restoredIn(drafted), text));
    for (; body.is(Op.EXISTS) && ActionParts.sets(body); body = body.last()) {
      String domain = show(body.arg(0));
      ranges.add("\\E " + bind(body.symbol()) + " \\in " + domain + " : ");
      parameters.add(body.symbol());
    }
    String arguments = String.join(", ", Exprs.map(parameters, p -> show(Expr.local(p))));
    head = arguments.isEmpty() ? name : name + "(" + arguments + ")";
    body = withCalls(body, true);
    LetNames lets = new LetNames(body, parameters, text);
    definition = under(head + " ==", let(lets, action(lets.usedIn(body))));
    text.release(lets.definitions().keySet());
    text.release(Exprs.map(spelling.values(), Expr::text));
  }

  List<String> definition() {
    return definition;
  }

  /** All but its name, which tells whether two copies of an action came out the same. */
  String shape() {
    return ranges.toString() + definition.subList(1, definition.size());
  }

  /** Its disjunct in the next-state action. */
  String call() {
    return String.join("", ranges) + head;
  }

  /** The same, with a line for each choice if it is too long for one. */
  List<String> call(int room) {
    if (call().length() <= room || ranges.isEmpty()) {
      return List.of(call());
    }
    List<String> lines = Exprs.map(ranges, String::strip);
    lines.add("  " + head);
    return lines;
  }

  /** A helper that every step calls may say UNCHANGED of variables that the draft leaves out. */
  private Expr withCalls(Expr e, boolean always) {
    if (!ActionParts.sets(e)) {
      return helpers.calledIn(e);
    }
    Set<String> primed = Set.copyOf(Exprs.map(drafted.facts().primed().keySet(), text::wholeOf));
    List<Expr> parts =
        helpers.calledAmong(
            e.is(Op.AND) ? e.args() : List.of(e), variable -> always && !primed.contains(variable));
    return Exprs.and(
        Exprs.map(
            parts, part -> part.mapArgs(arg -> withCalls(arg, always && part.is(Op.EXISTS)))));
  }

  private List<String> let(LetNames lets, List<String> body) {
    if (lets.definitions().isEmpty()) {
      return body;
    }
    List<String> all =
        indented(
            "LET ",
            "    ",
            Exprs.map(
                lets.definitions().entrySet(),
                named -> named.getKey() + " == " + show(named.getValue())));
    all.addAll(indented("IN  ", "    ", body));
    return all;
  }

  private List<String> action(Expr e) {
    if (e.isBuiltin(Draft.LEARNED)) {
      String reach = REACHES.get(Integer.parseInt(e.arg(0).text()));
      return List.of(show(e.last()) + "  \\* learned" + reach);
    }
    if (e.is(Op.OR)) {
      return bullets("\\/ ", Exprs.map(e.args(), this::action));
    }
    if (e.is(Op.AND) || e.is(Op.ASSIGN) || e.is(Op.KEEP)) {
      return bullets("/\\ ", conjuncts(e));
    }
    if (e.is(Op.EXISTS) && e.facts().isAction()) {
      String domain = show(e.arg(0));
      return under("\\E " + bind(e.symbol()) + " \\in " + domain + " :", action(e.last()));
    }
    if (e.is(Op.IF) && e.facts().isAction()) {
      List<String> all = new ArrayList<>(List.of("IF " + show(e.arg(0))));
      all.addAll(indented("THEN ", "     ", action(e.arg(1))));
      all.addAll(indented("ELSE ", "     ", action(e.arg(2))));
      return all;
    }
    return List.of(show(e));
  }

  private List<List<String>> conjuncts(Expr e) {
    Set<String> unchanged = new LinkedHashSet<>();
    List<List<String>> all = new ArrayList<>();
    for (Expr part : e.is(Op.AND) ? e.args() : List.of(e)) {
      if (part.is(Op.KEEP)) {
        unchanged.add(part.text());
        continue;
      }
      addUnchanged(unchanged, all);
      all.add(
          part.is(Op.ASSIGN)
              ? List.of(
                  part.text() + "' = " + text.operand(Substitution.apply(part.last(), spelling)))
              : action(part));
    }
    addUnchanged(unchanged, all);
    return all;
  }

  private static void addUnchanged(Set<String> unchanged, List<List<String>> all) {
    if (!unchanged.isEmpty()) {
      all.add(List.of("UNCHANGED " + tuple(List.copyOf(unchanged))));
      unchanged.clear();
    }
  }

  private String bind(Symbol symbol) {
    String bound = text.take(symbol.name().endsWith("'") ? "value" : symbol.name());
    spelling.put(symbol, Expr.leaf(Op.CONSTANT, bound, null));
    return bound;
  }

  private String show(Expr e) {
    return text.of(Substitution.apply(e, spelling));
  }

  private static String tuple(List<String> parts) {
    return parts.size() == 1 ? parts.get(0) : "<<" + String.join(", ", parts) + ">>";
  }

  private static List<String> bullets(String bullet, List<List<String>> items) {
    List<String> all = new ArrayList<>();
    items.forEach(item -> all.addAll(items.size() == 1 ? item : indented(bullet, "   ", item)));
    return all;
  }

  private static List<String> under(String head, List<String> body) {
    List<String> all = new ArrayList<>(List.of(head));
    all.addAll(indented("  ", "  ", body));
    return all;
  }

  private static List<String> indented(String first, String rest, List<String> lines) {
    List<String> all = new ArrayList<>();
    lines.forEach(line -> all.add((all.isEmpty() ? first : rest) + line));
    return all;
  }
}
