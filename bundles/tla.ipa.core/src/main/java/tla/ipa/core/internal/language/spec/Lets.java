package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;

/** Nests the definitions of a LET one by one, so that only recursion shares a LET. */
final class Lets {
  private Lets() {}

  /** Leaves out the definitions that nothing uses. */
  static Expr nest(List<Symbol> symbols, List<Expr> values, Expr body) {
    Expr nested = body;
    int end = symbols.size();
    while (end > 0) {
      int start = end - 1;
      for (int i = start - 1; i >= 0; i--) {
        if (!Collections.disjoint(values.get(i).freeSymbols(), symbols.subList(start, end))) {
          start = i;
        }
      }
      List<Symbol> group = symbols.subList(start, end);
      if (!Collections.disjoint(nested.freeSymbols(), group)) {
        List<Expr> args = new ArrayList<>(values.subList(start, end));
        args.add(nested);
        nested = Expr.binder(Op.LET, group, args);
      }
      end = start;
    }
    return nested;
  }
}
