package tla.ipa.core.internal.eval.compile;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Compiles {@code RandomElement} and the module Randomization. They list no set of functions or of
 * subsets.
 */
final class RandomOperators {
  /** A set to draw from. */
  private static final class Pool {
    final double size;
    final ToIntFunction<SplittableRandom> draw;

    Pool(double size, ToIntFunction<SplittableRandom> draw) {
      this.size = size;
      this.draw = draw;
    }
  }

  private interface PoolCode {
    Pool pool(Evaluation evaluation, int[] frame);
  }

  private final Compiler compiler;
  private final Values values;

  RandomOperators(Compiler compiler) {
    this.compiler = compiler;
    values = compiler.values;
  }

  /** Null if it is none of them. */
  @Nullable Code compile(Closure call, Place place) {
    switch (call.expr.text()) {
      case "RandomElement":
        PoolCode set = poolOf(call.last(), place);
        return (evaluation, frame) -> {
          Pool pool = set.pool(evaluation, frame);
          if (pool.size == 0) {
            throw EvaluationException.error("RandomElement is applied to the empty set");
          }
          return pool.draw.applyAsInt(evaluation.random);
        };
      case "RandomSubset":
        Code count = compiler.compile(call.arg(0), place);
        PoolCode whole = poolOf(call.last(), place);
        return (evaluation, frame) ->
            subset(count.number(evaluation, frame), whole.pool(evaluation, frame), evaluation);
      case "RandomSetOfSubsets":
        return subsets(call, place);
      case "TestRandomSetOfSubsets":
        Code size = Derived.of(Term.Kind.CARDINALITY, subsets(call, place));
        return FunctionCompiler.tuple(Collections.nCopies(5, size));
      default:
        return null;
    }
  }

  /** So many elements, or all if there are fewer. */
  private int subset(int count, Pool pool, Evaluation evaluation) {
    int wanted = values.sets.checkedSize((long) Math.min(count, pool.size));
    Set<Integer> drawn = new HashSet<>();
    while (drawn.size() < wanted) {
      evaluation.tick(1);
      drawn.add(pool.draw.applyAsInt(evaluation.random));
    }
    return values.sets.of(drawn.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Draws k subsets, of n elements on average. Some may be the same. */
  private Code subsets(Closure call, Place place) {
    List<Code> args = compiler.compileAll(call.args(), place);
    return (evaluation, frame) -> {
      int count = args.get(0).number(evaluation, frame);
      int average = args.get(1).number(evaluation, frame);
      int set = args.get(2).value(evaluation, frame);
      int size = values.sets.sizeOf(set);
      if (count < 0 || count > Math.pow(2, size) || average < 0 || average > size) {
        throw EvaluationException.error(
            "a set of "
                + size
                + " elements has no "
                + count
                + " subsets of "
                + average
                + " elements on average");
      }
      int[] drawn = new int[values.sets.checkedSize(count)];
      evaluation.tick(count);
      Arrays.setAll(
          drawn, i -> values.sets.filter(set, any -> evaluation.random.nextInt(size) < average));
      return values.sets.of(drawn);
    };
  }

  private PoolCode poolOf(Closure set, Place place) {
    Closure head = compiler.names.open(set);
    if (head.expr.is(Op.FUNCTION_SET)) {
      Code domain = compiler.compile(head.arg(0), place);
      PoolCode range = poolOf(head.last(), place);
      return (evaluation, frame) -> {
        int keys = domain.value(evaluation, frame);
        return functions(
            keys, Collections.nCopies(values.sets.sizeOf(keys), range.pool(evaluation, frame)));
      };
    } else if (head.expr.is(Op.RECORD_SET)) {
      Fields fields = new Fields(values, head);
      return entries(fields.domain, fields.contents, place);
    } else if (head.expr.is(Op.PRODUCT)) {
      return entries(values.sets.interval(1, head.expr.args().size()), head.args(), place);
    } else if (head.expr.isBuiltin("SUBSET")) {
      Code base = compiler.compile(head.last(), place);
      return (evaluation, frame) -> {
        int all = base.value(evaluation, frame);
        return new Pool(
            Math.pow(2, values.sets.sizeOf(all)),
            random -> values.sets.filter(all, any -> random.nextBoolean()));
      };
    } else if (head.expr.isBuiltin("..")) {
      List<Code> ends = compiler.compileAll(head.args(), place);
      return (evaluation, frame) -> {
        int low = ends.get(0).number(evaluation, frame);
        long past = ends.get(1).number(evaluation, frame) + 1L;
        return new Pool(
            (double) Math.max(0, past - low),
            random -> values.number((int) random.nextLong(low, past)));
      };
    }
    Code listed = compiler.sets.finite(set, place);
    return (evaluation, frame) -> {
      int all = listed.value(evaluation, frame);
      int size = values.sets.sizeOf(all);
      return new Pool(size, random -> values.child(all, random.nextInt(size)));
    };
  }

  private PoolCode entries(int domain, List<Closure> ranges, Place place) {
    List<PoolCode> all = Exprs.map(ranges, range -> poolOf(range, place));
    return (evaluation, frame) ->
        functions(domain, Exprs.map(all, range -> range.pool(evaluation, frame)));
  }

  private Pool functions(int domain, List<Pool> ranges) {
    return new Pool(
        ranges.stream().mapToDouble(range -> range.size).reduce(1, (a, b) -> b == 0 ? 0 : a * b),
        random -> {
          int[] results = new int[ranges.size() + 1];
          for (int i = 0; i < ranges.size(); i++) {
            results[i] = ranges.get(i).draw.applyAsInt(random);
          }
          return values.functions.on(domain, results);
        });
  }
}
