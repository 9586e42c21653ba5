package tla.ipa.core.internal.action;

import java.util.Set;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Facts;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Substitution;

/** Reduces {@code ENABLED A} to the guards of A, so that it reads only those. */
final class Enabled {
  private Enabled() {}

  static Expr resolve(Expr e) {
    if (!e.facts().has(Facts.Trait.ENABLED)) {
      return e;
    }
    if (Substitution.canUnfold(e)) {
      return resolve(Substitution.unfold(e));
    }
    if (!e.is(Op.ENABLED) || !e.text().isEmpty()) {
      return e.mapArgs(Enabled::resolve);
    }
    Expr action = NormalForm.ofAction(e.last());
    Set<String> needed = Effects.of(action).allPrimedReads();
    Expr guards =
        Spine.mapWrites(action, write -> needed.contains(write.text()) ? write : Expr.TRUE);
    return guards.facts().isAction() ? e.withLast(guards) : guards;
  }
}
