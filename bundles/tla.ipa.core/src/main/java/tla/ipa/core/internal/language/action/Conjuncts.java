package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.List;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableCondition;

/** Splits properties and constraints, so that each conjunct can go to the run that suits it. */
public final class Conjuncts {
  /** Past this, conjuncts stay together, which is only slower. */
  private static final int MAX_SPLITS = 2_000;

  private int splits;

  private Conjuncts() {}

  public static List<Condition> of(List<Condition> conditions) {
    List<Condition> all = new ArrayList<>();
    for (Condition condition : conditions) {
      for (Expr part : Exprs.map(new Conjuncts().split(condition.formula()), Hoisting::apply)) {
        all.add(
            ImmutableCondition.copyOf(condition)
                .withFormula(
                    part.position() == null ? part.at(condition.formula().position()) : part));
      }
    }
    return all;
  }

  private List<Expr> split(Expr e) {
    // Parts that read at most one variable would all go to one run anyway.
    if (splits++ > MAX_SPLITS || e.facts().variables().isEmpty()) {
      return List.of(e);
    }
    Expr head = Substitution.head(e);
    List<Expr> parts = new ArrayList<>();
    if (head.is(Op.AND)) {
      head.args().forEach(conjunct -> parts.addAll(split(conjunct)));
    } else if (head.is(Op.FORALL)) {
      split(head.last()).forEach(part -> parts.add(head.withLast(part)));
    } else if (head.is(Op.BOX_ACTION)) {
      split(head.arg(0)).forEach(part -> parts.add(head.withArg(0, part)));
    } else if (head.isBuiltin("=>")) {
      split(head.last()).forEach(part -> parts.add(head.withLast(part)));
    }
    boolean alike =
        !head.is(Op.AND)
            && parts.stream().map(part -> part.facts().variables().keySet()).distinct().count()
                <= 1;
    return parts.size() <= 1 || alike
        ? List.of(head.position() == null ? head.at(e.position()) : head)
        : parts;
  }
}
