package tla.ipa.core.internal.search.liveness;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * The action of a WF or SF, with the ways to tell whether it is enabled and whether it is taken.
 */
final class FairAction {
  static final int BITS = 3;

  // Its places in a label. The first two differ only where ENABLED cannot be worked out.
  final int surelyEnabled;
  final int perhapsEnabled;
  final int taken;

  /**
   * Lists its steps, which answers both questions at once. Null if it does not set each variable.
   */
  volatile @Nullable CompiledAction steps;

  /** If it is made of some of the run's actions, their indices. Its steps are then known anyway. */
  @Nullable BitSet partsOfNext;

  /** Null if it cannot be compiled. */
  final @Nullable CompiledTest enabled;

  /** Its guards alone, which hold wherever it is enabled. */
  final CompiledTest guards;

  final CompiledTest isStep;
  final CompiledTest changesSubscript;

  /** Whether the subscript holds every variable, so that any change is a change of it. */
  final boolean seesAll;

  FairAction(Evaluator evaluator, List<String> variables, Expr fairness, int firstBit) {
    surelyEnabled = firstBit;
    perhapsEnabled = firstBit + 1;
    taken = firstBit + 2;
    Expr action = fairness.arg(0);
    Expr changes = Exprs.not(Expr.of(Op.UNCHANGED, fairness.arg(1)));
    boolean plain = fairness.last().text().isEmpty();
    steps = plain ? evaluator.actions(List.of(action), Set.of(), Obligation.Form.AS_WRITTEN) : null;
    enabled = testIfPossible(evaluator, fairness.last());
    guards = evaluator.test(guardsOf(action), false);
    isStep = evaluator.test(Exprs.and(changes, action), true);
    changesSubscript = evaluator.test(changes, true);
    seesAll = variablesIn(fairness.arg(1)).containsAll(variables);
  }

  private static @Nullable CompiledTest testIfPossible(Evaluator evaluator, Expr enabled) {
    try {
      return evaluator.test(enabled, false);
    } catch (UnsupportedSpecException e) {
      return null;
    }
  }

  private static Expr guardsOf(Expr action) {
    if (!action.facts().isAction()) {
      return action;
    }
    Expr e = Substitution.head(action);
    boolean opens =
        ActionParts.isCompound(e)
            && IntStream.range(0, e.args().size())
                .allMatch(i -> ActionParts.isBranch(e, i) || !e.arg(i).facts().isAction());
    return opens
        ? ActionParts.mapBranches(e, FairAction::guardsOf)
        : e.facts().isAction() ? Expr.TRUE : e;
  }

  private static Set<String> variablesIn(Expr subscript) {
    Expr e = Substitution.head(subscript);
    if (e.is(Op.VARIABLE)) {
      return Set.of(e.text());
    }
    return e.args().stream()
        .filter(part -> e.is(Op.TUPLE))
        .flatMap(part -> variablesIn(part).stream())
        .collect(Collectors.toSet());
  }
}
