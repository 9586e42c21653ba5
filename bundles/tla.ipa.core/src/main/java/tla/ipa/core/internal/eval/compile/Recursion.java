package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * One call of a recursive operator. Its body is compiled once for all values of the arguments that
 * are passed as values. The others are passed by name: operators, and what a value cannot stand
 * for.
 */
final class Recursion {
  /** Equal for calls that can share the compiled body. */
  final Object key;

  private final Compiler compiler;
  private final Expr body;
  private final Scope scope;
  private final List<Symbol> byValue = new ArrayList<>();
  private final List<Closure> arguments = new ArrayList<>();

  /** An argument through which the call may give a variable its value is passed by name. */
  Recursion(Compiler compiler, Closure use, Closure operator, Predicate<Closure> maySet) {
    this.compiler = compiler;
    List<Symbol> parameters = use.expr.args().isEmpty() ? List.of() : operator.expr.symbols();
    body = parameters.isEmpty() ? operator.expr : operator.expr.last();

    List<Symbol> byName = new ArrayList<>();
    List<Binding> meanings = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Symbol parameter = parameters.get(i);
      Closure argument = use.arg(i);

      boolean needsName =
          parameter.arity() == 0 && (maySet.test(argument) || compiler.sets.isLazy(argument));
      if (parameter.arity() > 0 || (needsName && isPassedOn(use.expr, parameter, i))) {
        byName.add(parameter);
        meanings.add(use.scope.argument(argument.expr));
      } else {
        byValue.add(parameter);
        arguments.add(argument);
      }
    }
    scope = operator.scope.with(byName, meanings);
    key = List.of(operator, byName, meanings);
  }

  /** Whether the recursion hands the parameter on as it is, in each call that the body makes. */
  private boolean isPassedOn(Expr use, Symbol parameter, int index) {
    return !Exprs.anyMatch(
        body,
        e ->
            callsSame(e, use)
                && !(e.arg(index).is(Op.LOCAL) && e.arg(index).symbol() == parameter));
  }

  private static boolean callsSame(Expr e, Expr use) {
    return e.is(use.op())
        && (e.is(Op.CALL) ? e.definition() == use.definition() : e.symbol() == use.symbol());
  }

  Uses uses() {
    return Uses.of(body, scope, byValue);
  }

  List<Local> newLocals(Unit owner) {
    return Exprs.map(byValue, symbol -> compiler.newLocal(symbol.name(), owner, false));
  }

  Closure body(List<Local> locals) {
    return new Closure(body, scope.with(byValue, locals));
  }

  /** Those that are passed as values. */
  List<Code> arguments(Place place) {
    return Exprs.map(arguments, argument -> orFailed(compiler.compile(argument, place)));
  }

  /** TLC evaluates an argument only when it is needed, so a failure must wait until then. */
  private static Code orFailed(Code argument) {
    return (evaluation, frame) -> {
      try {
        return argument.value(evaluation, frame);
      } catch (EvaluationException e) {
        evaluation.noteFailedArgument(e);
        return Term.FAILED;
      }
    };
  }
}
