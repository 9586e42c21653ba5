package tla.ipa.core.internal.analysis.slice;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/** Turns a test of the whole variable, as in TypeOK, into the same test of each slice. */
final class TypeTests {
  private final SliceRewriter rewriter;
  private final Partition partition;
  private final Slices slices;

  TypeTests(SliceRewriter rewriter, Partition partition) {
    this.rewriter = rewriter;
    this.partition = partition;
    this.slices = partition.slices();
  }

  Optional<Expr> split(Expr e, Bound bound) {
    if (!e.is(Op.BUILTIN) || e.args().isEmpty() || Whole.hasEffect(e)) {
      return Optional.empty();
    }
    Expr value = e.arg(0);
    Expr type = Substitution.head(e.last());
    if (slices.whole().isElements(value)
        && (e.isBuiltin("\\subseteq") || (e.isBuiltin("\\in") && type.isBuiltin("SUBSET")))) {
      Expr rewritten = rewriter.rewrite(e.last(), bound);
      return each(tag -> e.withArgs(List.of(rewriter.elements().of(value, tag, bound), rewritten)));
    }
    if (slices.whole().isSet() || !value.is(Op.VARIABLE, slices.whole().name())) {
      return Optional.empty();
    }
    if (e.isBuiltin("IsABag")) {
      return each(tag -> e.withLast(slices.slice(tag, value)));
    }
    return e.isBuiltin("\\in") && hasKnownIndices(type, bound)
        ? each(tag -> e.withArgs(List.of(slices.slice(tag, value), part(type, tag, bound))))
        : Optional.empty();
  }

  private boolean hasKnownIndices(Expr type, Bound bound) {
    if (type.is(Op.FUNCTION_SET)) {
      return slices.whole().isElements(type.arg(0)) || partition.ofConstant(type.arg(0)) != null;
    }
    return type.is(Op.RECORD_SET)
        && IntStream.range(0, type.args().size() / 2)
            .allMatch(i -> partition.ofElement(type.arg(2 * i), bound) != null);
  }

  private Expr part(Expr type, ModelValue tag, Bound bound) {
    return type.is(Op.RECORD_SET)
        ? rewriter.entries().ofFields(type, tag, bound)
        : type.withArgs(
            List.of(
                rewriter.elements().of(type.arg(0), tag, bound),
                rewriter.rewrite(type.last(), bound)));
  }

  private Optional<Expr> each(Function<ModelValue, Expr> test) {
    return Optional.of(Exprs.and(Exprs.map(slices.tags(), test)));
  }
}
