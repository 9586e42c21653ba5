package tla.ipa.core.internal.assist.draft;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Takes out of a drafted action the branches that say nothing. */
final class Branches {
  private Branches() {}

  /** A step that writes nothing needs no abstract step. */
  static Expr withoutIdle(Expr e) {
    if (!writes(e)) {
      return Expr.FALSE;
    } else if (e.is(Op.AND)) {
      long writers = e.args().stream().filter(Branches::writes).count();
      return writers > 1
          ? e
          : Exprs.and(Exprs.map(e.args(), part -> writes(part) ? withoutIdle(part) : part));
    }
    return withoutFalse(ActionParts.mapBranches(e, Branches::withoutIdle));
  }

  /**
   * Without the branches that are FALSE, and without an UNCHANGED of what no branch writes. The
   * choices that every step makes come first.
   */
  static Expr simplified(Expr action) {
    Expr pruned = pruned(action);
    Set<String> written = new HashSet<>();
    ActionParts.parts(pruned).stream()
        .filter(part -> part.is(Op.ASSIGN) || part.is(Op.OPAQUE))
        .forEach(write -> written.addAll(write.facts().primed().keySet()));
    Expr lean =
        ActionParts.mapWrites(pruned, write -> written.contains(write.text()) ? write : Expr.TRUE);
    return Block.join(Block.withChoicesFirst(Block.itemsOf(lean)), any -> false);
  }

  private static Expr pruned(Expr e) {
    return withoutFalse(ActionParts.mapBranches(e, Branches::pruned));
  }

  private static Expr withoutFalse(Expr e) {
    if (e.is(Op.OR)) {
      return Exprs.or(
          e.args().stream().filter(it -> it != Expr.FALSE).collect(Collectors.toList()));
    } else if (e.is(Op.AND) || e.is(Op.EXISTS)) {
      return e.args().contains(Expr.FALSE) ? Expr.FALSE : e;
    } else if (e.is(Op.IF) && e.arg(2) == Expr.FALSE) {
      return withoutFalse(Exprs.and(e.arg(0), e.arg(1)));
    } else if (e.is(Op.IF) && e.arg(1) == Expr.FALSE) {
      return Exprs.and(Exprs.not(e.arg(0)), e.arg(2));
    }
    return e;
  }

  private static boolean writes(Expr e) {
    return ActionParts.parts(e).stream().anyMatch(part -> part.is(Op.ASSIGN) || part.is(Op.OPAQUE));
  }
}
