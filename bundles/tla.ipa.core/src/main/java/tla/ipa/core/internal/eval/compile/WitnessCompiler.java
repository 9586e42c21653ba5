package tla.ipa.core.internal.eval.compile;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Compiles a formula to an action that has a step wherever a part of the formula decides its value.
 * The parts of an invariant are then cached one by one, as the alternatives of an action are.
 */
public final class WitnessCompiler {
  private static final Effect FOUND = new Effect(0, new int[0], Map.of(), Effect.NO_CHOICES);
  private static final ActionCode TAKE_STEP =
      (evaluation, frame) -> {
        evaluation.actions.take(FOUND);
        return false;
      };

  private final Compiler compiler;
  private final Place place;
  private final Choices choices;

  public WitnessCompiler(Compiler compiler, Place place, Choices choices) {
    this.compiler = compiler;
    this.place = place;
    this.choices = choices;
  }

  /** Unless it fails, the code takes a step exactly if the formula has the wanted value. */
  public ActionCode compile(Closure formula, boolean wanted) {
    Closure head = compiler.names.open(formula);
    Expr e = head.expr;
    if (!head.uses().dependsOnState()) {
      return whole(formula, wanted);
    }
    if (e.is(Op.AND) || e.is(Op.OR)) {
      return e.is(Op.OR) == wanted
          ? choices.anyOf(Exprs.map(head.args(), part -> compile(part, wanted)))
          : allOf(head.args(), wanted);
    }
    if (e.is(wanted ? Op.EXISTS : Op.FORALL)) {
      Local local = compiler.loops.localOf(head, 0, place);
      ActionCode loop =
          choices.forEach(
              compiler.loops.domain(head, local, place),
              local,
              () -> compile(head.body(local), wanted));
      return QuantifierSets.before(loop, compiler, head, place);
    }
    if (e.is(Op.IF) || e.is(Op.CASE)) {
      return choices.conditional(head, place, branch -> compile(branch, wanted));
    }
    if (e.isBuiltin("\\lnot")) {
      return compile(head.last(), !wanted);
    }
    if (e.isBuiltin("=>") && !wanted) {
      return Choices.guarded(
          compiler.compile(head.arg(0), place), true, compile(head.last(), false));
    }
    return Objects.requireNonNullElseGet(
        wanted ? null : wrongType(head), () -> whole(formula, wanted));
  }

  /**
   * For a variable that should be a subset of a constant set, or a function into one. Its elements
   * and entries recur far more often than its whole value. It is null for any other formula.
   */
  private @Nullable ActionCode wrongType(Closure head) {
    boolean isSubset = head.expr.isBuiltin("\\subseteq");
    if (!(isSubset || head.expr.isBuiltin("\\in"))
        || !compiler.names.open(head.arg(0)).expr.is(Op.VARIABLE)
        || !head.last().uses().isConstant()) {
      return null;
    }
    Closure type = compiler.names.open(head.last());
    ActionCode parts;
    if (isSubset || type.expr.isBuiltin("SUBSET")) {
      parts =
          wrongPart(
              compiler.compile(head.arg(0), place),
              element -> element,
              isSubset ? head.last() : type.last());
    } else if (type.expr.is(Op.FUNCTION_SET)) {
      parts = wrongFunction(compiler.compile(head.arg(0), place), type);
    } else {
      return null;
    }
    return Choices.guarded(
        compiler.sets.after(head.last(), place, Constant.of(Ids.TRUE)), true, parts);
  }

  private ActionCode wrongFunction(Code function, Closure type) {
    Code domain = compiler.compile(type.arg(0), place);
    Code hasDomain = compiler.equality(Derived.of(Term.Kind.DOMAIN, function), domain);
    ActionCode entries =
        wrongPart(domain, key -> Derived.of(Term.Kind.ENTRY, function, key), type.last());
    return (evaluation, frame) ->
        (hasDomain.holds(evaluation, frame) ? entries : TAKE_STEP).run(evaluation, frame);
  }

  private ActionCode wrongPart(Code indices, UnaryOperator<Code> part, Closure type) {
    Local index = compiler.newLocal("", place.unit, false);
    Code value = part.apply((evaluation, frame) -> frame[index.slot]);
    return choices.forEach(
        indices,
        index,
        () -> Choices.guarded(compiler.sets.contains(type, value, place), false, TAKE_STEP));
  }

  private ActionCode allOf(List<Closure> parts, boolean wanted) {
    ActionCode rest = compile(parts.get(parts.size() - 1), wanted);
    for (int i = parts.size() - 2; i >= 0; i--) {
      rest = Choices.guarded(compiler.compile(parts.get(i), place), wanted, rest);
    }
    return rest;
  }

  private ActionCode whole(Closure formula, boolean wanted) {
    return Choices.guarded(compiler.compile(formula, place), wanted, TAKE_STEP);
  }
}
