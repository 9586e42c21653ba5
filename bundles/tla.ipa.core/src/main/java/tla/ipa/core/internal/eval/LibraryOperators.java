package tla.ipa.core.internal.eval;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.library.LibraryFunctions;

/** Compiles the operators that the bundled modules are built on. */
final class LibraryOperators {
  private final Compiler compiler;
  private final Values values;

  LibraryOperators(Compiler compiler) {
    this.compiler = compiler;
    values = compiler.values;
  }

  /** Null if it is none of them. */
  @Nullable Code compile(Closure call, Place place) {
    switch (call.expr.text()) {
      case Builtins.ITEMS:
        return items(call.last(), place);
      case Builtins.KEYS:
        return keys(call.last(), place);
      case Builtins.SUBSETS:
        return compiler.sets.recalled(
            compiler.compile(call.last(), place),
            compiler.compile(call.arg(0), place),
            (set, size) -> values.sets.subsets(set, values.intOf(size)));
      case Builtins.SUM:
        return compiler.sets.recalled(compiler.compile(call.last(), place), this::sum);
      case Builtins.BITS:
        List<Code> sides = compiler.compileAll(call.args(), place);
        return (evaluation, frame) ->
            values.number(
                sides.get(0).number(evaluation, frame) & sides.get(1).number(evaluation, frame));
      case Builtins.FOLD:
        return compiler.cached(call, "", place, inner -> fold(call, inner));
      case Builtins.COMPUTE:
        return remembered(call, place, LibraryFunctions::compute);
      case Builtins.LOAD:
        return remembered(call, place, LibraryFunctions::load);
      case Builtins.ACT:
        return act(operands(call, place));
      case Builtins.FAILS:
        return fails(call.last(), place);
      case Builtins.TRACE:
        return (evaluation, frame) ->
            evaluation
                .surroundings
                .trace()
                .orElseThrow(() -> EvaluationException.unsupported("Trace"));
      default:
        return null;
    }
  }

  private Code items(Closure set, Place place) {
    if (!compiler.sets.hasOwnOrder(set)) {
      return compiler.sets.recalled(
          compiler.compile(set, place), listed -> inTurn(values.sets.elements(listed)));
    }
    Listing listing = compiler.sets.inTlcsOrder(set, place);
    return (evaluation, frame) -> inTurn(listing.elements(evaluation, frame));
  }

  /** TLC joins functions key by key, and sorts the keys only once it stores the result. */
  private Code keys(Closure function, Place place) {
    Closure head = compiler.names.openAfresh(function);
    if (head.expr.is(Op.IF)) {
      return Conditional.of(compiler, head, place, branch -> keys(branch, place));
    }
    // What a bundled module joins, upstream makes in one piece.
    if (head.expr.position() == null
        || !(head.expr.isBuiltin("@@") || head.expr.isBuiltin("\\oplus"))) {
      return sortedKeys(head, place);
    }
    return compiler.sets.recalled(
        keys(head.arg(0), place),
        keys(head.last(), place),
        (left, right) ->
            values.tuple(
                IntStream.of(values.children(SequenceValues.concatenate(values, left, right)))
                    .distinct()
                    .toArray()));
  }

  private Code sortedKeys(Closure function, Place place) {
    return compiler.sets.recalled(
        compiler.compile(function, place),
        table -> inTurn(values.children(values.functions.domain(table))));
  }

  private int inTurn(int[] elements) {
    if (elements.length > 1
        && IntStream.of(elements).filter(values.order::isUncertain).count() > 1) {
      throw EvaluationException.unsupported("the order of strings that are built");
    }
    for (int i = 1; i < elements.length; i++) {
      values.symmetry.ordered(elements[i - 1], elements[i]);
    }
    return values.tuple(elements);
  }

  private int sum(int function) {
    values.functions.sizeOf(function);
    return values.number(
        Arithmetic.checked(IntStream.of(values.children(function)).mapToLong(values::intOf).sum()));
  }

  private Code fold(Closure call, Place place) {
    Code start = compiler.compile(call.arg(1), place);
    Code items = compiler.compile(call.last(), place);
    Local soFar = compiler.loops.localOf(call.arg(0), 0, place);
    Local item = compiler.loops.localOf(call.arg(0), 1, place);
    Code step = compiler.compile(compiler.names.applied(call.arg(0), soFar, item), place);
    return (evaluation, frame) -> {
      int[] all = SequenceValues.items(values, items.value(evaluation, frame));
      int result = start.value(evaluation, frame);
      evaluation.tick(all.length);
      for (int next : all) {
        soFar.bind(frame, result);
        item.bind(frame, next);
        result = step.value(evaluation, frame);
      }
      return result;
    };
  }

  private Code operands(Closure call, Place place) {
    return FunctionCompiler.tuple(compiler.compileAll(call.args(), place));
  }

  private Code remembered(Closure call, Place place, Function<List<TlaValue>, TlaValue> function) {
    return compiler.sets.recalled(operands(call, place), tuple -> applied(function, tuple));
  }

  /** Our engine may evaluate a formula twice or never, so only TLC can have its effects. */
  private Code act(Code operands) {
    return (evaluation, frame) ->
        applied(
            given -> {
              LibraryFunctions.requirePermission(given);
              if (!evaluation.surroundings.evaluatesOnce()) {
                throw EvaluationException.unsupported(
                    "an operator that writes a file or starts a process");
              }
              return LibraryFunctions.act(given);
            },
            operands.value(evaluation, frame));
  }

  private int applied(Function<List<TlaValue>, TlaValue> function, int operands) {
    values.symmetry.inspected(operands);
    try {
      return values.symmetry.inspected(
          ValueTrees.idOf(
              values, function.apply(ValueTrees.treeOf(values, operands, false).children())));
    } catch (IllegalArgumentException e) {
      throw EvaluationException.error(String.valueOf(e.getMessage()));
    }
  }

  private Code fails(Closure operator, Place place) {
    Local unused = compiler.loops.localOf(operator, 0, place);
    Code attempt = compiler.compile(compiler.names.applied(operator, unused), place);
    return (evaluation, frame) -> {
      try {
        attempt.value(evaluation, frame);
        return Ids.FALSE;
      } catch (EvaluationException e) {
        if (e.kind() == EvaluationException.Kind.UNSUPPORTED) {
          throw e;
        }
        return Ids.TRUE;
      }
    };
  }
}
