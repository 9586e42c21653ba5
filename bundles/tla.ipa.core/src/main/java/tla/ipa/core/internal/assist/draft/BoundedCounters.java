package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * A guard such as {@code crashes < MaxCrashes} is what makes a model finite, so a draft keeps it.
 */
final class BoundedCounters {
  private static final Set<String> COMPARISONS = Builtins.words("< > \\leq \\geq");
  private static final Set<Op> SEARCHES = Set.of(Op.EXISTS, Op.FORALL, Op.FILTER, Op.CHOOSE);

  private BoundedCounters() {}

  static Set<String> of(Program program) {
    return program.actions().leaves().stream()
        .flatMap(action -> ActionParts.parts(action.body()).stream())
        .filter(BoundedCounters::isBound)
        .flatMap(guard -> guard.facts().variables().keySet().stream())
        .collect(Collectors.toSet());
  }

  private static boolean isBound(Expr guard) {
    if (guard.facts().variables().size() != 1
        || !guard.freeSymbols().isEmpty()
        || guard.facts().isAction()) {
      return false;
    }
    List<Expr> parts = new ArrayList<>();
    Exprs.walk(List.of(guard), parts::add);
    return parts.stream().anyMatch(e -> e.is(Op.BUILTIN) && COMPARISONS.contains(e.text()))
        && parts.stream().noneMatch(e -> SEARCHES.contains(e.op()));
  }
}
