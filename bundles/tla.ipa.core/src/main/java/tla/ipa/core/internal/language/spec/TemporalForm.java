package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/**
 * Takes a temporal formula apart by its meaning, through definitions and negations. Each conjunct
 * is a state predicate, {@code [][A]_v}, a leaf that is not taken apart, or built from conjuncts by
 * {@code []}, AND, OR, a quantifier over a constant set, or {@code =>} after a state predicate.
 */
public final class TemporalForm {
  private static final String ALWAYS = "[]";
  private static final String LIVENESS = "liveness";
  private static final String FAIRNESS = "fairness";
  private static final String UNKNOWN = "unknown";

  private TemporalForm() {}

  static List<Expr> conjuncts(Expr formula) {
    return conjuncts(formula, true);
  }

  /** Whether it is a leaf. Its one argument is the formula that it stands for. */
  public static boolean isLeaf(Expr e) {
    return e.is(Op.TEMPORAL) && Set.of(LIVENESS, FAIRNESS, UNKNOWN).contains(e.text());
  }

  /** Whether a search for a fair cycle can take it, as far as its text shows. */
  public static boolean isForCycles(Expr formula) {
    boolean[] fits = {true};
    Exprs.search(
        List.of(formula),
        e -> {
          fits[0] &= !e.is(Op.TEMPORAL) || !(e.args().isEmpty() || e.text().equals("-+->"));
          return isTemporal(e);
        });
    return fits[0];
  }

  public static boolean isTemporal(Expr e) {
    return e.facts().has(Facts.Trait.TEMPORAL);
  }

  static boolean isAlways(Expr e) {
    return e.is(Op.TEMPORAL, ALWAYS);
  }

  /** An action under ENABLED does not count, even if it gets there as an argument. */
  static boolean isAction(Expr e) {
    if (!e.facts().isAction() || !e.facts().has(Facts.Trait.ENABLED)) {
      return e.facts().isAction();
    }
    List<Expr> primes = new ArrayList<>();
    Exprs.search(
        List.of(Substitution.expand(e, part -> part.facts().has(Facts.Trait.ENABLED))),
        part -> {
          if (part.is(Op.PRIME) || part.is(Op.UNCHANGED) || part.is(Op.BOX_ACTION)) {
            primes.add(part);
          }
          return !part.is(Op.ENABLED);
        });
    return !primes.isEmpty();
  }

  /** Whether no finite behaviour can break the conjunct. */
  static boolean isLiveness(Expr conjunct) {
    return endsIn(conjunct, Set.of(LIVENESS, FAIRNESS));
  }

  static boolean isFairness(Expr conjunct) {
    return endsIn(conjunct, Set.of(FAIRNESS));
  }

  private static boolean endsIn(Expr e, Set<String> leaves) {
    if (!isTemporal(e)) {
      return false;
    }
    if (e.is(Op.AND) || e.is(Op.OR)) {
      return e.args().stream().allMatch(part -> endsIn(part, leaves));
    }
    return isLeaf(e) ? leaves.contains(e.text()) : endsIn(e.last(), leaves);
  }

  private static List<Expr> conjuncts(Expr formula, boolean positive) {
    if (!isTemporal(formula)) {
      return isAction(formula)
          ? leaf(UNKNOWN, formula, positive)
          : List.of(signed(formula, positive));
    }
    Expr e = Substitution.head(formula);
    if (!isTemporal(e)) {
      return conjuncts(e, positive);
    }
    switch (e.op()) {
      case AND:
      case OR:
        List<Expr> operands = Exprs.map(e.args(), operand -> signed(operand, positive));
        return e.is(Op.AND) == positive ? all(operands) : any(operands);
      case IF:
        return choice(e.arg(0), signed(e.arg(1), positive), signed(e.arg(2), positive));
      case CASE:
        return conjuncts(firstArmOrRest(e), positive);
      case FORALL:
      case EXISTS:
        return quantified(e, positive);
      case TEMPORAL:
        return temporal(e, positive);
      default:
        return connective(e, positive);
    }
  }

  private static List<Expr> connective(Expr e, boolean positive) {
    if (e.isBuiltin("\\lnot")) {
      return conjuncts(e.last(), !positive);
    } else if (e.isBuiltin("=>")) {
      return conjuncts(Expr.of(Op.OR, negated(e.arg(0)), e.last()), positive);
    } else if (e.isBuiltin("\\equiv")) {
      int condition = isTemporal(e.arg(0)) ? 1 : 0;
      Expr other = signed(e.arg(1 - condition), positive);
      return choice(e.arg(condition), other, negated(other));
    }
    return leaf(UNKNOWN, e, positive);
  }

  private static List<Expr> choice(Expr condition, Expr ifTrue, Expr ifFalse) {
    List<Expr> parts = new ArrayList<>(any(List.of(negated(condition), ifTrue)));
    parts.addAll(any(List.of(condition, ifFalse)));
    return parts;
  }

  public static Expr firstArmOrRest(Expr cases) {
    List<Expr> rest = cases.args().subList(2, cases.args().size());
    // With no arm left, this CASE has no value, as the user's has none.
    Expr otherwise =
        rest.size() == 1
            ? rest.get(0)
            : cases.withArgs(rest.isEmpty() ? List.of(Expr.FALSE, Expr.TRUE) : rest);
    return Expr.of(Op.IF, cases.arg(0), cases.arg(1), otherwise);
  }

  private static List<Expr> all(List<Expr> operands) {
    List<Expr> parts = new ArrayList<>();
    operands.forEach(operand -> parts.addAll(conjuncts(operand)));
    return parts;
  }

  private static List<Expr> any(List<Expr> operands) {
    List<Expr> premises = new ArrayList<>();
    List<List<Expr>> temporal = new ArrayList<>();
    for (Expr operand : operands) {
      if (isTemporal(operand) || isAction(operand)) {
        temporal.add(conjuncts(operand));
      } else {
        premises.add(negated(operand));
      }
    }
    List<Expr> parts =
        temporal.size() == 1
            ? temporal.get(0)
            : List.of(Exprs.or(Exprs.<List<Expr>, Expr>map(temporal, Exprs::and)));
    return premises.isEmpty()
        ? parts
        : Exprs.map(parts, part -> Exprs.builtin("=>", Exprs.and(premises), part));
  }

  private static List<Expr> quantified(Expr e, boolean positive) {
    Expr domain = e.arg(0);
    if (domain.is(Op.UNBOUNDED) || !isConstant(domain)) {
      return leaf(UNKNOWN, e, positive);
    }
    List<Expr> parts = conjuncts(e.last(), positive);
    return e.is(Op.FORALL) == positive
        ? Exprs.map(parts, part -> Expr.binder(Op.FORALL, e.symbol(), domain, part))
        : List.of(Expr.binder(Op.EXISTS, e.symbol(), domain, Exprs.and(parts)));
  }

  public static boolean isConstant(Expr e) {
    return e.facts().variables().isEmpty() && !e.facts().has(Facts.Trait.IMPURE);
  }

  private static List<Expr> temporal(Expr e, boolean positive) {
    switch (e.text()) {
      case ALWAYS:
      case "<>":
        return isAlways(e) == positive ? always(e, positive) : leaf(LIVENESS, e, positive);
      case "~>":
        return leaf(LIVENESS, e, positive);
      case "$WF":
      case "$SF":
        return leaf(positive ? FAIRNESS : LIVENESS, e, positive);
      default:
        return leaf(UNKNOWN, e, positive);
    }
  }

  private static List<Expr> always(Expr e, boolean positive) {
    List<Expr> parts =
        step(e.last(), positive).map(List::of).orElseGet(() -> conjuncts(e.last(), positive));
    return Exprs.map(parts, part -> Expr.of(Op.TEMPORAL, ALWAYS, List.of(part), e.position()));
  }

  /** Finds {@code [A]_v}, or the negation of {@code <<A>>_v}, which is {@code [~A]_v}. */
  private static Optional<Expr> step(Expr operand, boolean positive) {
    Expr e = Substitution.head(operand);
    if (isTemporal(e)) {
      return Optional.empty();
    } else if (positive) {
      return Optional.of(e).filter(box -> box.is(Op.BOX_ACTION));
    }
    Expr changes = e.is(Op.AND) ? e.last() : e;
    return changes.isBuiltin("\\lnot") && changes.last().is(Op.UNCHANGED)
        ? Optional.of(Expr.of(Op.BOX_ACTION, negated(e), changes.last().last()).at(e.position()))
        : Optional.empty();
  }

  private static Expr signed(Expr e, boolean positive) {
    return positive ? e : negated(e);
  }

  private static Expr negated(Expr e) {
    return e.isBuiltin("\\lnot") ? e.last() : Exprs.not(e).at(e.position());
  }

  private static List<Expr> leaf(String kind, Expr e, boolean positive) {
    return List.of(Expr.of(Op.TEMPORAL, kind, List.of(signed(e, positive)), e.position()));
  }
}
