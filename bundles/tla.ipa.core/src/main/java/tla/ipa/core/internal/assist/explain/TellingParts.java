package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** Finds the parts of a formula whose values tell a reader why it has its own. */
final class TellingParts {
  private static final int MOST = 12;

  private final Set<Symbol> known;
  private final Predicate<Expr> entered;
  private final List<Expr> found = new ArrayList<>();

  private TellingParts(Expr formula, boolean nested) {
    this(formula.freeSymbols(), term -> nested);
    collect(formula, true);
  }

  private TellingParts(Set<Symbol> known, Predicate<Expr> entered) {
    this.known = known;
    this.entered = entered;
  }

  /** The largest such as {@code state[s]} or {@code Len(log[s])}. */
  static List<Expr> in(Expr formula) {
    List<Expr> all = new TellingParts(formula, false).found;
    return all.subList(0, Math.min(all.size(), MOST));
  }

  /** Also those inside them. */
  static List<Expr> atAnyDepth(Expr formula) {
    return new TellingParts(formula, true).found;
  }

  /** Those that use only the known names, down to paths such as {@code log[s][1].term}. */
  static List<Expr> inside(Expr part, Set<Symbol> known) {
    TellingParts terms = new TellingParts(known, term -> !isPath(term));
    terms.collect(part, false);
    return terms.found;
  }

  /** Whether it is a variable or a name, or a part of one. */
  static boolean isPath(Expr e) {
    return e.is(Op.APPLY) || e.is(Op.PRIME)
        ? isPath(e.arg(0))
        : e.is(Op.VARIABLE) || (e.is(Op.LOCAL) && e.args().isEmpty());
  }

  /** The variables that a guard, or the set of a choice, reads. */
  static Set<String> variablesOf(Outcome obstacle) {
    Expr read = obstacle.kind == Part.Kind.CHOICE ? obstacle.part.arg(0) : obstacle.part;
    return new TreeSet<>(read.facts().variables().keySet());
  }

  private void collect(Expr e, boolean whole) {
    if (whole && e.is(Op.CALL) && Substitution.canUnfold(e)) {
      collect(Substitution.unfold(e), true);
      return;
    }
    if (isTerm(e) && known.containsAll(e.freeSymbols()) && !e.facts().has(Facts.Trait.INFINITE)) {
      found.add(e);
      if (!entered.test(e)) {
        return;
      }
    }
    if (!e.is(Op.PRIME) && !e.is(Op.ENABLED)) {
      e.args().forEach(arg -> collect(arg, false));
    }
  }

  private static boolean isTerm(Expr e) {
    switch (e.op()) {
      case VARIABLE:
      case APPLY:
      case PRIME:
      case CONSTANT:
      case CALL:
      case CHOOSE:
        return true;
      case LOCAL:
        return e.symbol().arity() == 0;
      default:
        return e.isBuiltin("Len") || e.isBuiltin("Cardinality") || e.isBuiltin("Head");
    }
  }
}
