package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Compiles quantifiers, CHOOSE and the set comprehensions. */
final class LoopCompiler {
  private final Compiler compiler;
  private final Map<Expr, Expr> reordered = new HashMap<>();

  LoopCompiler(Compiler compiler) {
    this.compiler = compiler;
  }

  Code compile(Closure loop, Place place) {
    return compiler.cached(
        loop,
        "",
        place,
        inner ->
            loop.expr.is(Op.MAP)
                ? map(loop, inner)
                : afterSets(loop, inner, single(inTlcsOrder(loop), inner)));
  }

  /**
   * As a conjunct of an action, where TLC goes on to every disjunct and witness after a true one.
   */
  Code exhaustive(Closure guard, Place place) {
    Closure head = compiler.names.open(guard);
    if (!hasAlternatives(head)) {
      return compiler.compile(guard, place);
    }
    switch (head.expr.op()) {
      case AND:
        return Compiler.junction(true, Exprs.map(head.args(), part -> exhaustive(part, place)));
      case OR:
        Code[] parts = Exprs.map(head.args(), part -> exhaustive(part, place)).toArray(new Code[0]);
        return (evaluation, frame) -> {
          boolean any = false;
          for (Code part : parts) {
            any |= part.holds(evaluation, frame);
          }
          return Ids.of(any);
        };
      case EXISTS:
      case FORALL:
        return compiler.located(
            head,
            place,
            compiler.cached(
                head, "all", place, inner -> afterSets(head, inner, exhaustiveLoop(head, inner))));
      case BUILTIN:
        return StandardOperators.implication(
            compiler.compile(head.arg(0), place), exhaustive(head.last(), place));
      default:
        return Conditional.of(compiler, head, place, branch -> exhaustive(branch, place));
    }
  }

  /** Whether {@link #exhaustive} evaluates more of it than a Boolean needs. */
  boolean hasAlternatives(Closure guard) {
    Closure head = compiler.names.open(guard);
    switch (head.expr.op()) {
      case OR:
      case EXISTS:
        return true;
      case AND:
        return head.args().stream().anyMatch(this::hasAlternatives);
      case FORALL:
        return hasAlternatives(head.body(compiler.newLocal("", compiler.newUnit(), false)));
      case IF:
      case CASE:
        return Conditional.branches(head).stream().anyMatch(this::hasAlternatives);
      default:
        return head.expr.isBuiltin("=>") && hasAlternatives(head.last());
    }
  }

  private Code afterSets(Closure loop, Place place, Code code) {
    Code sets = QuantifierSets.evaluated(compiler, loop, place);
    return sets == null
        ? code
        : (evaluation, frame) -> {
          sets.value(evaluation, frame);
          return code.value(evaluation, frame);
        };
  }

  private Code exhaustiveLoop(Closure loop, Place place) {
    Local local = localOf(loop, 0, place);
    Listing domain = listing(loop, local, place);
    Code body = exhaustive(loop.body(local), place);
    if (loop.expr.is(Op.FORALL)) {
      return quantifier(false, domain, local, body);
    }
    return (evaluation, frame) -> {
      boolean any = false;
      for (int element : domain.elements(evaluation, frame)) {
        local.bind(frame, element);
        any |= body.holds(evaluation, frame);
      }
      return Ids.of(any);
    };
  }

  /**
   * A quantifier with several names is nested ones at one position, the first name outermost. In
   * TLC the first name changes fastest, so this nests them the other way round.
   */
  Closure inTlcsOrder(Closure loop) {
    return (loop.expr.is(Op.EXISTS) || loop.expr.is(Op.FORALL))
            && Exprs.bindersOf(loop.expr).size() > 1
        ? new Closure(reordered.computeIfAbsent(loop.expr, LoopCompiler::reversed), loop.scope)
        : loop;
  }

  private static Expr reversed(Expr outermost) {
    List<Expr> binders = Exprs.bindersOf(outermost);
    for (Expr inner : binders) {
      if (binders.stream().anyMatch(outer -> inner.arg(0).freeSymbols().contains(outer.symbol()))) {
        return outermost;
      }
    }
    Expr nested = binders.get(binders.size() - 1).last();
    for (Expr binder : binders) {
      nested = Expr.binder(binder.op(), binder.symbol(), binder.arg(0), nested);
    }
    return nested;
  }

  Local localOf(Closure binder, int index, Place place) {
    return compiler.newLocal(binder.expr.symbols().get(index).name(), place.unit, false);
  }

  private Code single(Closure loop, Place place) {
    Local local = localOf(loop, 0, place);
    Listing domain = listing(loop, local, place);
    Code body = compiler.compile(loop.body(local), place);
    switch (loop.expr.op()) {
      case CHOOSE:
        return choose(loop.expr, domain, local, body);
      case FILTER:
        return filter(domain, local, body);
      default:
        return quantifier(loop.expr.is(Op.EXISTS), domain, local, body);
    }
  }

  private static Code quantifier(boolean exists, Listing domain, Local local, Code body) {
    return (evaluation, frame) -> {
      int[] elements = domain.elements(evaluation, frame);
      for (int i = 0; i < elements.length; i++) {
        local.bind(frame, elements[i]);
        if (body.holds(evaluation, frame) == exists) {
          if (i + 1 < elements.length && evaluation.values.symmetry.mayReorder(elements)) {
            evaluation.values.symmetry.skipped(
                elements,
                i + 1,
                Ids.TRUE,
                element -> {
                  local.bind(frame, element);
                  body.holds(evaluation, frame);
                });
          }
          return Ids.of(exists);
        }
      }
      return Ids.of(!exists);
    };
  }

  private static Code filter(Listing domain, Local local, Code body) {
    return (evaluation, frame) -> {
      int[] elements = domain.elements(evaluation, frame);
      int[] kept = new int[elements.length];
      int count = 0;
      for (int element : elements) {
        local.bind(frame, element);
        if (body.holds(evaluation, frame)) {
          kept[count++] = element;
        }
      }
      return evaluation.values.sets.ofSorted(kept, count);
    };
  }

  private static Code choose(Expr choice, Listing domain, Local local, Code body) {
    return (evaluation, frame) -> {
      int[] elements = domain.elements(evaluation, frame);
      for (int element : elements) {
        local.bind(frame, element);
        if (body.holds(evaluation, frame)) {
          watchRivals(choice, evaluation, frame, elements, local, body);
          return element;
        }
      }
      throw EvaluationException.error(
          "no element of "
              + evaluation.values.brief(evaluation.values.sets.of(elements.clone()))
              + " satisfies this CHOOSE");
    };
  }

  /** Under a symmetry, no other element may have been the choice in an image of this state. */
  private static void watchRivals(
      Expr choice, Evaluation evaluation, int[] frame, int[] elements, Local local, Code body) {
    SymmetryWatch symmetry = evaluation.values.symmetry;
    if (!symmetry.mayReorder(elements)) {
      return;
    }
    int chosen = frame[local.slot];
    for (int i = elements.length - 1; elements[i] != chosen; i--) {
      local.bind(frame, elements[i]);
      boolean rival;
      try {
        rival = body.holds(evaluation, frame);
      } catch (EvaluationException e) {
        rival = true;
      }
      if (rival) {
        try {
          symmetry.ordered(chosen, elements[i]);
        } catch (SymmetryWatch.BrokenException e) {
          throw e.in(choice);
        }
      }
    }
  }

  private Code map(Closure loop, Place place) {
    int count = loop.expr.symbols().size();
    Listing[] domains = new Listing[count];
    Local[] locals = new Local[count];
    for (int i = 0; i < count; i++) {
      domains[i] = compiler.sets.listing(loop.arg(i), place);
    }
    Arrays.setAll(locals, i -> localOf(loop, i, place));
    Code body = compiler.compile(loop.body(locals), place);
    return (evaluation, frame) -> {
      int[][] elements = new int[count][];
      long total = 1;
      for (int i = 0; i < count; i++) {
        elements[i] = domains[i].elements(evaluation, frame);
        total = Math.min(total * elements[i].length, Integer.MAX_VALUE);
      }
      int[] results = new int[evaluation.values.sets.checkedSize(total)];
      evaluation.tick(results.length);
      for (int number = 0; number < results.length; number++) {
        for (int i = count - 1, rest = number; i >= 0; rest /= elements[i--].length) {
          locals[i].bind(frame, elements[i][rest % elements[i].length]);
        }
        results[number] = body.value(evaluation, frame);
      }
      return evaluation.values.sets.of(results);
    };
  }

  private Listing listing(Closure loop, Local local, Place place) {
    Closure set = loop.arg(0);

    if (!loop.expr.is(Op.FILTER) && compiler.sets.hasOwnOrder(set)) {
      return compiler.sets.inTlcsOrder(set, place);
    }
    if (!compiler.sets.isRange(set) && set.uses().dependsOnState()) {
      return SetCompiler.listing(domain(loop, local, place));
    }
    return loop.expr.is(Op.FILTER)
        ? compiler.sets.candidates(set, place)
        : compiler.sets.listing(set, place);
  }

  /** The domain, less what the first tests of the body reject, as in {@code m.type = "Vote"}. */
  Code domain(Closure loop, Local local, Place place) {
    Code domain =
        loop.expr.is(Op.FILTER)
            ? compiler.compile(loop.arg(0), place)
            : compiler.sets.finite(loop.arg(0), place);
    Closure body = compiler.names.open(loop.body(local));
    boolean isForall = loop.expr.is(Op.FORALL);
    if (domain instanceof Code.Symbolic && (!isForall || body.expr.isBuiltin("=>"))) {
      List<Code[]> tests = new ArrayList<>();
      addFieldTests(isForall ? body.arg(0) : body, local, place, tests);
      return tests.isEmpty() ? domain : new Slice(domain, tests);
    }
    return domain;
  }

  /** Says whether the formula consists of such tests alone. */
  private boolean addFieldTests(Closure formula, Local local, Place place, List<Code[]> tests) {
    Closure head = compiler.names.open(formula);
    if (head.expr.is(Op.AND)) {
      return head.args().stream().allMatch(part -> addFieldTests(part, local, place, tests));
    }
    for (int side = 0; side < 2 && head.expr.isBuiltin("="); side++) {
      Closure field = compiler.names.open(head.arg(side));
      Uses other = head.arg(1 - side).uses();
      if (field.expr.is(Op.APPLY)
          && compiler.names.is(field.arg(0), local)
          && field.last().uses().isConstant()
          && !other.locals.contains(local)
          && other.primed.isEmpty()
          && !place.isUnsteady(other)) {
        tests.add(
            new Code[] {
              compiler.compile(field.last(), place), compiler.compile(head.arg(1 - side), place)
            });
        return true;
      }
    }
    return false;
  }
}
