package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** Writes a drafted action as TLA+, with bullets, and the learned sets that it needs. */
final class ActionText {
  private static final int INLINE = 50;

  private final Sketch sketch;

  private final ReadableText text;
  private final Helpers helpers;
  private final ValueSets sets;
  private final List<Table> tables;
  private final IntFunction<String> variables;
  private final Map<Symbol, Expr> spelling = new HashMap<>();
  private final List<String> learned = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> definition;
  private final String call;

  /** Takes the tables by site, and the name of each variable in their contexts. */
  ActionText(
      Sketch sketch,
      String wish,
      ReadableText text,
      Helpers helpers,
      ValueSets sets,
      List<Table> tables,
      IntFunction<String> variables) {
    this.sketch = sketch;
    this.text = text;
    this.helpers = helpers;
    this.sets = sets;
    this.tables = tables;
    this.variables = variables;
    String name = text.take(wish);
    List<String> ranges = new ArrayList<>();
    Expr body =
        text.nameable(
            WholeWrites.in(new SliceFilters(text.program()).restoredIn(sketch.draft), text));
    for (Symbol parameter : sketch.parameters) {
      String domain = show(body.arg(0));
      ranges.add("\\E " + bind(parameter) + " \\in " + domain + " : ");
      body = body.last();
    }
    String arguments = String.join(", ", Exprs.map(sketch.parameters, p -> show(Expr.local(p))));
    String head = arguments.isEmpty() ? name : name + "(" + arguments + ")";
    call = String.join("", ranges) + head;
    body = withCalls(body, true);
    LetNames lets = new LetNames(body, sketch.parameters, text);
    definition = under(head + " ==", let(lets, action(lets.usedIn(body))));
    text.release(lets.definitions().keySet());
    text.release(Exprs.map(spelling.values(), Expr::text));
    lines.addAll(learned);
    addRemovedGuards();

    lines.addAll(definition);
  }

  List<String> definition() {
    return definition;
  }

  /** The definition, after its learned sets and a comment. */
  List<String> lines() {
    return lines;
  }

  /** All but its name, which tells whether two copies of an action came out the same. */
  String shape() {
    return call.replaceFirst("\\w+(\\([^()]*\\))?$", "") + definition.subList(1, definition.size());
  }

  /** Its disjunct in the next-state action. */
  String call() {
    return call;
  }

  /** A helper that every step calls may say UNCHANGED of variables that the draft leaves out. */
  private Expr withCalls(Expr e, boolean always) {
    if (!ActionParts.sets(e)) {
      return helpers.calledIn(e);
    }
    Set<String> primed =
        Set.copyOf(Exprs.map(sketch.draft.facts().primed().keySet(), text::wholeOf));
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

  private void addRemovedGuards() {
    Set<String> guards = new LinkedHashSet<>();
    for (Expr guard : sketch.removed) {
      String own = ReadableText.written(guard.position());
      guards.add(
          Block.isChoice(guard)
              ? "\\E " + guard.symbol().name() + " \\in " + text.of(guard.arg(0))
              : own.isEmpty() ? text.of(guard) : own);
    }
    lines.add(
        "\\* "
            + sketch.leaf.name()
            + (guards.isEmpty()
                ? ""
                : ", less these guards. Restate them if the proof needs them:"));
    // Inside a line comment, SANY still pairs the marks of block comments.
    guards.forEach(guard -> lines.add("\\*   " + guard.replace("(*", "( *").replace("*)", "* )")));
  }

  private List<String> action(Expr e) {
    Optional<Site> site = sketch.siteOf(e);
    if (site.isPresent()) {
      return site(site.get(), e.last());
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

  private List<String> site(Site site, Expr body) {
    Table table = tables.get(site.number);
    List<String> columns = Exprs.map(sketch.keys().get(table.tightness.ordinal()), this::show);
    int first = columns.size();
    List<String> holes = Exprs.map(site.holes.keySet(), this::bind);
    columns.addAll(holes);
    IntStream.of(table.context).forEach(index -> columns.add(variables.apply(index)));
    List<List<String>> conjuncts = new ArrayList<>();
    if (columns.size() > holes.size() || (holes.isEmpty() && table.rows.isEmpty())) {
      conjuncts.add(
          List.of(
              (columns.isEmpty()
                      ? "FALSE"
                      : tuple(columns) + " \\in " + set("Seen", table, 0, columns.size()))
                  + "  \\* as seen in this model only"));
    }
    conjuncts.addAll(conjuncts(body));
    List<String> inner = bullets("/\\ ", conjuncts);
    if (holes.isEmpty()) {
      return inner;
    }
    String origin = String.join(", ", Exprs.map(site.holes.values(), this::origin));
    return under(
        "\\E "
            + tuple(holes)
            + " \\in "
            + set("Values", table, first, first + holes.size())
            + " :  \\* "
            + origin
            + (table.rows.isEmpty()
                ? "; this model never gets here"
                : ", as seen in this model only"),
        inner);
  }

  private String origin(Expr hole) {
    String origin = text.of(hole);
    return origin.length() > INLINE || origin.contains("*") ? "an internal value" : origin;
  }

  /** Some columns of the table as a set: itself if it is short, otherwise a definition's name. */
  private String set(String suffix, Table table, int from, int to) {
    List<String> set = sets.lines(Exprs.map(table.rows, row -> tuple(row.subList(from, to))));
    if (set.size() == 1 && set.get(0).length() <= INLINE) {
      return set.get(0);
    }
    String setName = text.take(sketch.leaf.name() + suffix);
    learned.add("\\* From a learned run. It holds for this model only.");
    learned.addAll(under(setName + " ==", set));
    learned.add("");
    return setName;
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
