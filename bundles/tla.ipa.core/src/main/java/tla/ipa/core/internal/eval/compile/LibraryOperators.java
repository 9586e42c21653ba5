package tla.ipa.core.internal.eval.compile;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.SequenceValues;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.library.LibraryFunctions;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.language.value.TlaValues;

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
        return items(call, place);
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
        return compiler.sets.recalled(
            operands(asUpstream(call), place), tuple -> applied(LibraryFunctions::compute, tuple));
      case Builtins.LOAD:
        return load(operands(call, place));
      case Builtins.ACT:
        return act(operands(call, place));
      case Builtins.FAILS:
        return fails(call.last(), place);
      case Builtins.TRACE:
        return trace(place);
      case Builtins.COUNTEREXAMPLE:
        return (evaluation, frame) ->
            ValueTrees.idOf(
                values,
                evaluation
                    .surroundings
                    .record(Builtins.COUNTEREXAMPLE)
                    .orElseGet(() -> TlaValues.parse("[state |-> {}, action |-> {}]")));
      case Builtins.CACHE:
        return cache(call, place);
      default:
        return null;
    }
  }

  private Code items(Closure call, Place place) {
    Closure set = call.last();
    if (!compiler.sets.hasOwnOrder(set)) {
      return compiler.sets.recalled(
          compiler.compile(set, place), listed -> inTurn(call.expr, values.sets.elements(listed)));
    }
    Listing listing = compiler.sets.inTlcsOrder(set, place);
    return (evaluation, frame) -> inTurn(call.expr, listing.elements(evaluation, frame));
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

  private int inTurn(Expr listing, int[] elements) {
    try {
      return inTurn(elements);
    } catch (SymmetryWatch.BrokenException e) {
      throw e.in(listing);
    }
  }

  private int inTurn(int[] elements) {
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

  /** Upstream's ToJsonObject makes an array of a sequence that is written as a function. */
  private Closure asUpstream(Closure call) {
    if (!call.expr.arg(0).is(Op.STRING, "ToJsonObject") || !call.expr.last().is(Op.TUPLE)) {
      return call;
    }
    Expr value = compiler.names.open(call.last().last()).expr;
    return value.is(Op.FUNCTION) || value.isBuiltin(":>") || value.isBuiltin("@@")
        ? new Closure(call.expr.withArg(0, Exprs.string("ToJson")), call.scope)
        : call;
  }

  private Code operands(Closure call, Place place) {
    return FunctionCompiler.tuple(compiler.compileAll(call.args(), place));
  }

  /** A file is read once, and again only after a side effect, which may have changed it. */
  private Code load(Code operands) {
    return (evaluation, frame) -> {
      int given = operands.value(evaluation, frame);
      return Kept.remembered(
          values,
          List.of(Builtins.LOAD, given, values.kept.getOrDefault(Builtins.ACT, 0)),
          () -> checked(same -> LoadedInputs.read(values, given), given));
    };
  }

  private Code act(Code operands) {
    return (evaluation, frame) -> {
      int given = operands.value(evaluation, frame);
      Surroundings.Effects effects = evaluation.surroundings.effects();
      Integer before = values.kept.get(List.of(Builtins.ACT, given));
      if (before != null && effects != Surroundings.Effects.CARRIED_OUT) {
        return before;
      }
      int result =
          applied(
              all -> {
                LibraryFunctions.requirePermission(all);
                if (effects == Surroundings.Effects.REFUSED) {
                  throw EvaluationException.unsupported(
                      "an operator that writes a file or starts a process");
                }
                return LibraryFunctions.act(all);
              },
              given);
      values.kept.merge(Builtins.ACT, 1, Integer::sum);
      values.kept.put(List.of(Builtins.ACT, given), result);
      return result;
    };
  }

  /** The states so far as a sequence of records. The last is the one that the formula is about. */
  private Code trace(Place place) {
    List<String> shown =
        compiler.variables.stream()
            .filter(name -> !name.startsWith(History.PREFIX))
            .collect(Collectors.toList());
    int[] names = shown.stream().mapToInt(values.atoms::string).toArray();
    int[] indices = shown.stream().mapToInt(compiler::indexOf).toArray();
    Code[] last =
        Exprs.map(shown, name -> compiler.variable(name, place.current, place))
            .toArray(new Code[0]);
    return (evaluation, frame) -> {
      int[] records = new int[Math.max(1, evaluation.level + place.level())];
      List<int[]> before =
          records.length == 1
              ? List.of()
              : evaluation
                  .surroundings
                  .behaviour(evaluation)
                  .orElseThrow(() -> EvaluationException.unsupported("Trace"));
      for (int i = 0; i < records.length - 1; i++) {
        int[] state = before.get(i);
        records[i] =
            values.functions.ofPairs(
                names, IntStream.of(indices).map(index -> state[index]).toArray());
      }
      records[records.length - 1] =
          values.functions.ofPairs(names, SetCompiler.valuesOf(last, evaluation, frame));
      return values.tuple(records);
    };
  }

  /** The caches have any other expression anyway. */
  private Code cache(Closure call, Place place) {
    Binding argument = call.scope.argument(call.expr.arg(0));
    Closure expression = argument instanceof Closure ? (Closure) argument : call.arg(0);
    Code code = compiler.compile(call.arg(0), place);
    // What it leaves in the registers, each evaluator needs of its own.
    Code key = compiler.compile(call.last(), place);
    Object owner = Names.isEvaluatedOnce(expression.expr) ? values : compiler;
    return expression.uses().impure && !expression.uses().dependsOnState()
        ? Kept.once(expression.expr.position(), owner, key, code)
        : code;
  }

  private int applied(Function<List<TlaValue>, TlaValue> function, int operands) {
    return checked(
        given ->
            ValueTrees.idOf(
                values, function.apply(ValueTrees.treeOf(values, given, false).children())),
        operands);
  }

  private int checked(IntUnaryOperator function, int operands) {
    values.symmetry.inspected(operands);
    try {
      return values.symmetry.inspected(function.applyAsInt(operands));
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
