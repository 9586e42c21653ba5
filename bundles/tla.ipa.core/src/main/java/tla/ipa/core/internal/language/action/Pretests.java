package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.Tuples;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * Puts cheap tests before the costly parts of an action. A trace spec meets each state once, so no
 * cache spares it those parts.
 */
public final class Pretests {
  private Pretests() {}

  /**
   * Before each {@code \E}, the first guards of its body that do not mention its name. The action
   * has the same steps and the same errors.
   */
  public static Expr beforeLoops(Expr action) {
    return beforeLoops(
        action,
        loop -> {
          List<Expr> guards = new ArrayList<>();
          addFirstGuards(loop, Set.of(), guards);
          // The first of them only says that the set has an element.
          return guards.size() < 2
              ? Expr.TRUE
              : Expr.of(Op.IF, Exprs.and(guards), Expr.TRUE, Expr.FALSE);
        });
  }

  private static Expr beforeLoops(Expr action, UnaryOperator<Expr> testOf) {
    if (!action.facts().isAction() || !Exprs.anyMatch(action, e -> e.is(Op.EXISTS))) {
      return action;
    }
    Expr e = Substitution.head(action);
    Expr inner =
        ActionParts.isCompound(e)
            ? ActionParts.mapBranches(e, branch -> beforeLoops(branch, testOf))
            : action;
    return e.is(Op.EXISTS) ? Exprs.and(testOf.apply(e), inner) : inner;
  }

  /** Says whether the formula has no more to it than what was added. */
  private static boolean addFirstGuards(Expr formula, Set<Symbol> bound, List<Expr> guards) {
    if (isGuard(formula, bound)) {
      return guards.add(formula);
    }
    Expr e = Tuples.selectedIn(Substitution.head(formula));
    if (e.is(Op.EXISTS) && isGuard(e.arg(0), bound)) {
      guards.add(e.withLast(Expr.TRUE));
      addFirstGuards(e.last(), Sets.union(bound, e.symbols()), guards);
      return false;
    }
    return (e != formula && isGuard(e, bound))
        ? guards.add(e)
        : e.is(Op.AND) && e.args().stream().allMatch(part -> addFirstGuards(part, bound, guards));
  }

  private static boolean isGuard(Expr e, Set<Symbol> bound) {
    return !e.facts().isAction() && isFreeOf(e, bound);
  }

  private static boolean isFreeOf(Expr e, Set<Symbol> bound) {
    return !e.facts().has(Facts.Trait.IMPURE) && Collections.disjoint(e.freeSymbols(), bound);
  }

  /**
   * For a property {@code [A]_v}: a stutter is accepted first, and an alternative of A is tried
   * only on a step that changes nothing which it leaves unchanged. A {@code \E} is entered only if
   * the step meets what its body asks whatever is chosen. That passes over the errors in the
   * alternatives that cannot fit.
   */
  public static Expr beforeAlternatives(Expr property, Spec spec) {
    Expr box = Substitution.head(property);
    if (!box.is(Op.BOX_ACTION)) {
      return property;
    }
    Set<String> variables = new LinkedHashSet<>(Exprs.map(spec.variables(), StateVariable::name));
    List<Expr> alternatives = new ArrayList<>(List.of(Expr.of(Op.UNCHANGED, box.last())));
    try {
      for (Leaf leaf : Programs.actionsAsWritten(spec, box.arg(0))) {
        Expr keeps =
            ActionParts.mapWrites(
                NormalForm.ofAction(leaf.body()), write -> write.is(Op.KEEP) ? write : Expr.TRUE);
        Expr kept =
            Exprs.tupleOf(Sets.intersection(variables, ActionParts.alwaysSet(keeps, variables)));
        alternatives.add(
            Exprs.and(Expr.of(Op.UNCHANGED, kept), beforeLoops(leaf.body(), Pretests::necessary)));
      }
    } catch (UnsupportedSpecException tooLarge) {
      return property;
    }
    return Exprs.or(alternatives).at(property.position());
  }

  /** What a step of the loop must meet. It is TRUE where that cannot be evaluated. */
  private static Expr necessary(Expr loop) {
    Expr test = Exprs.and(neededBy(loop, Set.of()));
    Expr fails = Exprs.builtin(Builtins.FAILS, Substitution.operator(1, unused -> test));
    return test == Expr.TRUE ? test : Expr.of(Op.IF, fails, Expr.TRUE, test);
  }

  private static List<Expr> neededBy(Expr formula, Set<Symbol> bound) {
    Expr e = Tuples.selectedIn(Substitution.head(formula));
    if (e.is(Op.EXISTS)) {
      return neededBy(e.last(), Sets.union(bound, e.symbols()));
    } else if (e.is(Op.AND)) {
      return e.args().stream()
          .flatMap(part -> neededBy(part, bound).stream())
          .collect(Collectors.toList());
    } else if (isGuard(e, bound)) {
      return List.of(e);
    }
    Expr value =
        e.isBuiltin("=") && isFreeOf(e.arg(0), bound) ? Substitution.head(e.last()) : Expr.TRUE;
    return addedBy(value)
        .map(
            record ->
                List.of(
                    holdsOneLike(
                        value.isBuiltin("\\union") ? e.arg(0) : Exprs.builtin("DOMAIN", e.arg(0)),
                        record,
                        bound)))
        .orElse(List.of());
  }

  /** The record that a set, or the domain of a bag, is sure to hold, as after a message is sent. */
  private static Optional<Expr> addedBy(Expr value) {
    if (!value.isBuiltin("\\union") && !value.isBuiltin("\\oplus") && !value.isBuiltin("@@")) {
      return Optional.empty();
    }
    return value.args().stream()
        .map(Substitution::head)
        .map(side -> side.isBuiltin("SetToBag") ? Substitution.head(side.last()) : side)
        .filter(side -> (side.is(Op.SET) && !side.args().isEmpty()) || side.isBuiltin(":>"))
        .map(side -> Tuples.selectedIn(Substitution.head(side.arg(0))))
        .filter(element -> element.is(Op.RECORD))
        .findFirst();
  }

  /** Whether the set has a record with those of the fields that mention no bound name. */
  private static Expr holdsOneLike(Expr set, Expr record, Set<Symbol> bound) {
    Symbol found = Symbol.bound("found");
    List<Expr> tests = new ArrayList<>();
    for (int i = 0; i < record.args().size(); i += 2) {
      if (isFreeOf(record.arg(i + 1), bound)) {
        tests.add(Exprs.builtin("\\in", record.arg(i), Exprs.builtin("DOMAIN", Expr.local(found))));
        tests.add(
            Exprs.equal(Expr.of(Op.APPLY, Expr.local(found), record.arg(i)), record.arg(i + 1)));
      }
    }
    return Expr.binder(Op.EXISTS, found, set, Exprs.and(tests));
  }
}
