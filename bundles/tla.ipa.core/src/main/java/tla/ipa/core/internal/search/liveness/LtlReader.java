package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.TemporalForm;

/** Turns a formula of TLA+ into an {@link Ltl}. A quantifier becomes a junction over its set. */
public final class LtlReader {
  private static final int MOST_PARTS = 100_000;

  private final Predicates predicates;
  private int parts;

  public LtlReader(Predicates predicates) {
    this.predicates = predicates;
  }

  /** The formula, or else its negation. */
  public Ltl read(Expr formula, boolean positive) {
    if (parts++ > MOST_PARTS) {
      throw new UnsupportedSpecException(formula.position(), "a temporal formula of this size");
    } else if (!TemporalForm.isTemporal(formula)) {
      return predicates.literal(formula, positive);
    }
    Expr e = Substitution.head(formula);
    if (!TemporalForm.isTemporal(e) || TemporalForm.isLeaf(e)) {
      return read(TemporalForm.isLeaf(e) ? e.last() : e, positive);
    }
    switch (e.op()) {
      case AND:
      case OR:
        return junction(e.is(Op.AND), e.args(), positive);
      case FORALL:
      case EXISTS:
        return junction(
            e.is(Op.FORALL),
            Exprs.map(
                predicates.elementsOf(e.arg(0)),
                element -> Substitution.apply(e.last(), Map.of(e.symbol(), element))),
            positive);
      case CALL:
        return read(Substitution.unfold(e.mapArgs(this::evaluated)), positive);
      case LET:
        return read(Substitution.unroll(e), positive);
      case IF:
        return read(choice(e.arg(0), e.arg(1), e.arg(2)), positive);
      case CASE:
        return read(TemporalForm.firstArmOrRest(e), positive);
      default:
        return operator(e, positive);
    }
  }

  /** Otherwise the argument of a recursive operator would grow with each call. */
  private Expr evaluated(Expr argument) {
    boolean isValue =
        TemporalForm.isConstant(argument)
            && !TemporalForm.isTemporal(argument)
            && !argument.is(Op.LAMBDA)
            && !argument.facts().has(Facts.Trait.INFINITE);
    return isValue ? predicates.elementsOf(Expr.of(Op.SET, argument)).get(0) : argument;
  }

  private static Expr choice(Expr condition, Expr ifTrue, Expr ifFalse) {
    return Expr.of(
        Op.OR, Expr.of(Op.AND, condition, ifTrue), Expr.of(Op.AND, Exprs.not(condition), ifFalse));
  }

  /** What follows a constant that settles it is not read, as it may have no value. */
  private Ltl junction(boolean isAnd, List<Expr> operands, boolean positive) {
    List<Ltl> all = new ArrayList<>();
    for (Expr operand : operands) {
      all.add(read(operand, positive));
      if (all.get(all.size() - 1).equals(Ltl.constant(isAnd != positive))) {
        break;
      }
    }
    return Ltl.junction(isAnd == positive, all);
  }

  private Ltl operator(Expr e, boolean positive) {
    switch (e.is(Op.TEMPORAL) || e.is(Op.BUILTIN) ? e.text() : "") {
      case "\\lnot":
        return read(e.last(), !positive);
      case "=>":
        return junction(false, List.of(Exprs.not(e.arg(0)), e.last()), positive);
      case "\\equiv":
        return read(choice(e.arg(0), e.last(), Exprs.not(e.last())), positive);
      case "[]":
      case "<>":
        return Ltl.modal(e.text().equals("[]") == positive, read(e.last(), positive));
      case "~>":
        Expr eventually = Expr.of(Op.TEMPORAL, "<>", List.of(e.last()), null);
        return Ltl.modal(
            positive, junction(false, List.of(Exprs.not(e.arg(0)), eventually), positive));
      case "$WF":
      case "$SF":
        return fairness(e, positive);
      default:
        throw new UnsupportedSpecException(e.position(), "this temporal formula");
    }
  }

  private Ltl fairness(Expr e, boolean positive) {
    FairAction action = predicates.fairAction(e);
    // Where it is not known whether the action is enabled, it is taken the way that adds
    // behaviours.
    Ltl disabled =
        positive
            ? Ltl.literal(action.surelyEnabled, false)
            : Ltl.literal(action.perhapsEnabled, true);
    Ltl taken = Ltl.literal(action.taken, positive);
    if (e.text().equals("$WF")) {
      return limit(positive, Ltl.junction(!positive, List.of(disabled, taken)));
    }
    return Ltl.junction(!positive, List.of(limit(!positive, disabled), limit(positive, taken)));
  }

  /** {@code []<>} or else {@code <>[]}. */
  private static Ltl limit(boolean often, Ltl part) {
    return Ltl.modal(often, Ltl.modal(!often, part));
  }
}
