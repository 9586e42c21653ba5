package tla.ipa.core.internal.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.expr.Expr;
import tla.ipa.core.internal.expr.Exprs;
import tla.ipa.core.internal.expr.Op;
import tla.ipa.core.internal.expr.Substitution;
import tla.ipa.core.internal.expr.Symbol;

/**
 * Finds where an action such as {@code \E s \in Server : A(s)} uses a function only at {@code s}.
 * Each instance of it can then be evaluated, and cached, on just its own entry of that function.
 */
final class Instances {
  private final List<Symbol> parameters = new ArrayList<>();
  private final List<Expr> domains = new ArrayList<>();
  private final Map<String, Set<Symbol>> indices = new LinkedHashMap<>();
  private final Expr step;

  Instances(Expr step) {
    this.step = step;
    for (Expr e = step;
        e.is(Op.AND) || isOverConstants(e);
        e = e.is(Op.AND) ? e.arg(0) : e.last()) {
      if (e.is(Op.EXISTS)) {
        parameters.add(e.symbol());
        domains.add(e.arg(0));
      }
    }
    for (String variable : step.facts().reads().keySet()) {
      Set<Symbol> used = new HashSet<>();
      if (!parameters.isEmpty()
          && isLocal(step, variable, used, new int[] {20_000})
          && !used.isEmpty()) {
        indices.put(variable, used);
      }
    }
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Symbol parameter = parameters.get(i);
      if (indices.values().stream().noneMatch(used -> used.contains(parameter))) {
        parameters.remove(i);
        domains.remove(i);
      }
    }
  }

  boolean isEmpty() {
    return parameters.isEmpty();
  }

  /** The set of all tuples of parameter values. */
  Expr all() {
    List<Expr> args = new ArrayList<>(domains);
    args.add(Expr.of(Op.TUPLE, Exprs.map(parameters, Expr::local)));
    return Expr.binder(Op.MAP, parameters, args);
  }

  /** The action for the one tuple of parameter values that the expression gives. */
  Expr actionFor(Expr tuple) {
    return pinned(step, tuple);
  }

  /** Which parameters index the variable; none if the action needs all of it. */
  int[] indicesOf(String variable) {
    return IntStream.range(0, parameters.size())
        .filter(i -> indices.getOrDefault(variable, Set.of()).contains(parameters.get(i)))
        .toArray();
  }

  private Expr pinned(Expr e, Expr tuple) {
    if (e.is(Op.AND)) {
      return e.withArg(0, pinned(e.arg(0), tuple));
    }
    if (!isOverConstants(e)) {
      return e;
    }
    int index = parameters.indexOf(e.symbol());
    Expr domain =
        index < 0 ? e.arg(0) : Expr.of(Op.SET, Expr.of(Op.APPLY, tuple, Exprs.number(index + 1)));
    return e.withArgs(List.of(domain, pinned(e.last(), tuple)));
  }

  private static boolean isOverConstants(Expr e) {
    return e.is(Op.EXISTS)
        && e.arg(0).freeSymbols().isEmpty()
        && e.arg(0).facts().variables().isEmpty();
  }

  /** Whether each mention is {@code v[p]}, {@code v'[p]} or {@code v' = [v EXCEPT ![p] = e]}. */
  private boolean isLocal(Expr e, String variable, Set<Symbol> used, int[] budget) {
    if (!e.facts().mentions(variable) || e.is(Op.KEEP)) {
      return true;
    }
    if (budget[0]-- < 0
        || e.is(Op.VARIABLE)
        || e.is(Op.OPAQUE)
        || e.is(Op.ENABLED)
        || rebindsParameter(e)) {
      return false;
    }
    if (Substitution.canUnfold(e)) {
      return isLocal(Substitution.unfold(e), variable, used, budget);
    }
    if (e.is(Op.ASSIGN, variable)) {
      return isUpdate(e.last(), variable, used, budget);
    }
    if (e.is(Op.APPLY)
        && (e.arg(0).is(Op.PRIME) ? e.arg(0).last() : e.arg(0)).is(Op.VARIABLE, variable)) {
      return isParameter(e.last(), used);
    }
    return !(e.is(Op.CALL) && e.definition().facts().mentions(variable))
        && e.args().stream().allMatch(arg -> isLocal(arg, variable, used, budget));
  }

  private boolean isUpdate(Expr value, String variable, Set<Symbol> used, int[] budget) {
    Expr e = Substitution.head(value);
    return e.is(Op.VARIABLE, variable)
        || (e.is(Op.EXCEPT)
            && isUpdate(e.arg(0), variable, used, budget)
            && isParameter(e.arg(1), used)
            && e.args().stream().skip(2).allMatch(arg -> isLocal(arg, variable, used, budget)));
  }

  private boolean isParameter(Expr index, Set<Symbol> used) {
    if (index.is(Op.LOCAL) && parameters.contains(index.symbol())) {
      used.add(index.symbol());
      return true;
    }
    return false;
  }

  /** The body of one definition can occur inside itself, with the same symbols. */
  private boolean rebindsParameter(Expr e) {
    return e.is(Op.EXISTS) && parameters.contains(e.symbol()) && !isOnSpine(e);
  }

  private boolean isOnSpine(Expr exists) {
    Expr e = step;
    while (e != exists && (e.is(Op.AND) || isOverConstants(e))) {
      e = e.is(Op.AND) ? e.arg(0) : e.last();
    }
    return e == exists;
  }
}
