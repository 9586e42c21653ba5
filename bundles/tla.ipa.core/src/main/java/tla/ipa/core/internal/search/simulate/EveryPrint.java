package tla.ipa.core.internal.search.simulate;

import java.util.HashMap;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/**
 * Has each Print in a formula happen whenever it is evaluated. The evaluator takes a formula that
 * prints for a function of the state, and so would print once and then remember its value.
 */
final class EveryPrint {
  /** It is true, and nothing that contains it is remembered. */
  private static final Expr ANEW =
      Exprs.builtin("/=", Exprs.builtin("TLCGet", Exprs.string("level")), Exprs.number(-1));

  private final Map<Definition, Definition> rewritten = new HashMap<>();

  private static boolean isPrint(Expr e) {
    return e.isBuiltin("Print") || e.isBuiltin("PrintT");
  }

  Expr in(Expr formula) {
    return Exprs.anyMatch(formula, EveryPrint::isPrint) ? rewrite(formula) : formula;
  }

  private Expr rewrite(Expr e) {
    Expr changed = e.mapArgs(this::rewrite);
    if (isPrint(e)) {
      return Expr.of(Op.IF, ANEW, changed, Expr.FALSE).at(e.position());
    }
    return e.is(Op.CALL)
        ? Expr.call(rewrite(e.definition()), changed.args()).at(e.position())
        : changed;
  }

  private Definition rewrite(Definition old) {
    Definition known = rewritten.get(old);
    if (known == null) {
      boolean prints = Exprs.anyMatch(old.body(), EveryPrint::isPrint);
      known =
          prints ? new Definition(old.name(), old.parameters(), old.position(), old.extent()) : old;
      rewritten.put(old, known);
      if (prints) {
        known.define(rewrite(old.body()), old.isRecursive());
      }
    }
    return known;
  }
}
