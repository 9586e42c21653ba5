package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/** The entries of a function, such as a bag, whose indices have one tag. */
final class FunctionRestriction extends Restriction {
  private final BagCounts counts = new BagCounts();

  FunctionRestriction(SliceRewriter rewriter, Partition partition) {
    super(rewriter, partition);
  }

  boolean isExact() {
    return counts.slicesAreExact();
  }

  @Override
  Expr ofForm(Expr e, ModelValue tag, Bound bound) {
    if (e.is(Op.VARIABLE, slices.whole().name())) {
      return slices.slice(tag, e);
    }
    if (e.isBuiltin("EmptyBag") || (e.is(Op.TUPLE) && e.args().isEmpty())) {
      return Slices.NO_ENTRIES;
    }
    if (e.isBuiltin("SetToBag")) {
      Expr elements = rewriter.elements().of(e.last(), tag, bound);
      return elements == Slices.NO_ELEMENTS ? Slices.NO_ENTRIES : e.withLast(elements);
    }
    if (e.isBuiltin(":>")) {
      return ofEntry(e, tag, bound);
    }
    if (Whole.mergesFunctions(e)) {
      return ofMerge(e, tag, bound);
    }
    if (e.is(Op.FUNCTION) && e.symbols().size() == 1) {
      return ofConstructor(e, tag, bound);
    }
    if (e.is(Op.EXCEPT)) {
      return ofExcept(e, tag, bound);
    }
    if (e.is(Op.RECORD)) {
      counts.writtenFreely();
      return ofFields(e, tag, bound);
    }
    throw new CannotSplit();
  }

  /** Takes a record, or a set of records. */
  Expr ofFields(Expr e, ModelValue tag, Bound bound) {
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i += 2) {
      if (added(partition.ofElement(e.arg(i), bound)).contains(tag)) {
        args.addAll(List.of(e.arg(i), rewriter.rewrite(e.arg(i + 1), bound)));
      }
    }
    if (args.isEmpty()) {
      return e.is(Op.RECORD) ? Slices.NO_ENTRIES : Expr.of(Op.SET, Slices.NO_ENTRIES);
    }
    return e.withArgs(args);
  }

  private Expr ofEntry(Expr e, ModelValue tag, Bound bound) {
    Expr entry = e.mapArgs(arg -> rewriter.rewrite(arg, bound));
    Set<ModelValue> known = added(partition.ofElement(entry.arg(0), bound));
    counts.written(e.last());
    if (!known.contains(tag)) {
      return Slices.NO_ENTRIES;
    }
    return known.size() == 1
        ? entry
        : Expr.of(Op.IF, partition.test(entry.arg(0), tag), entry, Slices.NO_ENTRIES);
  }

  private Expr ofMerge(Expr e, ModelValue tag, Bound bound) {
    counts.merged(e);
    Expr left = of(e.arg(0), tag, bound);
    Expr right = of(e.arg(1), tag, bound);
    if (left == Slices.NO_ENTRIES) {
      return e.isBuiltin("\\ominus") ? left : right;
    }
    if (e.isBuiltin("@@") && partition.isOfIndices() && copiesEntries(left, right)) {
      return right;
    }
    return right == Slices.NO_ENTRIES ? left : e.withArgs(List.of(left, right));
  }

  /** As {@code k :> f[k]} does, for a slice {@code f}. */
  private static boolean copiesEntries(Expr entries, Expr slice) {
    if (entries.isBuiltin("@@")) {
      return entries.args().stream().allMatch(part -> copiesEntries(part, slice));
    }
    return slice.is(Op.VARIABLE)
        && entries.isBuiltin(":>")
        && entries.arg(0).is(Op.STRING)
        && Alike.are(entries.last(), Expr.of(Op.APPLY, slice, entries.arg(0)));
  }

  private Expr ofConstructor(Expr e, ModelValue tag, Bound bound) {
    Expr domain = rewriter.elements().of(e.arg(0), tag, bound);
    if (domain == Slices.NO_ELEMENTS) {
      return Slices.NO_ENTRIES;
    }
    counts.written(e.last());
    Expr function = rewriter.over(e, domain, tag, bound);
    return KeptEntries.copiesItsDomain(partition, function, tag, bound) ? domain.last() : function;
  }

  private Expr ofExcept(Expr e, ModelValue tag, Bound bound) {
    counts.writtenFreely();
    Expr before = of(e.arg(0), tag, bound);
    Expr index = rewriter.rewrite(e.arg(1), bound);
    Set<ModelValue> known = partition.ofElement(index, bound);
    if (known == null) {
      rewriter.unconfined(e);
    }
    if (known == null || !known.contains(tag) || before == Slices.NO_ENTRIES) {
      return before;
    }
    List<Expr> args = new ArrayList<>(List.of(before, index));
    e.args().stream().skip(2).forEach(arg -> args.add(rewriter.rewrite(arg, bound)));
    Expr after = e.withArgs(args);
    return known.size() == 1 ? after : Expr.of(Op.IF, partition.test(index, tag), after, before);
  }
}
