package tla.ipa.core.internal.search.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;

/**
 * For a part of Next such as {@code \E m \in net : m.type = "Vote" /\ s = m.to /\ ...}, the values
 * of {@code s} for which it may have a step. One pass over the messages then serves all the actions
 * that TLC makes of the part, where each would otherwise make its own.
 */
final class Addressees {
  /** A set of tuples, with an item for each of the names that it decides. */
  final Expr formula;

  /** The indices of those among the part's names. */
  final List<Integer> names;

  private Addressees(Expr formula, List<Integer> names) {
    this.formula = formula;
    this.names = names;
  }

  /** It goes by the leading tests that use none of the names, or equate one with a value. */
  static Optional<Addressees> of(Expr part, List<Symbol> names) {
    Expr loop = Substitution.head(part);
    if (!loop.is(Op.EXISTS) || !isPlain(loop.arg(0), names)) {
      return Optional.empty();
    }
    List<Expr> tests = new ArrayList<>();
    Map<Integer, Expr> decided = new LinkedHashMap<>();
    Deque<Expr> rest = new ArrayDeque<>(List.of(loop.last()));
    while (!rest.isEmpty()) {
      Expr next = Substitution.head(rest.pop());
      if (isPlain(next, names)) {
        tests.add(next);
      } else if (next.is(Op.AND)) {
        for (int i = next.args().size() - 1; i >= 0; i--) {
          rest.push(next.arg(i));
        }
      } else if (!next.isBuiltin("=")
          || !(decides(next.arg(0), next.last(), names, decided)
              || decides(next.last(), next.arg(0), names, decided))) {
        break;
      }
    }
    Expr passing = Expr.binder(Op.FILTER, loop.symbol(), loop.arg(0), Exprs.and(tests));
    Expr tuple = Expr.of(Op.TUPLE, List.copyOf(decided.values()));
    return decided.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Addressees(
                Expr.binder(Op.MAP, loop.symbol(), passing, tuple), List.copyOf(decided.keySet())));
  }

  private static boolean decides(
      Expr name, Expr value, List<Symbol> names, Map<Integer, Expr> decided) {
    int index = name.is(Op.LOCAL) ? names.indexOf(name.symbol()) : -1;
    return index >= 0 && isPlain(value, names) && decided.putIfAbsent(index, value) == null;
  }

  private static boolean isPlain(Expr e, List<Symbol> names) {
    return !e.facts().isAction()
        && !e.facts().has(Facts.Trait.IMPURE)
        && Collections.disjoint(e.freeSymbols(), names);
  }
}
