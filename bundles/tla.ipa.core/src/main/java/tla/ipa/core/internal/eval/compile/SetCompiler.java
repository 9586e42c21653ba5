package tla.ipa.core.internal.eval.compile;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SetValues;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;

/** Compiles sets: as values, as lists to go through, or as tests that need no list. */
public final class SetCompiler {
  private static final Set<String> NEVER_LISTED = Builtins.words("Nat Int Real STRING Seq Any");

  private final Compiler compiler;
  private final MembershipCompiler memberships;

  SetCompiler(Compiler compiler) {
    this.compiler = compiler;
    memberships = new MembershipCompiler(compiler);
  }

  static boolean isNeverListed(Expr e) {
    return e.is(Op.BUILTIN) && NEVER_LISTED.contains(e.text());
  }

  Code compile(Closure closure, Place place) {
    Expr e = closure.expr;
    if (e.is(Op.UNBOUNDED)) {
      return Compiler.failing(
          () -> EvaluationException.error("a quantifier or CHOOSE needs a set to go through"));
    }
    if (e.is(Op.RECORD_SET)) {
      Fields fields = new Fields(compiler.values, closure);
      Code[] ranges = compiler.compileAll(fields.contents, place).toArray(new Code[0]);
      return (evaluation, frame) ->
          evaluation.values.sets.functions(fields.domain, valuesOf(ranges, evaluation, frame));
    }
    Code[] parts = compiler.compileAll(closure.args(), place).toArray(new Code[0]);
    SetValues sets = compiler.values.sets;
    switch (e.op()) {
      case SET:
        return (evaluation, frame) -> sets.of(valuesOf(parts, evaluation, frame));
      case PRODUCT:
        return (evaluation, frame) -> sets.product(valuesOf(parts, evaluation, frame));
      default:
        return recalled(
            parts[0],
            parts[1],
            (domain, range) -> {
              int[] ranges = new int[sets.sizeOf(domain)];
              Arrays.fill(ranges, range);
              return sets.functions(domain, ranges);
            });
    }
  }

  static int[] valuesOf(Code[] parts, Evaluation evaluation, int[] frame) {
    int[] results = new int[parts.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = parts[i].value(evaluation, frame);
    }
    return results;
  }

  /** A costly operator, whose recent results are looked up. */
  Code recalled(Code left, Code right, IntBinaryOperator operator) {
    int site = -compiler.caches.newSite();
    return (evaluation, frame) -> {
      int first = left.value(evaluation, frame);
      int second = right.value(evaluation, frame);
      int known = evaluation.recent.get(site, first, second);
      return known != Ids.NONE
          ? known
          : evaluation.recent.put(site, first, second, operator.applyAsInt(first, second));
    };
  }

  Code recalled(Code operand, IntUnaryOperator operator) {
    return recalled(operand, Constant.of(Ids.TRUE), (value, none) -> operator.applyAsInt(value));
  }

  public boolean isLazy(Closure set) {
    return memberships.isLazy(set);
  }

  boolean isRange(Closure set) {
    return compiler.names.open(set).expr.isBuiltin("..");
  }

  /** The elements of a set that TLC must go through. */
  Listing listing(Closure set, Place place) {
    return listing(set, place, () -> finite(set, place));
  }

  /** The elements of a set that is filtered, which TLC may never list. */
  Listing candidates(Closure set, Place place) {
    return listing(set, place, () -> compiler.compile(set, place));
  }

  private Listing listing(Closure set, Place place, Supplier<Code> value) {
    Listing listing = isRange(set) ? range(set, place) : listing(value.get());
    if (!set.uses().isConstant()) {
      return listing;
    }
    AtomicReference<int[]> known = new AtomicReference<>();
    return (evaluation, frame) -> {
      int[] elements = known.get();
      if (elements == null) {
        elements = listing.elements(evaluation, frame);
        known.set(elements);
      }
      evaluation.tick(elements.length);
      return elements;
    };
  }

  /** Whether TLC goes through it in another order than that of its elements. */
  boolean hasOwnOrder(Closure set) {
    return compiler.names.open(set).expr.isBuiltin(Builtins.SUBSETS);
  }

  /** The subsets of one size come by their largest elements first. */
  Listing inTlcsOrder(Closure set, Place place) {
    if (!hasOwnOrder(set)) {
      return listing(set, place);
    }
    Code sorted = recalled(compiler.compile(set, place), compiler.values.sets::byLastElements);
    return (evaluation, frame) -> evaluation.values.children(sorted.value(evaluation, frame));
  }

  static Listing listing(Code set) {
    return (evaluation, frame) -> {
      int[] elements = evaluation.values.sets.elements(set.value(evaluation, frame));
      evaluation.tick(elements.length);
      return elements;
    };
  }

  private Listing range(Closure set, Place place) {
    Closure range = compiler.names.open(set);
    Code low = compiler.compile(range.arg(0), place);
    Code high = compiler.compile(range.last(), place);
    return (evaluation, frame) -> {
      int[] numbers =
          evaluation.values.sets.numbers(
              low.number(evaluation, frame), high.number(evaluation, frame));
      evaluation.tick(numbers.length);
      return numbers;
    };
  }

  Code contains(Closure set, Code element, Place place) {
    if (!memberships.isTested(set)) {
      return Derived.of(Term.Kind.CONTAINS, compiler.compile(set, place), element);
    }
    Membership test = memberships.compile(set, place);
    return after(
        set,
        place,
        (evaluation, frame) ->
            Ids.of(test.contains(evaluation, frame, element.value(evaluation, frame))));
  }

  /** The code, after what TLC evaluates of the set before it tests an element. */
  Code after(Closure set, Place place, Code code) {
    Code operands = memberships.operands(set, place);
    return (evaluation, frame) -> {
      operands.value(evaluation, frame);
      return code.value(evaluation, frame);
    };
  }

  Code subset(Closure closure, Place place) {
    Closure small = compiler.names.open(closure.arg(0));
    Closure large = compiler.names.open(closure.last());
    return small.expr.isBuiltin("SUBSET") && large.expr.isBuiltin("SUBSET")
        ? subset(small.last(), large.last(), place)
        : subset(closure.arg(0), closure.last(), place);
  }

  private Code subset(Closure small, Closure large, Place place) {
    Listing elements = listing(small, place);
    if (!memberships.isTested(large)) {
      Code listed = compiler.compile(large, place);
      return (evaluation, frame) -> {
        int set = listed.value(evaluation, frame);
        return allIn(
            (on, same, element) -> on.values.sets.contains(set, element),
            elements,
            evaluation,
            frame);
      };
    }
    Membership test = memberships.compile(large, place);
    return after(large, place, (evaluation, frame) -> allIn(test, elements, evaluation, frame));
  }

  private static int allIn(Membership set, Listing elements, Evaluation evaluation, int[] frame) {
    int[] all = elements.elements(evaluation, frame);
    for (int i = 0; i < all.length; i++) {
      if (!set.contains(evaluation, frame, all[i])) {
        if (evaluation.values.symmetry.mayReorder(all)) {
          evaluation.values.symmetry.skipped(
              all, i + 1, Ids.TRUE, element -> set.contains(evaluation, frame, element));
        }
        return Ids.FALSE;
      }
    }
    return Ids.TRUE;
  }

  Code union(Closure closure, Place place) {
    Code left = compiler.compile(closure.arg(0), place);
    Code right = compiler.compile(closure.last(), place);
    return left instanceof Code.Symbolic
        ? Derived.of(Term.Kind.UNION, left, right)
        : Derived.of(Term.Kind.UNION, right, left);
  }

  Code difference(Closure closure, Place place) {
    return memberships.isTested(closure.last())
        ? filtered(closure.arg(0), closure.last(), false, place)
        : Derived.of(
            Term.Kind.MINUS,
            compiler.compile(closure.arg(0), place),
            compiler.compile(closure.last(), place));
  }

  Code intersection(Closure closure, Place place) {
    List<Closure> sides = memberships.listedFirst(closure);
    return filtered(sides.get(0), sides.get(1), true, place);
  }

  private Code filtered(Closure listed, Closure tested, boolean inside, Place place) {
    Code set = compiler.compile(listed, place);
    SetValues sets = compiler.values.sets;
    if (!memberships.isTested(tested)) {
      return recalled(
          set,
          compiler.compile(tested, place),
          (first, second) ->
              sets.filter(first, element -> sets.contains(second, element) == inside));
    }
    Membership test = memberships.compile(tested, place);
    return after(
        tested,
        place,
        (evaluation, frame) ->
            sets.filter(
                set.value(evaluation, frame),
                element -> test.contains(evaluation, frame, element) == inside));
  }

  Code isFinite(Closure set, Place place) {
    Code value = compiler.compile(set, place);
    return (evaluation, frame) -> {
      int id = value.value(evaluation, frame);
      return Ids.of(!Ids.isInfinite(id) && evaluation.values.sets.sizeOf(id) >= 0);
    };
  }

  /** A set that TLC must go through. */
  Code finite(Closure set, Place place) {
    Expr head = compiler.names.open(set).expr;
    Code value = compiler.compile(set, place);
    if (!head.facts().has(Facts.Trait.INFINITE) || !isMadeFromInfinite(set)) {
      return value;
    }
    String name = isNeverListed(head) && head.args().isEmpty() ? head.text() : "this set";
    return compiler.located(
        set,
        place,
        (evaluation, frame) -> {
          try {
            int listed = value.value(evaluation, frame);
            evaluation.values.sets.sizeOf(listed);
            return listed;
          } catch (EvaluationException e) {
            throw e.isOfInfiniteSet()
                ? EvaluationException.error(name + " is infinite, so its elements cannot be listed")
                : e;
          }
        });
  }

  /** False for a finite set that only uses an infinite one, in an element or in a test. */
  private boolean isMadeFromInfinite(Closure set) {
    Closure head = compiler.names.open(set);
    Expr e = head.expr;
    if (!isLazy(head)) {
      return false;
    } else if (e.is(Op.APPLY) || e.isBuiltin("UNION") || e.isBuiltin("DOMAIN")) {
      return e.facts().has(Facts.Trait.INFINITE);
    }
    List<Closure> parts = e.is(Op.FILTER) ? List.of(head.arg(0)) : head.args();
    return isNeverListed(e) || parts.stream().anyMatch(this::isMadeFromInfinite);
  }
}
