package tla.ipa.core.internal.language.action;

import java.util.Set;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.type.Checks;

/**
 * Reduces {@code ENABLED A} to the guards of A and the checks of its writes, so that it reads only
 * those.
 */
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
        ActionParts.mapWrites(
            action, write -> needed.contains(write.text()) ? write : Checks.inPlaceOf(write));
    if (guards.facts().isAction() || guards.facts().has(Facts.Trait.ASSERTS)) {
      return e.withLast(guards);
    }
    // As a bare conjunct of an action, TLC would go on to try every disjunct after a true one.
    return guards.is(Op.BOOLEAN)
        ? guards
        : Expr.of(Op.IF, guards, Expr.TRUE, Expr.FALSE).at(e.position());
  }
}
