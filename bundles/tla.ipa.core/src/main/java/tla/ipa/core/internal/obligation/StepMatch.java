package tla.ipa.core.internal.obligation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tla.ipa.core.internal.analysis.ActionModule;
import tla.ipa.core.internal.analysis.Counterparts;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.action.Abstraction;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * The conjunct after each concrete action of C_i: its step is a stutter, or a step of the module's
 * own abstraction with the same foreign writes. It sets the declared variables and MATCHED.
 */
final class StepMatch {
  /** FALSE in a state that a step, or Init, reached without a match. No user can name it. */
  static final String MATCHED = "ipa.matched";

  private final ActionModule module;
  private final Tracking tracking;
  private final Observer observer;
  private final Set<String> described;
  private final Set<String> declared;
  private final Map<Leaf, Expr> abstractActions = new LinkedHashMap<>();
  private final boolean setsDeclared;

  StepMatch(
      ActionModule module,
      Abstraction abstraction,
      Tracking tracking,
      Set<String> described,
      Shapes shapes,
      Observer observer) {
    this.module = module;
    this.tracking = tracking;
    this.observer = observer;
    this.described = described;
    this.declared = tracking.program().declaredNames();
    List<Leaf> leaves = abstraction.actions().leaves();
    this.setsDeclared =
        leaves.stream()
            .anyMatch(leaf -> !Collections.disjoint(leaf.effects().writes().keySet(), declared));
    Set<String> compared = Sets.union(Sets.union(tracking.kept(), described), declared);
    for (Leaf leaf : leaves) {
      Expr action =
          Projection.describing(
              Projection.keepingTheRest(Projection.onto(leaf.body(), compared), compared),
              described,
              shapes);
      // TLC warns whenever an UNCHANGED meets a variable that has changed.
      Expr test =
          ActionParts.mapWrites(
              action,
              write ->
                  write.is(Op.KEEP)
                      ? Exprs.assign(write.text(), Exprs.variable(write.text()))
                      : write);
      abstractActions.put(
          leaf, Expr.call(Definition.ours("IpaMatch_" + leaf.name(), List.of(), test), List.of()));
    }
  }

  Expr after(Leaf concrete) {
    Expr stutter = Exprs.and(isStutter(concrete), observer.observe(module.name(), concrete, null));
    List<String> mapped = module.actionMap().get(concrete.name());
    List<Leaf> candidates = Counterparts.rank(concrete, List.copyOf(abstractActions.keySet()));
    if (mapped != null) {
      candidates.removeIf(candidate -> !mapped.contains(candidate.name()));
    }
    boolean alwaysStutters = isStutter(concrete) == Expr.TRUE;
    if (candidates.isEmpty() || (alwaysStutters && mapped == null)) {
      return outcome(stutter);
    }
    List<Expr> matches =
        Exprs.map(
            candidates,
            candidate ->
                Exprs.and(testOf(candidate), observer.observe(module.name(), concrete, candidate)));
    if (!setsDeclared) {
      return outcome(
          mapped == null
              ? Exprs.or(stutter, Exprs.or(matches))
              : Exprs.or(Exprs.or(matches), stutter));
    }
    List<Expr> branches =
        Exprs.map(matches, match -> Exprs.and(match, Exprs.assign(MATCHED, Expr.TRUE)));
    branches.add(Exprs.and(noneMatches(candidates), outcome(stutter)));
    return mapped == null
        ? Expr.of(Op.IF, stutter, outcome(Expr.TRUE), Exprs.or(branches))
        : Exprs.or(branches);
  }

  private Expr outcome(Expr matched) {
    return Exprs.and(Projection.keeping(declared), Exprs.assign(MATCHED, matched));
  }

  private Expr isStutter(Leaf concrete) {
    List<Expr> tests = new ArrayList<>();
    for (String written : concrete.effects().writes().keySet()) {
      if (described.contains(written)) {
        tests.add(Exprs.equal(Exprs.next(written), Projection.NO_WRITE));
      } else if (tracking.kept().contains(written)) {
        tests.add(Exprs.equal(Exprs.next(written), Exprs.variable(written)));
      }
    }
    return Exprs.and(tests);
  }

  /** ENABLED starts from no next state at all, so the concrete step's values are handed in. */
  private Expr noneMatches(List<Leaf> candidates) {
    Map<Symbol, String> values = new LinkedHashMap<>();
    Sets.union(tracking.kept(), described)
        .forEach(variable -> values.put(Symbol.bound("next " + variable), variable));
    List<Expr> step = new ArrayList<>();
    values.forEach((value, variable) -> step.add(Exprs.assign(variable, Expr.local(value))));
    step.add(Exprs.or(Exprs.map(candidates, this::testOf)));
    Expr none = Exprs.not(Expr.of(Op.ENABLED, Exprs.and(step)));
    for (Map.Entry<Symbol, String> value : values.entrySet()) {
      none =
          Expr.binder(
              Op.EXISTS, value.getKey(), Expr.of(Op.SET, Exprs.next(value.getValue())), none);
    }
    return none;
  }

  private Expr testOf(Leaf abstractAction) {
    return Objects.requireNonNull(abstractActions.get(abstractAction));
  }
}
