package tla.ipa.core.internal.eval.compile;

import java.util.List;
import tla.ipa.core.internal.eval.memo.Term;
import tla.ipa.core.internal.eval.value.Arithmetic;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Compiles {@code Cardinality}. As in TLC, a set of a regular form is counted and not listed. */
final class SetSizes {
  private SetSizes() {}

  static Code of(Compiler compiler, Closure set, Place place) {
    Closure head = compiler.names.open(set);
    Expr form = head.expr;
    if (compiler.sets.isRange(head)) {
      List<Code> ends = compiler.compileAll(head.args(), place);
      return (evaluation, frame) -> {
        long low = ends.get(0).number(evaluation, frame);
        long size = Math.max(0, ends.get(1).number(evaluation, frame) - low + 1);
        return evaluation.values.number(Arithmetic.checked(size));
      };
    } else if (form.isBuiltin("SUBSET")) {
      return power(Constant.of(compiler.values.number(2)), of(compiler, head.last(), place));
    } else if (form.is(Op.FUNCTION_SET)) {
      return power(of(compiler, head.last(), place), of(compiler, head.arg(0), place));
    } else if (form.is(Op.PRODUCT) || form.is(Op.RECORD_SET)) {
      List<Closure> factors =
          form.is(Op.PRODUCT) ? head.args() : new Fields(compiler.values, head).contents;
      return product(Exprs.map(factors, factor -> of(compiler, factor, place)));
    }
    return Derived.of(Term.Kind.CARDINALITY, compiler.sets.finite(set, place));
  }

  private static Code power(Code base, Code exponent) {
    return (evaluation, frame) -> {
      int times = exponent.number(evaluation, frame);
      int factor = base.number(evaluation, frame);
      return evaluation.values.number(times == 0 ? 1 : Arithmetic.power(factor, times));
    };
  }

  private static Code product(List<Code> factors) {
    return (evaluation, frame) -> {
      int size = 1;
      for (Code factor : factors) {
        size = Arithmetic.checked((long) size * factor.number(evaluation, frame));
      }
      return evaluation.values.number(size);
    };
  }
}
