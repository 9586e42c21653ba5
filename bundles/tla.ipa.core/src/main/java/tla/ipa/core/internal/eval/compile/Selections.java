package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.List;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Compiles {@code f[a][b]}, the value at a path of arguments. As in TLC, a function that is written
 * out is evaluated only where it is applied, even if it lies inside another value.
 */
final class Selections {
  /** A recursion may ask for ever longer paths, each of which needs code of its own. */
  private static final int LONGEST_PATH = 4;

  private final Compiler compiler;

  /** While true, the code that is compiled runs only after a failure, and needs no quick way. */
  private boolean inFallback;

  Selections(Compiler compiler) {
    this.compiler = compiler;
  }

  Code of(Closure function, List<Code> path, Place place) {
    Closure head = path.isEmpty() ? function : compiler.names.open(function);
    if (path.isEmpty() || !mayStayFormula(head)) {
      return entries(compiler.compile(function, place), path);
    } else if (inFallback
        || FunctionCompiler.isWrittenOut(head)
        || isRowOfTable(function)
        || isRecursiveFunction(head)) {
      return exactly(head, path, place);
    }
    // The whole value is remembered, and so is quicker. Only its failure may not be TLC's.
    Code whole = entries(compiler.compile(function, place), path);
    inFallback = true;
    Code exact = exactly(head, path, place);
    inFallback = false;
    return (evaluation, frame) -> {
      try {
        return whole.value(evaluation, frame);
      } catch (EvaluationException e) {
        return exact.value(evaluation, frame);
      }
    };
  }

  /**
   * Whether it is f[i] for a recursive function of functions, whose entries may need each other.
   */
  private boolean isRowOfTable(Closure row) {
    Closure table = row;
    while (table.expr.is(Op.APPLY)) {
      table = table.arg(0);
    }
    Expr head = compiler.names.open(table).expr;
    return table != row && head.is(Op.RECURSIVE_FUNCTION) && givesFunction(head.last());
  }

  /** Whether it is a name that RECURSIVE declares, and that stands for a function. */
  private static boolean isRecursiveFunction(Closure head) {
    return head.expr.is(Op.CALL) && head.expr.args().isEmpty();
  }

  private static boolean givesFunction(Expr e) {
    if (e.is(Op.IF) || e.is(Op.CASE)) {
      return e.args().stream().anyMatch(Selections::givesFunction);
    }
    return e.is(Op.LET) ? givesFunction(e.last()) : e.is(Op.FUNCTION);
  }

  private Code exactly(Closure head, List<Code> path, Place place) {
    switch (head.expr.op()) {
      case FUNCTION:
        return inFunction(head, path, true, place);
      case RECURSIVE_FUNCTION:
        int lazy =
            (inFallback ? writesFunction(head.expr.last()) : givesFunction(head.expr.last()))
                    && path.size() <= LONGEST_PATH
                ? path.size()
                : 1;
        return entries(
            inRecursiveFunction(head, path.subList(0, lazy), place),
            path.subList(lazy, path.size()));
      case APPLY:
        List<Code> longer = new ArrayList<>(List.of(compiler.compile(head.last(), place)));
        longer.addAll(path);
        return of(head.arg(0), longer, place);
      case IF:
      case CASE:
        return Conditional.of(compiler, head, place, branch -> of(branch, path, place));
      default:
        return inParts(head, path, place);
    }
  }

  /** The value of a function that is written out, at a key of its domain. */
  Code entry(Closure function, Code key, Place place) {
    return function.expr.is(Op.FUNCTION)
        ? inFunction(function, List.of(key), false, place)
        : inRecursiveFunction(function, List.of(key), place);
  }

  private static Code entries(Code function, List<Code> path) {
    Code entry = function;
    for (Code argument : path) {
      entry = Derived.of(Term.Kind.ENTRY, entry, argument);
    }
    return entry;
  }

  /** Whether TLC may leave it, or a function or set inside it, unlisted where it is applied. */
  private boolean mayStayFormula(Closure head) {
    switch (head.expr.op()) {
      case FUNCTION:
      case RECURSIVE_FUNCTION:
        return true;
      case APPLY:
      case EXCEPT:
        return mayStayFormula(compiler.names.open(head.arg(0)));
      case IF:
      case CASE:
        return Conditional.branches(head).stream()
            .map(compiler.names::open)
            .anyMatch(this::mayStayFormula);
      case TUPLE:
      case RECORD:
        return head.args().stream()
            .map(compiler.names::open)
            .anyMatch(part -> mayStayFormula(part) || compiler.sets.isLazy(part));
      default:
        return head.expr.is(Op.CALL)
            && compiler.names.isRecursiveCall(head)
            && writesFunction(head.expr);
    }
  }

  private static boolean writesFunction(Expr e) {
    return Exprs.anyMatch(e, part -> part.is(Op.FUNCTION) || part.is(Op.RECURSIVE_FUNCTION));
  }

  private Code inFunction(Closure function, List<Code> path, boolean checked, Place place) {
    Parameters parameters = new Parameters(compiler, function, place);
    Code argument = path.get(0);
    Code body = of(parameters.body, path.subList(1, path.size()), place);
    return (evaluation, frame) -> {
      int key = argument.value(evaluation, frame);
      if (checked) {
        parameters.bindChecked(evaluation, frame, key);
      } else {
        parameters.bind(frame, key);
      }
      return body.value(evaluation, frame);
    };
  }

  private Code inRecursiveFunction(Closure function, List<Code> path, Place place) {
    Unit unit =
        compiler.unit(
            List.of(function.key(), path.size()),
            function.uses(),
            place,
            inner -> inFunction(function, parametersFor(path, inner.unit), true, inner));
    return compiler.call(place, unit, path);
  }

  private Code inRecursion(Closure use, List<Code> path, Place place) {
    Recursion call = compiler.names.recursion(use, argument -> false);
    List<Code> arguments = call.arguments(place);
    arguments.addAll(path);
    Unit unit =
        compiler.unit(
            List.of(call.key, path.size()),
            call.uses(),
            place,
            inner -> {
              List<Local> locals = call.newLocals(inner.unit);
              locals.forEach(inner.unit::addParameter);
              List<Code> keys = parametersFor(path, inner.unit);
              return compiler.names.nested(use, () -> of(call.body(locals), keys, inner));
            });
    return compiler.call(place, unit, arguments);
  }

  private List<Code> parametersFor(List<Code> path, Unit unit) {
    return Exprs.map(
        path,
        any -> {
          Local key = compiler.newLocal("", unit, false);
          unit.addParameter(key);
          return (evaluation, frame) -> frame[key.slot];
        });
  }

  private Code inParts(Closure head, List<Code> path, Place place) {
    if (head.expr.is(Op.CALL) && path.size() <= LONGEST_PATH) {
      return inRecursion(head, path, place);
    } else if (head.expr.is(Op.TUPLE) || head.expr.is(Op.RECORD)) {
      return inFields(head, path, place);
    } else if (head.expr.is(Op.EXCEPT) && path.size() >= head.expr.args().size() - 2) {
      return inExcept(head, path, place);
    }
    return entries(FunctionCompiler.leavingErrorsToTlc(compiler.compile(head, place)), path);
  }

  private Code inFields(Closure form, List<Code> path, Place place) {
    Fields fields = new Fields(compiler.values, form);
    Code made = making(form, place);
    Code index = fields.indexOf(path.get(0));
    List<Code> rests =
        Exprs.map(fields.contents, part -> of(part, path.subList(1, path.size()), place));
    return (evaluation, frame) -> {
      made.value(evaluation, frame);
      return rests.get(index.number(evaluation, frame)).value(evaluation, frame);
    };
  }

  private Code inExcept(Closure except, List<Code> path, Place place) {
    List<Expr> changed = except.expr.args().subList(1, except.expr.args().size() - 1);
    Expr old = except.expr.arg(0);
    List<Code> sameKeys = new ArrayList<>();
    for (Expr key : changed) {
      old = Expr.of(Op.APPLY, old, key);
      sameKeys.add(
          compiler.equality(
              path.get(sameKeys.size()), compiler.compile(new Closure(key, except.scope), place)));
    }
    Closure before = new Closure(old, except.scope);
    Closure replacement = except.body(before);
    Code made = FunctionCompiler.tuple(List.of(making(before, place), making(replacement, place)));
    Code isChanged = Compiler.junction(true, sameKeys);
    Code inReplacement = of(replacement, path.subList(changed.size(), path.size()), place);
    Code inOriginal = of(except.arg(0), path, place);
    return (evaluation, frame) -> {
      made.value(evaluation, frame);
      return (isChanged.holds(evaluation, frame) ? inReplacement : inOriginal)
          .value(evaluation, frame);
    };
  }

  /**
   * Evaluates as much as TLC does to make a value that it will apply, and so meets those errors.
   */
  private Code making(Closure value, Place place) {
    Closure head = compiler.names.open(value);
    if (FunctionCompiler.isWrittenOut(head) || !mayStayFormula(head)) {
      return compiler.sets.after(
          FunctionCompiler.isWrittenOut(head) ? FunctionCompiler.domainOf(head) : value,
          place,
          Constant.of(Ids.TRUE));
    } else if (head.expr.is(Op.TUPLE) || head.expr.is(Op.RECORD)) {
      return FunctionCompiler.tuple(Exprs.map(head.args(), part -> making(part, place)));
    } else if (head.expr.is(Op.IF) || head.expr.is(Op.CASE)) {
      return Conditional.of(compiler, head, place, branch -> making(branch, place));
    }
    Code whole = compiler.compile(value, place);
    return (evaluation, frame) -> {
      try {
        return whole.value(evaluation, frame);
      } catch (EvaluationException e) {
        if (e.isOfInfiniteSet()) {
          // It holds a function on an infinite set, of which TLC evaluates nothing yet.
          return Ids.TRUE;
        }
        throw FunctionCompiler.leftToTlc(e);
      }
    };
  }
}
