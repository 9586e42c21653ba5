package tla.ipa.core.internal.analysis.slice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/** Rewrites an action; one that handles any element alike becomes one copy for each tag. */
final class GenericActions {
  private final SliceRewriter rewriter;
  private final Partition partition;
  private final Slices slices;

  GenericActions(SliceRewriter rewriter, Partition partition) {
    this.rewriter = rewriter;
    this.partition = partition;
    this.slices = partition.slices();
  }

  /** A step that is not complete is an error, so no copy may take it sooner than the action. */
  List<Leaf> rewrite(Leaf leaf, boolean complete) {
    Expr body = slices.whole().expanded(leaf.body());
    Map<ModelValue, Expr> copies = Map.of();
    boolean joint = leaf.slice().isEmpty() && complete && isTermination(body);
    if (leaf.slice().isEmpty()) {
      copies = joint ? terminations(body) : copies(body, Bound.NONE);
    }
    ImmutableLeaf original = ImmutableLeaf.copyOf(leaf);
    if (copies.isEmpty()) {
      return List.of(original.withBody(rewriter.rewrite(body, Bound.NONE)));
    }
    return Exprs.map(
        copies.entrySet(),
        copy ->
            original
                .withBody(copy.getValue())
                .withJoint(joint)
                .withSlice(slices.tagOf(slices.nameOf(copy.getKey())).map(slices::nameOf)));
  }

  /** Empty unless every step passes through a choice among all elements. */
  private Map<ModelValue, Expr> copies(Expr e, Bound bound) {
    if (!slices.whole().isIn(e)) {
      return Map.of();
    }
    if (e.is(Op.EXISTS) && isGeneric(e, bound)) {
      return byTag(e, bound);
    }
    for (int i = 0; i < e.args().size(); i++) {
      if (isPassedByAllSteps(e, i) && slices.whole().isIn(e.arg(i))) {
        Map<ModelValue, Expr> copies = copiesAt(e, i, bound);
        if (!copies.isEmpty()) {
          return copies;
        }
      }
    }
    return Map.of();
  }

  private Map<ModelValue, Expr> copiesAt(Expr e, int index, Bound bound) {
    Expr domain = e.is(Op.EXISTS) ? rewriter.domain(e, bound) : null;
    Map<ModelValue, Expr> copies =
        new LinkedHashMap<>(
            copies(e.arg(index), domain == null ? bound : bound.over(e.symbol(), domain)));
    if (!copies.isEmpty()) {
      Expr around =
          domain != null
              ? e.withArg(0, domain)
              : e.withArg(index, Expr.TRUE).mapArgs(arg -> rewriter.rewrite(arg, bound));
      copies.replaceAll((tag, copy) -> around.withArg(index, copy));
    }
    return copies;
  }

  private boolean isGeneric(Expr choice, Bound bound) {
    if (slices.whole().isElements(choice.arg(0))) {
      return rewriter.parts(choice, bound).containsKey(Partition.OTHER);
    }
    return partition.isOfIndices() && rewriter.indexClasses(choice).containsAll(slices.tags());
  }

  private Map<ModelValue, Expr> byTag(Expr choice, Bound bound) {
    Map<ModelValue, Expr> copies = rewriter.parts(choice, bound);
    copies.remove(Partition.OTHER);
    copies.replaceAll(
        (tag, domain) ->
            rewriter.over(
                choice.withLast(pruned(choice.last(), choice.symbol(), tag)), domain, tag, bound));
    return copies.isEmpty() ? Map.of(Partition.OTHER, Expr.FALSE) : copies;
  }

  /** Without the branches that are for other tags. */
  private Expr pruned(Expr e, Symbol element, ModelValue tag) {
    if (partition.decides(e, element, tag, false)) {
      return Expr.FALSE;
    }
    if (e.is(Op.IF) || (e.is(Op.CASE) && e.args().size() > 1)) {
      if (partition.decides(e.arg(0), element, tag, true)) {
        return pruned(e.arg(1), element, tag);
      }
      List<Expr> rest = e.args().subList(2, e.args().size());
      if (!rest.isEmpty() && partition.decides(e.arg(0), element, tag, false)) {
        return pruned(rest.size() == 1 ? rest.get(0) : e.withArgs(rest), element, tag);
      }
    }
    return ActionParts.mapBranches(e, branch -> pruned(branch, element, tag));
  }

  private static boolean isPassedByAllSteps(Expr e, int index) {
    return ActionParts.isBranch(e, index)
        && (e.is(Op.AND)
            || Partition.branches(e).stream().filter(b -> !b.is(Op.BOOLEAN, "FALSE")).count() == 1);
  }

  /** PlusCal's {@code (\A self \in ProcSet : pc[self] = "Done") /\ UNCHANGED vars}. */
  private boolean isTermination(Expr body) {
    if (!body.is(Op.AND) || !body.args().stream().skip(1).allMatch(this::onlyKeeps)) {
      return false;
    }
    Expr guard = body.arg(0);
    return guard.is(Op.FORALL)
        && rewriter.indexClasses(guard).size() > 1
        && guard.last().isBuiltin("=")
        && guard.last().last().is(Op.STRING)
        && guard.last().arg(0).is(Op.APPLY)
        && guard.last().arg(0).arg(0).is(Op.VARIABLE)
        && guard.last().arg(0).last().is(Op.LOCAL);
  }

  private boolean onlyKeeps(Expr e) {
    return e.is(Op.KEEP) || (e.is(Op.AND) && e.args().stream().allMatch(this::onlyKeeps));
  }

  /**
   * The step changes nothing, so it adds no behaviour if each copy waits for its own class only. It
   * does end a deadlock, so the copies count for that only together.
   */
  private Map<ModelValue, Expr> terminations(Expr body) {
    Expr guard = body.arg(0);
    Expr keeps = rewriter.rewrite(body.withArg(0, Expr.TRUE), Bound.NONE);
    Map<ModelValue, Expr> copies = rewriter.parts(guard, Bound.NONE);
    copies.replaceAll(
        (tag, domain) -> keeps.withArg(0, rewriter.over(guard, domain, tag, Bound.NONE)));
    return copies;
  }
}
