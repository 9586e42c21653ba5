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

  private final boolean keepsOrder;
  private int splits;

  private Conjuncts(boolean keepsOrder) {
    this.keepsOrder = keepsOrder;
  }

  /** A constraint is often false, and then just what TLC evaluates of it may be evaluated. */
  public static List<Condition> ofConstraints(List<Condition> constraints) {
    return of(constraints, true);
  }

  public static List<Condition> of(List<Condition> properties) {
    return of(properties, false);
  }

  static List<Expr> partsOf(Expr formula) {
    return new Conjuncts(false).split(formula);
  }

  private static List<Condition> of(List<Condition> conditions, boolean keepsOrder) {
    List<Condition> all = new ArrayList<>();
    for (Condition condition : conditions) {
      List<Expr> parts = new Conjuncts(keepsOrder).split(condition.formula());
      for (Expr part : keepsOrder ? parts : Exprs.map(parts, Hoisting::apply)) {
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
    } else if (head.is(Op.FORALL) && !keepsOrder) {
      split(head.last()).forEach(part -> parts.add(head.withLast(part)));
    } else if (head.is(Op.BOX_ACTION) && !keepsOrder) {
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
