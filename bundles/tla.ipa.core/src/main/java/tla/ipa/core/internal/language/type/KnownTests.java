package tla.ipa.core.internal.language.type;

import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;

/** Decides the IFs of a value by the guards that came before it. */
final class KnownTests {
  /**
   * For each comparison, the one that is its negation, and the one that is the same turned round.
   */
  private static final Map<String, List<String>> RELATED =
      Map.of(
          "=", List.of("/=", "="),
          "/=", List.of("=", "/="),
          "<", List.of("\\geq", ">"),
          ">", List.of("\\leq", "<"),
          "\\leq", List.of(">", "\\geq"),
          "\\geq", List.of("<", "\\leq"));

  private KnownTests() {}

  /** The value without the branches that these guards rule out. */
  static Expr decidedIn(Expr value, List<Expr> guards) {
    if (value.is(Op.IF)) {
      for (Expr guard : guards) {
        if (isSame(guard, value.arg(0))) {
          return decidedIn(value.arg(1), guards);
        } else if (isSame(negated(guard), value.arg(0))) {
          return decidedIn(value.arg(2), guards);
        }
      }
    }
    // Under a prime the same text is another test.
    return value.is(Op.PRIME) ? value : value.mapArgs(part -> decidedIn(part, guards));
  }

  private static Expr negated(Expr test) {
    List<String> related = test.is(Op.BUILTIN) ? RELATED.get(test.text()) : null;
    if (related != null) {
      return Exprs.builtin(related.get(0), test.arg(0), test.last());
    }
    return test.isBuiltin("\\lnot") ? test.last() : Exprs.not(test);
  }

  private static boolean isSame(Expr first, Expr second) {
    List<String> related = first.is(Op.BUILTIN) ? RELATED.get(first.text()) : null;
    return Alike.are(first, second)
        || (related != null
            && Alike.are(Exprs.builtin(related.get(1), first.last(), first.arg(0)), second));
  }
}
