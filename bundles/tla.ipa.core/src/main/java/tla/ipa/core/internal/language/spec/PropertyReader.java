package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;

/** Sorts the conjuncts of the model's PROPERTY formulas into what is checked and what is not. */
final class PropertyReader {
  private final ImmutableSpec.Builder spec;
  private final Set<Expr> knownInitially;
  private final boolean rulesOutTraces;
  private final HistoryWriter history = new HistoryWriter();
  private final Set<Omission> omissions = new LinkedHashSet<>();

  /** The flag says whether what the specification assumes may rule out a finite trace. */
  PropertyReader(ImmutableSpec.Builder spec, Expr init, boolean rulesOutTraces) {
    this.rulesOutTraces = rulesOutTraces;
    this.spec = spec;
    this.knownInitially = stateConjuncts(init);
  }

  void add(Name name, Expr formula) {
    if (!splitsInTlc(formula)) {
      spec.addTemporalInTlc(name.text());
    }
    if (!TemporalForm.isTemporal(formula)) {
      spec.addWarnings(
          Problems.warning(
              name.position(),
              name.text()
                  + " is a state predicate, so as a PROPERTY it is checked in the initial states only; to check every state, make it an INVARIANT"));
    }
    List<Expr> left = new ArrayList<>();
    for (Expr whole :
        rulesOutTraces ? safetyIn(formula, name, left) : TemporalForm.conjuncts(formula)) {
      Expr conjunct =
          whole.isBuiltin("=>") && knownInitially.containsAll(stateConjuncts(whole.arg(0)))
              ? whole.last()
              : whole;
      Optional<ImmutableCondition> condition = condition(name.text(), conjunct);
      if (condition.isPresent()) {
        Expr checked = condition.get().formula();
        spec.addProperties(
            condition
                .get()
                .withFormula(
                    checked.position() == null ? checked.at(formula.position()) : checked));
      } else if (HistoryWriter.accepts(conjunct)) {
        history.add(name, conjunct);
      } else {
        left.add(conjunct);
        omissions.add(
            TemporalForm.isLiveness(conjunct)
                ? ImmutableOmission.of(Omission.Kind.LIVENESS, name.text(), name.position())
                : Omission.unknown(Omission.Kind.UNKNOWN_PROPERTY, name, conjunct));
      }
    }
    if (!left.isEmpty() && left.stream().allMatch(TemporalForm::isForCycles)) {
      spec.addLiveness(
          ImmutableCondition.of(
              name.text(), Condition.Kind.TEMPORAL, Exprs.and(left).at(formula.position())));
    }
  }

  /**
   * The parts that current TLC checks on every reachable state and step. Each other part holds if
   * only traces that start no behaviour break it, so it is left to the search for a fair cycle.
   */
  private List<Expr> safetyIn(Expr formula, Name name, List<Expr> left) {
    Expr e = Substitution.head(formula);
    List<Expr> safety = new ArrayList<>();
    if (!TemporalForm.isTemporal(e) || (TemporalForm.isAlways(e) && isSafetyInTlc(e.last()))) {
      return TemporalForm.conjuncts(formula);
    } else if (e.is(Op.AND)) {
      e.args().forEach(part -> safety.addAll(safetyIn(part, name, left)));
      return safety;
    } else if (e.is(Op.FORALL) && TemporalForm.isConstant(e.arg(0)) && !e.arg(0).is(Op.UNBOUNDED)) {
      List<Expr> inner = new ArrayList<>();
      safety.addAll(Exprs.map(safetyIn(e.last(), name, inner), e::withLast));
      left.addAll(Exprs.map(inner, e::withLast));
      return safety;
    }
    for (Expr conjunct : TemporalForm.conjuncts(formula)) {
      if (TemporalForm.isForCycles(conjunct) && !hasAlwaysStep(conjunct)) {
        left.add(conjunct);
        omissions.add(ImmutableOmission.of(Omission.Kind.LIVENESS, name.text(), name.position()));
      } else {
        safety.add(conjunct);
      }
    }
    return safety;
  }

  /** Neither TLC nor our search for cycles takes {@code [][A]_v} inside another formula. */
  private static boolean hasAlwaysStep(Expr formula) {
    boolean[] found = {false};
    Exprs.search(
        List.of(formula),
        e ->
            !(found[0] |= e.is(Op.BOX_ACTION))
                && TemporalForm.isTemporal(e)
                && !TemporalForm.isLeaf(e));
    return found[0];
  }

  void finish() {
    spec.history(history.build()).addAllOmissions(omissions);
  }

  /** Empty unless one state or one step can break the conjunct, whatever came before. */
  private static Optional<ImmutableCondition> condition(String name, Expr e) {
    if (!TemporalForm.isTemporal(e)) {
      return Optional.of(ImmutableCondition.of(name, Condition.Kind.INITIAL, e));
    }
    if (TemporalForm.isAlways(e)) {
      return e.last().is(Op.BOX_ACTION)
          ? Optional.of(ImmutableCondition.of(name, Condition.Kind.STEP, e.last()))
          : condition(name, e.last())
              .map(c -> c.kind() == Condition.Kind.INITIAL ? c.withKind(Condition.Kind.STATE) : c);
    }
    return e.is(Op.FORALL) || (e.isBuiltin("=>") && TemporalForm.isConstant(e.arg(0)))
        ? condition(name, e.last()).map(c -> c.withFormula(e.withLast(c.formula())))
        : Optional.empty();
  }

  /** Two uses of a definition that has no parameters give the same objects. */
  private static Set<Expr> stateConjuncts(Expr predicate) {
    Set<Expr> parts = new HashSet<>();
    Exprs.search(
        List.of(predicate),
        part -> {
          boolean opens = part.is(Op.AND) || isPlainCall(part);
          if (!opens) {
            parts.add(part);
          }
          return opens;
        });
    return parts;
  }

  /** TLC looks through conjunctions and definitions without parameters, and through no more. */
  private static boolean splitsInTlc(Expr e) {
    if (!TemporalForm.isTemporal(e)) {
      return true;
    } else if (isPlainCall(e)) {
      return splitsInTlc(Substitution.unfold(e));
    }
    return e.is(Op.AND)
        ? e.args().stream().allMatch(PropertyReader::splitsInTlc)
        : TemporalForm.isAlways(e) && isSafetyInTlc(e.last());
  }

  /** To TLC, an operator that is given an action is an action, even if it only applies ENABLED. */
  private static boolean isSafetyInTlc(Expr underAlways) {
    return !TemporalForm.isTemporal(underAlways)
        && (!underAlways.facts().isAction() || Substitution.head(underAlways).is(Op.BOX_ACTION));
  }

  private static boolean isPlainCall(Expr e) {
    return e.is(Op.CALL) && e.args().isEmpty() && Substitution.canUnfold(e);
  }
}
