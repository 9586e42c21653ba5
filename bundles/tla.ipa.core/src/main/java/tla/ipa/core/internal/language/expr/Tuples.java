package tla.ipa.core.internal.language.expr;

/** Takes an item out of a tuple that is written out, as in {@code <<from, to>>[1]}. */
public final class Tuples {
  private Tuples() {}

  /** As {@link #selected}, at any depth. */
  public static Expr selectedIn(Expr e) {
    return selected(e.mapArgs(Tuples::selectedIn));
  }

  /** TLC evaluates the whole tuple, so none of its elements may be able to fail. */
  public static Expr selected(Expr e) {
    if (e.is(Op.APPLY)
        && e.arg(0).is(Op.TUPLE)
        && e.arg(0).args().stream().allMatch(Tuples::isValue)) {
      for (int i = 0; i < e.arg(0).args().size(); i++) {
        if (e.last().is(Op.NUMBER, String.valueOf(i + 1))) {
          return e.arg(0).arg(i);
        }
      }
    }
    return e;
  }

  private static boolean isValue(Expr e) {
    return e.is(Op.STRING)
        || e.is(Op.NUMBER)
        || (e.is(Op.LOCAL) && !e.symbol().standsForExpression());
  }
}
