package tla.ipa.core.internal.analysis.slice;

import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** The elements of a set that have one tag. */
final class SetRestriction extends Restriction {
  SetRestriction(SliceRewriter rewriter, Partition partition) {
    super(rewriter, partition);
  }

  @Override
  Expr ofForm(Expr e, ModelValue tag, Bound bound) {
    Whole whole = slices.whole();
    if (whole.isSet() && e.is(Op.VARIABLE, whole.name())) {
      return slices.slice(tag, e);
    }
    if (Whole.isDomain(e) && whole.isEntries(e.last())) {
      Expr entries = rewriter.entries().of(e.last(), tag, bound);
      return entries == Slices.NO_ENTRIES ? Slices.NO_ELEMENTS : e.withLast(entries);
    }
    if (e.isBuiltin("\\union") || (e.is(Op.SET) && e.args().size() > 1)) {
      return ofParts(e, tag, bound);
    }
    if (e.isBuiltin("\\") || e.isBuiltin("\\intersect")) {
      return ofSome(e, tag, bound);
    }
    if (e.is(Op.FILTER) && whole.isIn(e.arg(0))) {
      return ofFilter(e, tag, bound);
    }
    Expr set = rewriter.rewrite(e, bound);
    Set<ModelValue> known = added(partition.ofSet(set, bound));
    if (!known.contains(tag)) {
      return Slices.NO_ELEMENTS;
    }
    return known.size() == 1 ? set : partition.part(set, tag);
  }

  private Expr ofParts(Expr e, ModelValue tag, Bound bound) {
    return Slices.union(
        Exprs.map(
            e.args(), part -> of(e.is(Op.SET) ? e.withArgs(List.of(part)) : part, tag, bound)));
  }

  private Expr ofSome(Expr e, ModelValue tag, Bound bound) {
    Expr left = of(e.arg(0), tag, bound);
    Expr right =
        slices.whole().isElements(e.last())
            ? of(e.last(), tag, bound)
            : rewriter.rewrite(e.last(), bound);
    Set<ModelValue> known = partition.ofSet(right, bound);
    if (left == Slices.NO_ELEMENTS || (known != null && !known.contains(tag))) {
      return e.isBuiltin("\\") ? left : Slices.NO_ELEMENTS;
    }
    return e.withArgs(List.of(left, right));
  }

  private Expr ofFilter(Expr e, ModelValue tag, Bound bound) {
    Expr domain = of(e.arg(0), tag, bound);
    if (domain == Slices.NO_ELEMENTS || partition.decides(e.last(), e.symbol(), tag, false)) {
      return Slices.NO_ELEMENTS;
    }
    return partition.decides(e.last(), e.symbol(), tag, true)
            || rewriter.holdsByTags(e.last(), bound.tagged(e.symbol(), Set.of(tag)))
        ? domain
        : rewriter.over(e, domain, tag, bound);
  }
}
