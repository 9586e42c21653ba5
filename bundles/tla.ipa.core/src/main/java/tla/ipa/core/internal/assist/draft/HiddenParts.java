package tla.ipa.core.internal.assist.draft;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/** Knows what a draft may not read, and finds the parts of an expression that do read it. */
final class HiddenParts {
  private static final Set<String> MEASURES = Builtins.words("Len Cardinality Head Tail DOMAIN");

  private final Set<String> readable;
  private final Set<Symbol> symbols = new HashSet<>();

  HiddenParts(Set<String> readable) {
    this.readable = readable;
  }

  /** The symbol is chosen from a set that the draft may not read. */
  void add(Symbol symbol) {
    symbols.add(symbol);
  }

  boolean occurIn(Expr e) {
    return occurIn(e, "");
  }

  /**
   * Replaces each part that reads something hidden, and can be evaluated on its own, by a stand-in.
   *
   * @param target the variable of a foreign write, whose shape must stay; otherwise empty
   */
  Expr replace(Expr e, String target, UnaryOperator<Expr> standIn) {
    return replace(e, target, e.freeSymbols(), standIn);
  }

  private Expr replace(Expr e, String target, Set<Symbol> outer, UnaryOperator<Expr> standIn) {
    if (!occurIn(e, target)) {
      return e;
    }
    boolean separable = outer.containsAll(e.freeSymbols()) && !e.facts().mentions(target);
    if (separable && (isAccess(e) || isIndivisible(e))) {
      return standIn.apply(e);
    }
    boolean opens = e.is(Op.LET) || (e.is(Op.CALL) && hasHiddenBody(e, target));
    return opens && Substitution.canUnfold(e)
        ? replace(Substitution.unfold(e), target, outer, standIn)
        : e.mapArgs(arg -> replace(arg, target, outer, standIn));
  }

  boolean occurIn(Expr e, String except) {
    return readsHidden(e.facts(), except) || !Collections.disjoint(e.freeSymbols(), symbols);
  }

  private boolean readsHidden(Facts facts, String except) {
    return facts.variables().keySet().stream()
        .anyMatch(variable -> !readable.contains(variable) && !variable.equals(except));
  }

  private boolean hasHiddenBody(Expr call, String except) {
    return readsHidden(call.definition().facts(), except);
  }

  /** As {@code m.term} or {@code Len(queue[p])}. */
  private boolean isAccess(Expr e) {
    if (e.is(Op.VARIABLE) || e.is(Op.LOCAL)) {
      return occurIn(e);
    }
    return (e.is(Op.APPLY) || e.is(Op.PRIME) || (e.is(Op.BUILTIN) && MEASURES.contains(e.text())))
        && isAccess(e.arg(0));
  }

  /** Its hidden parts are evaluated many times, or only under a condition. */
  private boolean isIndivisible(Expr e) {
    if (e.is(Op.CALL)) {
      return hasHiddenBody(e, "");
    }
    if (e.is(Op.IF) || e.is(Op.CASE) || e.is(Op.AND) || e.is(Op.OR) || e.isBuiltin("=>")) {
      return e.args().stream().skip(1).anyMatch(this::occurIn);
    }
    boolean quantifies =
        !e.symbols().isEmpty() && !e.is(Op.EXCEPT) && !e.is(Op.LET) && !e.is(Op.LAMBDA);
    return quantifies && (occurIn(e.arg(0)) || !e.is(Op.FUNCTION));
  }
}
