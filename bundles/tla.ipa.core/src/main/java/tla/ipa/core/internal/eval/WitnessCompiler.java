package tla.ipa.core.internal.eval;

import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Compiles a formula to an action that has a step wherever a part of the formula decides its value.
 * The parts of an invariant are then cached one by one, as the alternatives of an action are.
 */
final class WitnessCompiler {
  private static final Effect FOUND = new Effect(0, new int[0], Map.of());

  private final Compiler compiler;
  private final Place place;
  private final Choices choices;

  WitnessCompiler(Compiler compiler, Place place, Choices choices) {
    this.compiler = compiler;
    this.place = place;
    this.choices = choices;
  }

  /** Unless it fails, the code takes a step exactly if the formula has the wanted value. */
  ActionCode compile(Closure formula, boolean wanted) {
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
      return choices.forEach(
          compiler.loops.domain(head, local, place),
          local,
          () -> compile(head.body(local), wanted));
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
    return whole(formula, wanted);
  }

  private ActionCode allOf(List<Closure> parts, boolean wanted) {
    ActionCode rest = compile(parts.get(parts.size() - 1), wanted);
    for (int i = parts.size() - 2; i >= 0; i--) {
      rest = Choices.guarded(compiler.compile(parts.get(i), place), wanted, rest);
    }
    return rest;
  }

  private ActionCode whole(Closure formula, boolean wanted) {
    return Choices.guarded(
        compiler.compile(formula, place),
        wanted,
        (evaluation, frame) -> {
          evaluation.actions.take(FOUND);
          return false;
        });
  }
}
