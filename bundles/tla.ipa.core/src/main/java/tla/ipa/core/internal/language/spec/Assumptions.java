package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/** What a specification assumes beside its initial predicate and its next-state action. */
final class Assumptions {
  private Assumptions() {}

  /**
   * Whether some finite trace may start no behaviour. That cannot be if all that is assumed is
   * fairness of alternatives of the next-state action.
   */
  static boolean mayRuleOutTraces(List<Expr> assumed, Expr next) {
    List<Expr> alternatives = new ArrayList<>();
    Exprs.search(List.of(next), e -> alternatives.add(e) && isChoice(e));
    boolean[] found = {!assumed.stream().allMatch(TemporalForm::isFairness)};
    Exprs.walk(
        assumed,
        e ->
            found[0] |=
                (e.is(Op.TEMPORAL, "$WF") || e.is(Op.TEMPORAL, "$SF"))
                    && !isAmong(e.arg(0), alternatives));
    return found[0];
  }

  private static boolean isChoice(Expr e) {
    return e.is(Op.OR) || e.is(Op.EXISTS) || e.is(Op.CALL) || e.is(Op.LET);
  }

  private static boolean isAmong(Expr action, List<Expr> alternatives) {
    if (alternatives.stream().anyMatch(known -> isSameAction(known, action))) {
      return true;
    } else if (Substitution.canUnfold(action)) {
      return isAmong(Substitution.unfold(action), alternatives);
    } else if (action.is(Op.OR)) {
      return action.args().stream().allMatch(part -> isAmong(part, alternatives));
    }
    return (action.is(Op.AND) || action.is(Op.EXISTS))
        && action.args().stream()
            .anyMatch(part -> part.facts().isAction() && isAmong(part, alternatives));
  }

  /** An argument that is a bound name in Next is taken to cover whatever the fairness passes. */
  private static boolean isSameAction(Expr known, Expr action) {
    if (!known.is(Op.CALL) || !action.is(Op.CALL) || known.definition() != action.definition()) {
      return Alike.are(known, action);
    }
    return IntStream.range(0, known.args().size())
        .allMatch(
            i ->
                !known.arg(i).freeSymbols().isEmpty()
                    || !action.arg(i).freeSymbols().isEmpty()
                    || Alike.are(known.arg(i), action.arg(i)));
  }
}
