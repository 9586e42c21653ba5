package tla.ipa.core.internal.eval.compile;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/** Compiles functions, records and tuples: making them, applying them and changing them. */
final class FunctionCompiler {
  private final Compiler compiler;
  private final Selections selections;

  FunctionCompiler(Compiler compiler) {
    this.compiler = compiler;
    selections = new Selections(compiler);
  }

  Code compile(Closure closure, Place place) {
    switch (closure.expr.op()) {
      case TUPLE:
        return tuple(compiler.compileAll(closure.args(), place));
      case RECORD:
        return record(new Fields(compiler.values, closure), place);
      case APPLY:
        Closure field = compiler.tracing ? null : fieldOfBundle(closure, place);
        return field != null
            ? compiler.compile(field, place)
            : selections.of(
                closure.arg(0), List.of(compiler.compile(closure.last(), place)), place);
      case EXCEPT:
        return Except.of(compiler, closure, place);
      default:
        return compiler.cached(closure, "", place, inner -> listed(closure, inner));
    }
  }

  /**
   * For {@code s.log}, where s is a record that only bundles variables, that field. To make the
   * record would read them all, so that no cache would be hit. It is null for any other form.
   */
  private @Nullable Closure fieldOfBundle(Closure application, Place place) {
    Closure record = compiler.names.open(application.arg(0));
    Expr key = compiler.names.open(application.last()).expr;
    if (!record.expr.is(Op.RECORD) || !key.is(Op.STRING) || !isBundle(record, place)) {
      return null;
    }
    for (int i = 0; i < record.expr.args().size(); i += 2) {
      if (record.expr.arg(i).text().equals(key.text())) {
        return record.arg(i + 1);
      }
    }
    return null;
  }

  /** Whether it is made of variables and literals alone, and so cannot fail. */
  private boolean isBundle(Closure value, Place place) {
    Closure head = compiler.names.open(value);
    switch (head.expr.op()) {
      case RECORD:
      case TUPLE:
        return head.args().stream().allMatch(part -> isBundle(part, place));
      case VARIABLE:
        return place.current != null && !place.current.isInSlots();
      default:
        return head.expr.is(Op.STRING) || head.expr.is(Op.BOOLEAN);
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
    Code entry = selections.entry(function, (evaluation, frame) -> frame[key.slot], place);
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
}
