package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;

/** Cuts a value down to the elements or entries of one tag, and writes that in terms of slices. */
abstract class Restriction {
  final SliceRewriter rewriter;
  final Partition partition;
  final Slices slices;

  Restriction(SliceRewriter rewriter, Partition partition) {
    this.rewriter = rewriter;
    this.partition = partition;
    this.slices = partition.slices();
  }

  /** Every tag that the value may add gets a slice, whichever is asked for. */
  final Expr of(Expr value, ModelValue tag, Bound bound) {
    Expr e = partition.head(value);
    if (e.is(Op.PRIME) && slices.whole().isIn(e)) {
      return e.withLast(of(e.last(), tag, bound));
    }
    return e.is(Op.IF) || e.is(Op.CASE) ? ofBranches(e, tag, bound) : ofForm(e, tag, bound);
  }

  abstract Expr ofForm(Expr e, ModelValue tag, Bound bound);

  /** A condition that makes no difference to this tag is left out, and with it what it reads. */
  private Expr ofBranches(Expr e, ModelValue tag, Bound bound) {
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < e.args().size(); i++) {
      args.add(
          ActionParts.isBranch(e, i)
              ? of(e.arg(i), tag, bound)
              : rewriter.rewrite(e.arg(i), bound));
    }
    Expr whole = e.withArgs(args);
    return withoutIdleConditions(e, whole);
  }

  /**
   * Takes a choice and one slice of it. If the conditions matter to no slice at all, they stay,
   * since they may fail.
   */
  static Expr withoutIdleConditions(Expr choice, Expr slice) {
    return hasOneOutcome(slice) && !hasOneOutcome(choice) ? slice.last() : slice;
  }

  private static boolean hasOneOutcome(Expr choice) {
    return Partition.branches(choice).stream().allMatch(branch -> Alike.are(branch, choice.last()));
  }

  /** The tags of something that a write adds. */
  final Set<ModelValue> added(@Nullable Set<ModelValue> known) {
    if (known == null) {
      throw new CannotSplit();
    }
    known.forEach(slices::add);
    return known;
  }
}
