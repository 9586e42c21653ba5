package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * The simple tests that conditions at one site are made of: comparisons among the site's choices
 * and the spec's phrases about them. They may speak of one more name, which ranges over a set.
 */
final class SiteLiterals {
  /** A test, which a row of the terms' values decides. */
  static final class Literal {
    final Expr formula;
    final Expr opposite;
    final boolean usesMember;
    final double cost;

    /** Whether its opposite reads better, as the premise of an implication. */
    final boolean negative;

    private final Term left;
    private final Term right;
    private final Predicate<int[]> test;

    private Literal(
        Expr formula,
        Expr opposite,
        boolean negative,
        Term left,
        Term right,
        Predicate<int[]> test) {
      this.formula = formula;
      this.opposite = opposite;
      this.negative = negative;
      this.left = left;
      this.right = right;
      this.test = test;
      usesMember = left.usesMember || right.usesMember;
      // What the spec itself asks of a message is the likeliest to hold in other models.
      cost = left.phrase != null && left.phrase.relatesToSender ? 0.9 : 1 + formula.size() / 100.0;
    }

    /** False once one of its terms has failed in some step. */
    boolean isTotal() {
      return !left.failed && !right.failed;
    }
  }

  /** A choice, a part of one, or a phrase about some. */
  private final class Term {
    final int index = terms.size();
    final Expr expr;
    final Vocabulary.@Nullable Phrase phrase;
    final Set<String> near;
    final boolean usesMember;
    final Evidence.Probe probe;
    final Set<Integer> seen = new LinkedHashSet<>();
    boolean failed;

    Term(Expr expr, Vocabulary.@Nullable Phrase phrase, Set<String> near) {
      this.expr = expr;
      this.phrase = phrase;
      this.near = near;
      usesMember = expr.freeSymbols().contains(member);
      probe = evidence.probe(symbols, expr);
    }

    boolean isAll(IntPredicate kind) {
      return seen.stream().allMatch(kind::test);
    }
  }

  private static final int MOST_MEMBERS = Long.SIZE - 1;
  private static final int MOST_DEPTH = 2;

  final Symbol member = Symbol.bound("k");
  final @Nullable Expr range;
  final List<Literal> all = new ArrayList<>();

  private final Evidence evidence;
  private final Values values;
  private final Kinship kinship;
  private final ValueNames names;
  private final List<Symbol> symbols;
  private final List<SeenStep> examples;
  private final Evidence.Probe members;
  private final List<Term> terms = new ArrayList<>();

  /** The examples show which kinds of value the terms have. */
  SiteLiterals(DraftContext context, Site site, @Nullable Expr range, List<SeenStep> examples) {
    evidence = context.evidence;
    values = evidence.values;
    kinship = context.kinship;
    names = context.names;
    this.range = range;
    this.examples = examples;
    symbols = List.copyOf(Sets.union(site.scope, List.of(member)));
    members = evidence.probe(site.scope, range == null ? Expr.of(Op.SET, Expr.TRUE) : range);
    site.scope.forEach(choice -> addValue(Expr.local(choice), context.namesNear(choice), 0));
    if (range != null) {
      addValue(Expr.local(member), kinship.namesIn(range), 0);
    }
    List<Term> subjects = new ArrayList<>(terms);
    subjects.removeIf(term -> !term.expr.is(Op.LOCAL) || term.isAll(Ids::isBoolean));
    context.vocabulary.phrases.forEach(phrase -> addPhrase(phrase, subjects, List.of()));
    for (Term term : terms) {
      addTests(term);
      terms.subList(0, term.index).forEach(other -> addComparisons(term, other));
    }
  }

  int[] membersIn(SeenStep step) {
    return evidence.elementsOf(members.valueIn(step));
  }

  /**
   * For each literal, a bit for each member of the range that it holds for. One more entry has the
   * bits of all members.
   */
  long[] masksIn(SeenStep step) {
    long[] masks = new long[all.size() + 1];
    int[] elements = membersIn(step);
    int[] row = new int[terms.size()];
    for (int k = 0; k < Math.min(elements.length, MOST_MEMBERS); k++) {
      for (Term term : terms) {
        if (!term.failed && (k == 0 || term.usesMember)) {
          row[term.index] = term.probe.valueIn(step, elements[k]);
          term.failed = !fits(term, row[term.index]);
        }
      }
      for (int i = 0; i < all.size(); i++) {
        masks[i] |= all.get(i).isTotal() && all.get(i).test.test(row) ? 1L << k : 0;
      }
      masks[all.size()] |= 1L << k;
    }
    return masks;
  }

  private boolean fits(Term term, int value) {
    int example = term.seen.iterator().next();
    return value != Ids.NONE
        && (Ids.isModelValue(value) || Ids.isModelValue(example)
            ? !term.isAll(values::isNumber)
            : values.isNumber(value) == values.isNumber(example));
  }

  /** That a number is no larger than it ever was in the steps, where it is in another step. */
  Optional<Expr> boundAgainst(SeenStep other, Collection<SeenStep> steps) {
    for (Term term : terms) {
      if (!term.failed && term.isAll(values::isNumber)) {
        int most = steps.stream().mapToInt(step -> largest(term, step)).max().orElse(0);
        if (largest(term, other) > most) {
          return Optional.of(Exprs.builtin("\\leq", term.expr, Exprs.number(most)));
        }
      }
    }
    return Optional.empty();
  }

  private int largest(Term term, SeenStep step) {
    return IntStream.of(membersIn(step))
        .map(element -> term.probe.valueIn(step, element))
        .filter(value -> value != Ids.NONE && values.isNumber(value))
        .map(values::intOf)
        .max()
        .orElse(0);
  }

  private void addValue(Expr e, Set<String> near, int depth) {
    Term term = new Term(e, null, near);
    if (!add(term) || depth == MOST_DEPTH) {
      return;
    }
    for (String field : names.fieldsOf(term.seen.iterator().next())) {
      Expr part = Expr.of(Op.APPLY, e, Exprs.string(field));
      addValue(part, kinship.namesNear(part), depth + 1);
    }
    if (term.isAll(values::isTuple)) {
      addValue(Exprs.builtin("Len", e), near, MOST_DEPTH);
    }
  }

  /** Any number may happen to be in the domain of a function, so it must be of the right kind. */
  private void addPhrase(Vocabulary.Phrase phrase, List<Term> subjects, List<Expr> chosen) {
    if (chosen.size() == phrase.places.size()) {
      add(new Term(phrase.of(chosen), phrase, kinship.namesIn(phrase.body)));
      return;
    }
    for (Term subject : subjects) {
      if (!chosen.contains(subject.expr)
          && (!subject.isAll(values::isNumber)
              || !Collections.disjoint(phrase.about, subject.near))) {
        addPhrase(phrase, subjects, List.copyOf(Sets.union(chosen, List.of(subject.expr))));
      }
    }
  }

  /** Leaves out what has no value in some example, and the records that helpers put together. */
  private boolean add(Term term) {
    for (SeenStep step : examples) {
      for (int element : membersIn(step)) {
        int value = term.probe.valueIn(step, element);
        if (value == Ids.NONE) {
          return false;
        }
        term.seen.add(value);
      }
    }
    boolean madeRecord =
        term.expr.is(Op.CALL) && term.seen.stream().anyMatch(it -> !names.fieldsOf(it).isEmpty());
    return !term.seen.isEmpty() && !madeRecord && terms.add(term);
  }

  private void addTests(Term term) {
    int at = term.index;
    if (term.isAll(Ids::isBoolean)) {
      addPair(term.expr, Exprs.not(term.expr), term, term, row -> row[at] == Ids.TRUE);
      return;
    }
    for (int value : term.seen) {
      constantFor(value)
          .ifPresent(
              constant -> addEquation(term.expr, constant, term, term, row -> row[at] == value));
    }
  }

  private Optional<Expr> constantFor(int value) {
    if (values.isNumber(value)) {
      return Optional.of(Exprs.number(0)).filter(any -> values.intOf(value) == 0);
    } else if (values.isSet(value) || values.isTuple(value)) {
      return Optional.of(Expr.of(values.isSet(value) ? Op.SET : Op.TUPLE))
          .filter(any -> values.size(value) == 0);
    }
    return names.of(value);
  }

  /** Two different phrases are not compared: that they agree in a small model is an accident. */
  private void addComparisons(Term a, Term b) {
    boolean samePhrase = a.phrase != null && a.phrase == b.phrase;
    if ((!samePhrase && a.phrase != null && b.phrase != null) || a.isAll(Ids::isBoolean)) {
      return;
    }
    int i = a.index;
    int j = b.index;
    boolean numbers = a.isAll(values::isNumber) && b.isAll(values::isNumber);
    boolean related = samePhrase || !Collections.disjoint(a.near, b.near);
    boolean meet =
        Sets.intersection(a.seen, b.seen).stream()
            .anyMatch(it -> related || names.of(it).isEmpty());
    if (numbers ? related : meet) {
      addEquation(a.expr, b.expr, a, b, row -> row[i] == row[j]);
    }
    if (numbers && related) {
      addOrder("\\leq", ">", a, b, row -> values.intOf(row[i]) <= values.intOf(row[j]));
      addOrder("\\geq", "<", a, b, row -> values.intOf(row[i]) >= values.intOf(row[j]));
    }
    addMembership(a, b);
    addMembership(b, a);
  }

  private void addMembership(Term element, Term set) {
    boolean meets =
        element.phrase == null
            && (!element.isAll(values::isNumber) || !Collections.disjoint(element.near, set.near))
            && set.isAll(values::isSet)
            && set.seen.stream()
                .flatMapToInt(it -> IntStream.of(evidence.elementsOf(it)))
                .anyMatch(element.seen::contains);
    if (meets) {
      addPair(
          Exprs.builtin("\\in", element.expr, set.expr),
          Exprs.builtin("\\notin", element.expr, set.expr),
          element,
          set,
          row ->
              IntStream.of(evidence.elementsOf(row[set.index]))
                  .anyMatch(it -> it == row[element.index]));
    }
  }

  private void addEquation(Expr left, Expr right, Term a, Term b, Predicate<int[]> test) {
    addPair(Exprs.equal(left, right), Exprs.builtin("/=", left, right), a, b, test);
  }

  private void addOrder(String order, String opposite, Term a, Term b, Predicate<int[]> test) {
    Expr formula = Exprs.builtin(order, a.expr, b.expr);
    Expr other = Exprs.builtin(opposite, a.expr, b.expr);
    all.add(new Literal(formula, other, false, a, b, test));
    all.add(new Literal(other, formula, false, a, b, test.negate()));
  }

  private void addPair(Expr formula, Expr opposite, Term a, Term b, Predicate<int[]> test) {
    all.add(new Literal(formula, opposite, false, a, b, test));
    all.add(new Literal(opposite, formula, true, a, b, test.negate()));
  }
}
