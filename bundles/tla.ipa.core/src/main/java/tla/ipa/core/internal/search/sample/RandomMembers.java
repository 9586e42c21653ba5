package tla.ipa.core.internal.search.sample;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * Draws members of sets without listing them. Small sets, short sequences and small numbers come
 * most often.
 */
final class RandomMembers {
  /** How often a filter's set is drawn from, before the draw is given up. */
  private static final int TRIES = 20;

  /** One set. */
  static final class Source {
    /** A bound on its size, which is not a number for an infinite one. */
    final double size;

    private final IntSupplier draw;

    private Source(double size, IntSupplier draw) {
      this.size = size;
      this.draw = draw;
    }

    /** NONE if it finds no member. It throws if a part of the set cannot be evaluated. */
    int draw() {
      return draw.getAsInt();
    }
  }

  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Values values;
  private final SplittableRandom random;

  /** A set may read the variables of the evaluation's current state. */
  RandomMembers(
      Evaluator evaluator, Evaluation evaluation, Values values, SplittableRandom random) {
    this.evaluator = evaluator;
    this.evaluation = evaluation;
    this.values = values;
    this.random = random;
  }

  Source of(Expr set) {
    Expr e = Substitution.head(set);
    switch (e.op()) {
      case FUNCTION_SET:
        Source range = of(e.last());
        Formula domain = evaluator.formula(e.arg(0));
        return new Source(
            Math.pow(range.size, listed(e.arg(0)).size),
            () -> {
              int[] keys = values.sets.elements(domain.value(evaluation));
              return function(keys, Collections.nCopies(keys.length, range));
            });
      case RECORD_SET:
        int[] fields =
            IntStream.range(0, e.args().size() / 2)
                .map(i -> values.atoms.string(e.arg(2 * i).text()))
                .toArray();
        return table(
            fields,
            IntStream.range(0, fields.length)
                .mapToObj(i -> of(e.arg(2 * i + 1)))
                .collect(Collectors.toList()));
      case PRODUCT:
        return table(indices(e.args().size()), Exprs.map(e.args(), this::of));
      case FILTER:
        return filtered(e);
      case BUILTIN:
        return ofOperator(e);
      default:
        return listed(e);
    }
  }

  private Source ofOperator(Expr e) {
    switch (e.text()) {
      case "SUBSET":
        Source base = of(e.last());
        return new Source(Math.pow(2, base.size), () -> subset(base));
      case "Seq":
        Source item = of(e.last());
        return new Source(
            Double.NaN,
            () -> {
              int length = few();
              return function(indices(length), Collections.nCopies(length, item));
            });
      case "Nat":
        return new Source(Double.NaN, () -> values.number(few()));
      case "Int":
        return new Source(Double.NaN, () -> values.number(random.nextBoolean() ? few() : -few()));
      case "..":
        return interval(e);
      case "\\union":
        return union(Exprs.map(e.args(), this::of));
      case "\\intersect":
      case "\\":
        return filtered(e);
      case "UNION":
        return partsOf(Substitution.head(e.last()))
            .map(parts -> union(Exprs.map(parts, this::of)))
            .orElseGet(() -> listed(e));
      default:
        return listed(e);
    }
  }

  private static boolean isConstant(Expr e) {
    return e.facts().variables().isEmpty();
  }

  /** The sets of a UNION, as in {@code UNION {[1..n -> S] : n \in 0..3}}. */
  private Optional<List<Expr>> partsOf(Expr sets) {
    if (!sets.is(Op.MAP) || sets.symbols().size() > 1 || !isConstant(sets.arg(0))) {
      return Optional.of(sets.args()).filter(any -> sets.is(Op.SET));
    }
    return Optional.of(
        IntStream.of(values.sets.elements(evaluator.formula(sets.arg(0)).value(evaluation)))
            .mapToObj(
                index ->
                    Substitution.apply(
                        sets.last(),
                        Map.of(sets.symbol(), Exprs.builtin(Builtins.VALUE, Exprs.number(index)))))
            .collect(Collectors.toList()));
  }

  private Source listed(Expr set) {
    Formula formula = evaluator.formula(set);
    return new Source(
        isConstant(set) ? values.sets.sizeOf(formula.value(evaluation)) : 1,
        () -> {
          int members = formula.value(evaluation);
          int size = values.sets.sizeOf(members);
          return size == 0 ? Ids.NONE : values.child(members, random.nextInt(size));
        });
  }

  private Source interval(Expr range) {
    if (!isConstant(range)) {
      return listed(range);
    }
    long low = values.intOf(evaluator.formula(range.arg(0)).value(evaluation));
    long high = values.intOf(evaluator.formula(range.last()).value(evaluation));
    return new Source(
        Math.max(0, high - low + 1),
        () -> low > high ? Ids.NONE : values.number((int) random.nextLong(low, high + 1)));
  }

  private Source filtered(Expr set) {
    Source base = of(set.arg(0));
    Symbol member = Symbol.bound("member");
    Formula test =
        evaluator.operator(List.of(member), Exprs.builtin("\\in", Expr.local(member), set));
    return new Source(
        base.size,
        () ->
            IntStream.generate(base::draw)
                .limit(TRIES)
                .filter(drawn -> drawn != Ids.NONE && test.value(evaluation, drawn) == Ids.TRUE)
                .findFirst()
                .orElse(Ids.NONE));
  }

  private Source union(List<Source> parts) {
    return new Source(
        parts.stream().mapToDouble(part -> part.size).sum(),
        () -> parts.isEmpty() ? Ids.NONE : parts.get(random.nextInt(parts.size())).draw());
  }

  private Source table(int[] keys, List<Source> entries) {
    return new Source(
        entries.stream().mapToDouble(entry -> entry.size).reduce(1, (a, b) -> a * b),
        () -> function(keys, entries));
  }

  private int function(int[] keys, List<Source> entries) {
    int[] drawn = entries.stream().mapToInt(Source::draw).toArray();
    return IntStream.of(drawn).anyMatch(entry -> entry == Ids.NONE)
        ? Ids.NONE
        : values.functions.ofPairs(keys.clone(), drawn);
  }

  private int subset(Source base) {
    // Now and then it is dense, since a guard may need a quorum.
    int draws = random.nextInt(4) == 0 ? few() * few() + few() : few();
    return values.sets.of(
        IntStream.generate(base::draw).limit(draws).filter(member -> member != Ids.NONE).toArray());
  }

  private int[] indices(int count) {
    return IntStream.rangeClosed(1, count).map(values::number).toArray();
  }

  /** 2 on average. */
  private int few() {
    int count = 0;
    while (random.nextInt(3) > 0) {
      count++;
    }
    return count;
  }
}
