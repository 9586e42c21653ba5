package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Optional;
import tla.ipa.core.internal.analysis.LogCursor;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.language.spec.Spec;

/** The order in which a search of the whole spec expands its states. */
public enum SearchOrder {
  /** Level by level, in batches and on all workers. */
  ANY,
  /** One state at a time, the oldest first, as TLC does on one worker. */
  BREADTH_FIRST,
  /** One state at a time, the newest first. */
  DEPTH_FIRST;

  /** What the spec needs. The flag says that the user asks for depth first. */
  public static SearchOrder of(Spec spec, boolean depthFirst) {
    List<Expr> steps = Exprs.map(spec.constraints(), Condition::formula);
    steps.add(spec.next());
    Optional<History> history = spec.history();
    boolean followsLog = LogCursor.of(spec).isPresent();
    if (history.filter(known -> LogCursor.readsQueue(known.update())).isPresent()) {
      // TLC would read the queue after the step, and a history reads it during the step.
      return ANY;
    } else if (depthFirst || (followsLog && steps.stream().anyMatch(SearchOrder::exits))) {
      // A spec that stops at the first match of its log has no use for the other ways to match.
      return DEPTH_FIRST;
    }
    boolean watchesQueue =
        history.stream()
            .flatMap(known -> known.invariants().stream())
            .anyMatch(property -> LogCursor.readsQueue(property.formula()));
    return watchesQueue || (followsLog && !spec.postconditions().isEmpty()) ? BREADTH_FIRST : ANY;
  }

  private static boolean exits(Expr formula) {
    return Exprs.anyMatch(formula, e -> e.isBuiltin("TLCSet") && e.arg(0).is(Op.STRING, "exit"));
  }
}
