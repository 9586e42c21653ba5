package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.type.Checks;

/**
 * Writes {@code A \cdot B} as a plain action: the guards of A, and then B with what A writes in
 * place of each variable. So the analysis sees what it reads and writes.
 */
final class ComposedSteps {
  /** A part that it cannot see through, such as a recursion that reads what A has changed. */
  private static final class Hidden extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Hidden() {
      super(null, null, false, false);
    }
  }

  private final Expr second;
  private final Set<String> variables;

  private ComposedSteps(Expr second, Set<String> variables) {
    this.second = second;
    this.variables = variables;
  }

  static boolean isComposed(Expr e) {
    return e.isBuiltin("\\cdot");
  }

  /** Empty if it cannot be written so. The variables are those of {@link NormalForm#ofAction}. */
  static Optional<Expr> asPlainAction(Expr composed, Set<String> variables) {
    if (composed.facts().has(Facts.Trait.VOLATILE)) {
      return Optional.empty();
    }
    try {
      Expr first = NormalForm.ofAction(composed.arg(0), variables);
      return Optional.of(
          new ComposedSteps(composed.last(), variables).follow(List.of(first), Map.of()));
    } catch (Hidden e) {
      return Optional.empty();
    }
  }

  /** The conjuncts that are left of A, and then B. The state between them is known this far. */
  private Expr follow(List<Expr> rest, Map<String, Expr> middle) {
    if (rest.isEmpty()) {
      if (!middle.keySet().containsAll(second.facts().reads().keySet())) {
        throw new Hidden();
      }
      return from(middle, second);
    }
    Expr part = rest.get(0);
    List<Expr> later = rest.subList(1, rest.size());
    if (part.is(Op.OPAQUE)) {
      throw new Hidden();
    } else if (part.is(Op.ASSIGN) || part.is(Op.KEEP)) {
      Expr write = part.mapArgs(value -> to(middle, value));
      Map<String, Expr> more = new HashMap<>(middle);
      more.put(part.text(), part.is(Op.KEEP) ? Exprs.variable(part.text()) : write.last());
      // The write may fail, also where B does not read it.
      return Exprs.and(Checks.inPlaceOf(write), follow(later, more));
    } else if (ActionParts.isDeadEnd(part)) {
      return part;
    } else if (!ActionParts.sets(part)) {
      return Exprs.and(to(middle, part), follow(later, middle));
    } else if (part.is(Op.AND)) {
      return follow(joined(part.args(), later), middle);
    }
    // What follows moves into the scope of its names, and may be a copy of the same definition.
    Expr choice = Substitution.withFreshNames(part);
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < choice.args().size(); i++) {
      args.add(
          ActionParts.isBranch(choice, i)
              ? follow(joined(List.of(choice.arg(i)), later), middle)
              : to(middle, choice.arg(i)));
    }
    return choice.withArgs(args);
  }

  private static List<Expr> joined(List<Expr> front, List<Expr> back) {
    return Stream.concat(front.stream(), back.stream()).collect(Collectors.toList());
  }

  /** A part of A, whose primes are about the middle state. */
  private Expr to(Map<String, Expr> middle, Expr e) {
    if (!e.facts().isAction()) {
      return e;
    } else if (Substitution.canUnfold(e)) {
      return to(middle, Substitution.unfold(e));
    } else if (!e.is(Op.PRIME)) {
      return plain(e).mapArgs(arg -> to(middle, arg));
    } else if (!middle.keySet().containsAll(e.facts().primed().keySet())) {
      throw new Hidden();
    }
    return from(middle, e.last());
  }

  /** An expression whose unprimed variables are those of the middle state. */
  private Expr from(Map<String, Expr> middle, Expr e) {
    if (!readsChanged(e.facts(), middle) || e.is(Op.PRIME)) {
      return e;
    } else if (e.is(Op.VARIABLE)) {
      return Objects.requireNonNull(middle.get(e.text()));
    } else if (e.is(Op.CALL)
        && !e.facts().isAction()
        && !readsChanged(e.definition().facts(), middle)
        && !e.facts().has(Facts.Trait.ENABLED)) {
      return e.mapArgs(arg -> from(middle, arg));
    } else if (Substitution.canUnfold(e)) {
      return from(middle, Substitution.unfold(e));
    } else if (isComposed(e)) {
      return from(middle, asPlainAction(e, variables).orElseThrow(Hidden::new));
    }
    return plain(e).mapArgs(arg -> from(middle, arg));
  }

  private static boolean readsChanged(Facts facts, Map<String, Expr> middle) {
    return facts.reads().keySet().stream()
        .anyMatch(name -> middle.containsKey(name) && !middle.get(name).is(Op.VARIABLE, name));
  }

  /**
   * The same, in a form whose parts show all that it reads of each state, and whose names cannot be
   * those in a value that is put into it.
   */
  private static Expr plain(Expr e) {
    switch (e.op()) {
      case UNCHANGED:
        Expr operand = Substitution.head(e.last());
        return operand.is(Op.TUPLE)
            ? Expr.of(Op.AND, Exprs.map(operand.args(), e::withLast))
            : Exprs.equal(Expr.of(Op.PRIME, operand), operand).at(e.position());
      case BOX_ACTION:
        return Expr.of(Op.OR, e.arg(0), Expr.of(Op.UNCHANGED, e.last()));
      case CALL:
      case LET:
      case ENABLED:
        throw new Hidden();
      default:
        if (isComposed(e)) {
          throw new Hidden();
        }
        return Substitution.withFreshNames(e);
    }
  }
}
