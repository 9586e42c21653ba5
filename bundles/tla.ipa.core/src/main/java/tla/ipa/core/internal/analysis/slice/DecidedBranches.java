package tla.ipa.core.internal.analysis.slice;

import java.util.Optional;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Tuples;

/**
 * Takes the branch that an IF or CASE always takes. A helper that is told the name of its caller,
 * as in {@code Record(<<"Timeout", i>>)}, would otherwise seem to touch every slice.
 */
final class DecidedBranches {
  private DecidedBranches() {}

  static Expr takenIn(Expr value) {
    Expr e = value.mapArgs(DecidedBranches::takenIn);
    if (!e.is(Op.IF) && !e.is(Op.CASE)) {
      return e;
    }
    for (int arm = 0; arm + 1 < e.args().size(); arm += 2) {
      Optional<Boolean> holds = truthOf(e.arg(arm));
      if (holds.isEmpty()) {
        return e;
      } else if (holds.get()) {
        return e.arg(arm + 1);
      }
    }
    return e.args().size() % 2 == 1 ? e.last() : e;
  }

  private static Optional<Boolean> truthOf(Expr test) {
    if (!test.isBuiltin("=") && !test.isBuiltin("/=")) {
      return Optional.empty();
    }
    Expr left = Tuples.selected(test.arg(0));
    Expr right = Tuples.selected(test.arg(1));
    return left.is(Op.STRING) && right.is(Op.STRING)
        ? Optional.of(left.text().equals(right.text()) == test.isBuiltin("="))
        : Optional.empty();
  }
}
