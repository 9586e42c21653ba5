package tla.ipa.core.internal.analysis.slice;

import java.util.Optional;
import java.util.function.Function;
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
    return taken(e, DecidedBranches::truthOf).orElse(e);
  }

  /** The branch of an IF or CASE, if the truth of its conditions is known that far. */
  static Optional<Expr> taken(Expr choice, Function<Expr, Optional<Boolean>> truth) {
    for (int arm = 0; arm + 1 < choice.args().size(); arm += 2) {
      Optional<Boolean> holds = truth.apply(choice.arg(arm));
      if (holds.isEmpty()) {
        return Optional.empty();
      } else if (holds.get()) {
        return Optional.of(choice.arg(arm + 1));
      }
    }
    return Optional.of(choice.last()).filter(other -> choice.args().size() % 2 == 1);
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
