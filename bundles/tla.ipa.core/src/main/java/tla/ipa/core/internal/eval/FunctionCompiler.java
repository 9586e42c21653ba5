package tla.ipa.core.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Compiles functions, records and tuples: making them, applying them and changing them. */
final class FunctionCompiler {
  private final Compiler compiler;

  FunctionCompiler(Compiler compiler) {
    this.compiler = compiler;
  }

  Code compile(Closure closure, Place place) {
    switch (closure.expr.op()) {
      case TUPLE:
        return tuple(compiler.compileAll(closure.args(), place));
      case RECORD:
        return record(new Fields(compiler.values, closure), place);
      case APPLY:
        return selection(closure.arg(0), List.of(compiler.compile(closure.last(), place)), place);
      case EXCEPT:
        return Except.of(compiler, closure, place);
      default:
        return compiler.cached(closure, "", place, inner -> listed(closure, inner));
    }
  }

  static Code tuple(List<Code> items) {
    Code[] all = items.toArray(new Code[0]);
    return (evaluation, frame) ->
        evaluation.values.tuple(SetCompiler.valuesOf(all, evaluation, frame));
  }

  /** The domain of a binder with a set for each name. */
  static Closure domainOf(Closure binder) {
    List<Expr> sets = binder.expr.args().subList(0, binder.expr.args().size() - 1);
    return new Closure(sets.size() == 1 ? sets.get(0) : Expr.of(Op.PRODUCT, sets), binder.scope);
  }

  /** The domain of a function that TLC does not list: a recursive one, or one on a lazy set. */
  Optional<Closure> statedDomain(Closure function) {
    Closure head = compiler.names.open(function);
    return isWrittenOut(head)
            && (head.expr.is(Op.RECURSIVE_FUNCTION) || compiler.sets.isLazy(domainOf(head)))
        ? Optional.of(domainOf(head))
        : Optional.empty();
  }

  static boolean isWrittenOut(Closure head) {
    return head.expr.is(Op.FUNCTION) || head.expr.is(Op.RECURSIVE_FUNCTION);
  }

  private Code record(Fields fields, Place place) {
    Code[] contents = compiler.compileAll(fields.contents, place).toArray(new Code[0]);
    return (evaluation, frame) -> {
      int[] results = new int[contents.length + 1];
      for (int i = 0; i < contents.length; i++) {
        results[i] = contents[i].value(evaluation, frame);
      }
      return evaluation.values.functions.on(fields.domain, results);
    };
  }

  private Code listed(Closure function, Place place) {
    Code domain = compiler.compile(domainOf(function), place);
    Local key = compiler.newLocal("", place.unit, false);
    Code entry = applied(function, (evaluation, frame) -> frame[key.slot], false, place);
    return (evaluation, frame) -> {
      int keys = domain.value(evaluation, frame);
      int[] results = new int[evaluation.values.sets.sizeOf(keys) + 1];
      evaluation.tick(results.length);
      for (int i = 0; i < results.length - 1; i++) {
        key.bind(frame, evaluation.values.child(keys, i));
        results[i] = entry.value(evaluation, frame);
      }
      return evaluation.values.functions.on(keys, results);
    };
  }

  /**
   * The value at a path of arguments. As in TLC, a function that is written out is evaluated only
   * where it is applied, and so is one that such a function, or an IF, gives.
   */
  private Code selection(Closure function, List<Code> path, Place place) {
    if (path.isEmpty()) {
      return compiler.compile(function, place);
    }
    Closure head = compiler.names.open(function);
    if (!mayStayFormula(head)) {
      return entries(compiler.compile(function, place), path);
    }
    List<Code> rest = path.subList(1, path.size());
    switch (head.expr.op()) {
      case FUNCTION:
        return entry(head, path.get(0), true, rest, place);
      case RECURSIVE_FUNCTION:
        Code entry = applied(head, path.get(0), true, place);
        return entries(
            rest.isEmpty() || !writesFunction(head.expr.last()) ? entry : leavingErrorsToTlc(entry),
            rest);
      case APPLY:
        List<Code> longer = new ArrayList<>(List.of(compiler.compile(head.last(), place)));
        longer.addAll(path);
        return selection(head.arg(0), longer, place);
      case IF:
      case CASE:
        return Conditional.of(compiler, head, place, branch -> selection(branch, path, place));
      default:
        return entries(leavingErrorsToTlc(compiler.compile(function, place)), path);
    }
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
        return head.expr.is(Op.CALL) && writesFunction(head.expr);
    }
  }

  private static boolean writesFunction(Expr e) {
    return Exprs.anyMatch(e, part -> part.is(Op.FUNCTION));
  }

  /** In a value that it selects from at once, TLC may never list a function or a set. */
  static Code leavingErrorsToTlc(Code code) {
    return (evaluation, frame) -> {
      try {
        return code.value(evaluation, frame);
      } catch (EvaluationException e) {
        throw leftToTlc(e);
      }
    };
  }

  static EvaluationException leftToTlc(EvaluationException error) {
    return EvaluationException.unsupported(
        "a function or set that TLC may not list, where " + error.getMessage());
  }

  private Code applied(Closure function, Code argument, boolean checked, Place place) {
    if (function.expr.is(Op.FUNCTION)) {
      return entry(function, argument, checked, List.of(), place);
    }
    Unit unit =
        compiler.unit(
            List.of(function.key(), "entry"),
            function.uses(),
            place,
            inner -> {
              Local key = compiler.newLocal("", inner.unit, false);
              inner.unit.addParameter(key);
              return entry(
                  function, (evaluation, frame) -> frame[key.slot], true, List.of(), inner);
            });
    return compiler.call(place, unit, List.of(argument));
  }

  private Code entry(
      Closure function, Code argument, boolean checked, List<Code> path, Place place) {
    Parameters parameters = new Parameters(compiler, function, place);
    Code body = selection(parameters.body, path, place);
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
}
