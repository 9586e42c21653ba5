package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * TLC evaluates all sets of a quantifier before it starts. Nested loops never reach {@code S} in
 * {@code \E a \in {}, b \in S}, and would pass over an error there.
 */
final class QuantifierSets {
  private QuantifierSets() {}

  /** The code of the loops, after what meets such an error. */
  static ActionCode before(ActionCode loops, Compiler compiler, Closure quantifier, Place place) {
    Code sets = evaluated(compiler, quantifier, place);
    return sets == null ? loops : Choices.guarded(sets, true, loops);
  }

  /** Code that meets such an error, and is otherwise TRUE. Null if there can be none. */
  static @Nullable Code evaluated(Compiler compiler, Closure loop, Place place) {
    if (!loop.expr.is(Op.EXISTS) && !loop.expr.is(Op.FORALL)) {
      return null;
    }
    List<Expr> binders = Exprs.bindersOf(loop.expr);
    List<Closure> sets = Exprs.map(binders, binder -> new Closure(binder.arg(0), loop.scope));
    Set<Symbol> bound = Set.copyOf(Exprs.map(binders, Expr::symbol));
    if (sets.size() == 1
        || sets.stream().anyMatch(set -> !Collections.disjoint(set.expr.freeSymbols(), bound))
        || sets.stream().anyMatch(set -> set.uses().impure)) {
      return null;
    }
    List<Code> checks = new ArrayList<>();
    for (Closure set : sets) {
      if (mayFail(compiler, set)) {
        Code check = made(compiler, set, place);
        checks.add(
            set.uses().isConstant()
                ? Constant.of(check)
                : ifAnotherIsEmpty(compiler, set, sets, check, place));
      }
    }
    return checks.isEmpty() ? null : Compiler.junction(true, checks);
  }

  /** To test that a variable is a set, an action would have to read all of it. */
  private static boolean mayFail(Compiler compiler, Closure set) {
    Closure head = compiler.names.open(set);
    Expr form = head.expr.isBuiltin("DOMAIN") ? compiler.names.open(head.last()).expr : head.expr;
    return !form.is(Op.VARIABLE) && !form.is(Op.LOCAL);
  }

  private static Code made(Compiler compiler, Closure set, Place place) {
    if (compiler.sets.isLazy(set) && !SetCompiler.isNeverListed(compiler.names.open(set).expr)) {
      return compiler.sets.after(set, place, Constant.of(Ids.TRUE));
    }
    Code size = SetSizes.of(compiler, set, place);
    return (evaluation, frame) -> Ids.of(size.number(evaluation, frame) >= 0);
  }

  /** Otherwise the loops evaluate it, and no earlier than they need it. */
  private static Code ifAnotherIsEmpty(
      Compiler compiler, Closure set, List<Closure> sets, Code check, Place place) {
    List<Code> filled = new ArrayList<>();
    for (Closure other : sets) {
      if (other != set && !compiler.sets.isLazy(other)) {
        Code size = SetSizes.of(compiler, other, place);
        filled.add((evaluation, frame) -> Ids.of(size.number(evaluation, frame) > 0));
      }
    }
    return Compiler.junction(false, List.of(Compiler.junction(true, filled), check));
  }
}
