package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.action.ActionParts;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.type.Checks;

/**
 * A guard such as {@code crashes < MaxCrashes} is what makes a model finite, so a draft keeps it.
 */
final class BoundedCounters {
  private static final Set<String> COMPARISONS = Builtins.words("< > \\leq \\geq");
  private static final Set<Op> SEARCHES = Set.of(Op.EXISTS, Op.FORALL, Op.FILTER, Op.CHOOSE);

  private BoundedCounters() {}

  /** The variables that these actions bound. */
  static Set<String> of(List<Leaf> actions) {
    return variablesOf(boundsIn(actions).stream());
  }

  /** The variables whose bounds are a matter of the model. */
  static Set<String> ofModel(Program program) {
    return variablesOf(
        boundsIn(program.actions().leaves()).stream().filter(boundsOfModel(program)));
  }

  private static Set<String> variablesOf(Stream<Expr> guards) {
    return guards
        .flatMap(guard -> guard.facts().variables().keySet().stream())
        .collect(Collectors.toSet());
  }

  /** Gives an action the bounds of a model in which these counters may go further by so much. */
  static UnaryOperator<Expr> widening(Program program, Set<String> counters, int by) {
    Predicate<Expr> bound =
        boundsOfModel(program).and(guard -> counters.stream().anyMatch(guard.facts()::mentions));
    return action -> widened(action, bound, Exprs.number(by));
  }

  private static Expr widened(Expr e, Predicate<Expr> bound, Expr by) {
    if (ActionParts.sets(e)) {
      return ActionParts.mapBranches(e, branch -> widened(branch, bound, by));
    }
    return bound.test(e) ? Exprs.or(e, loosened(e, by)) : e;
  }

  private static Expr loosened(Expr e, Expr by) {
    if (e.facts().variables().isEmpty()) {
      return e;
    } else if (e.is(Op.BUILTIN) && COMPARISONS.contains(e.text())) {
      int larger = e.isBuiltin("<") || e.isBuiltin("\\leq") ? 1 : 0;
      return e.withArg(larger, Exprs.builtin("+", e.arg(larger), by));
    }
    return Substitution.canUnfold(e)
        ? loosened(Substitution.unfold(e), by)
        : e.mapArgs(arg -> loosened(arg, by));
  }

  /** The guards that another model may loosen: a variable's only bound, if it is no literal. */
  private static Predicate<Expr> boundsOfModel(Program program) {
    List<Expr> bounds = boundsIn(program.actions().leaves());
    return guard ->
        isBound(guard)
            && Exprs.anyMatch(guard, part -> part.is(Op.CONSTANT) || part.is(Op.CALL))
            && bounds.stream()
                .filter(
                    other ->
                        guard.facts().variables().keySet().stream()
                            .anyMatch(other.facts()::mentions))
                .allMatch(other -> Alike.are(other, guard));
  }

  private static List<Expr> boundsIn(List<Leaf> actions) {
    return actions.stream()
        .flatMap(action -> ActionParts.parts(Checks.removedFrom(action.body())).stream())
        .filter(BoundedCounters::isBound)
        .collect(Collectors.toList());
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
