package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** The values of the parts of a formula on one step, and how they are shown. */
final class FormulaValues {
  private static final int MOST_SHOWN = 6;
  private static final int LONGEST_LABEL = 60;
  private static final Set<String> COMPARISONS =
      Builtins.words("= /= < > \\leq \\geq \\in \\notin \\subseteq \\equiv");

  final StateEvaluator evaluator;
  final Values values;

  /** The names of an instance's variables, by the place of what they are mapped to. */
  final Map<Position, String> mapped;

  private final int[] before;
  private final int[] after;

  FormulaValues(StateEvaluator evaluator, int[] before, int[] after, Map<Position, String> mapped) {
    this.evaluator = evaluator;
    this.before = before;
    this.after = after;
    this.mapped = mapped;
    values = evaluator.values;
  }

  /** NONE if it has none. */
  int of(Subformula part) {
    return evaluator.valueOf(part.closed(), before, after);
  }

  boolean is(Subformula part, boolean truth) {
    return of(part) == Ids.of(truth);
  }

  Optional<TlaValue> treeOf(Subformula part) {
    int value = of(part);
    return value != Ids.NONE && ValueTrees.isVast(values, value)
        ? Optional.empty()
        : evaluator.treeOf(value);
  }

  String text(int value) {
    return ValueTrees.isVast(values, value)
        ? ValueTrees.VAST
        : Wording.brief(ValueTrees.treeOf(values, value).text());
  }

  /** The first element of the set, in TLC's order, for which the test has that truth. */
  OptionalInt first(int set, Symbol name, Subformula test, boolean truth) {
    if (set == Ids.NONE || !values.isSet(set)) {
      return OptionalInt.empty();
    }
    IntUnaryOperator truthAt = evaluator.operator(name, test.closed(), before, after);
    return IntStream.of(values.children(set))
        .filter(element -> truthAt.applyAsInt(element) == Ids.of(truth))
        .reduce((least, other) -> values.order.compareAny(least, other) <= 0 ? least : other);
  }

  /** The user's text; empty if there is none. */
  String written(Subformula part) {
    Position at = part.expr.position();
    String own = ReadableText.written(at);
    // What an INSTANCE maps by name has the place of the whole statement.
    boolean named = own.isEmpty() && (part.expr.is(Op.VARIABLE) || part.expr.is(Op.LOCAL));
    String text =
        at != null && mapped.containsKey(at) && !own.contains("INSTANCE")
            ? mapped.get(at)
            : named || own.contains("INSTANCE") ? part.expr.text() : own;
    return !part.primed || text.isEmpty() || part.closed().facts().variables().isEmpty()
        ? text
        : TlaText.isIdentifier(text) ? text + "'" : "(" + text + ")'";
  }

  /** What to call an operand in a sentence. */
  String label(Subformula part, String otherwise) {
    String text = written(part);
    return text.isEmpty() || text.length() > LONGEST_LABEL ? otherwise : text;
  }

  /**
   * Such as {@code log[i] = <<>>}: the sides of a comparison, the terms in the formula, and the
   * variables that it reads in other ways.
   *
   * @param known what the reader has been told already
   */
  List<String> behind(Subformula formula, Set<String> known) {
    Expr e = formula.expr;
    Set<String> shown = new LinkedHashSet<>();
    Set<String> covered = new HashSet<>();
    List<Expr> terms = new ArrayList<>();
    if (e.is(Op.BUILTIN) && COMPARISONS.contains(e.text())) {
      for (int side = 0; side < 2; side++) {
        // A set that is a type says nothing of the state, and can be vast.
        if (side == 0
            || !isMembership(e)
            || !formula.arg(1).closed().facts().variables().isEmpty()) {
          show(formula.arg(side), side == 0 ? "the left side" : "the right side", shown);
        }
      }
    }
    e.args().forEach(arg -> terms.addAll(TellingParts.inside(arg, e.freeSymbols())));
    e.freeSymbols().stream()
        .filter(name -> name.arity() == 0)
        .sorted(Comparator.comparing(Symbol::name))
        .forEach(name -> terms.add(Expr.local(name)));
    for (Expr term : terms) {
      boolean constant = formula.with(term).closed().facts().variables().isEmpty();
      if (!constant || term.is(Op.LOCAL) || term.is(Op.CONSTANT)) {
        show(formula.with(term), "", shown);
      }
      covered.addAll(TellingParts.isPath(term) ? term.facts().variables().keySet() : Set.of());
    }
    for (String variable : Sets.difference(e.facts().reads().keySet(), covered)) {
      show(formula.with(Exprs.variable(variable)), "", shown);
    }
    for (String variable : Sets.difference(e.facts().primed().keySet(), covered)) {
      show(formula.with(Exprs.variable(variable)).inNextState(), "", shown);
    }
    shown.removeAll(known);
    shown.remove(written(formula));
    // With a field of a record, the record says no more.
    List<String> all = List.copyOf(shown);
    shown.removeIf(
        text ->
            all.stream()
                .anyMatch(
                    other ->
                        other.startsWith(text.replaceFirst(" = .*", ".")) && !other.equals(text)));
    return shown.stream().limit(MOST_SHOWN).collect(Collectors.toList());
  }

  static boolean isMembership(Expr e) {
    return e.isBuiltin("\\in") || e.isBuiltin("\\notin") || e.isBuiltin("\\subseteq");
  }

  private void show(Subformula term, String otherwise, Set<String> shown) {
    String label = label(term, otherwise);
    int value = label.isEmpty() || term.expr.is(Op.LAMBDA) ? Ids.NONE : of(term);
    if (value != Ids.NONE && !label.replace(" ", "").equals(text(value).replace(" ", ""))) {
      shown.add(label + (label.equals(otherwise) ? " is " : " = ") + text(value));
    }
  }
}
