package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Position;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.ActionIndices;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.TemporalForm;
import tla.ipa.core.internal.obligation.Obligation;

/** The predicates on states and on steps that some temporal formulas are made of, by number. */
public final class Predicates {
  /** A predicate, and its place in a label. */
  static final class Test {
    final int bit;
    final CompiledTest code;

    Test(int bit, CompiledTest code) {
      this.bit = bit;
      this.code = code;
    }
  }

  final List<Test> onStates = new ArrayList<>();
  final List<Test> onSteps = new ArrayList<>();
  final List<FairAction> fairActions = new ArrayList<>();

  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Values values;
  private final List<String> variables;
  private final Map<Expr, Integer> numbers = new LinkedHashMap<>();
  private final Map<Expr, FairAction> byFormula = new LinkedHashMap<>();
  private int count;

  public Predicates(Evaluator evaluator, Values values, List<String> variables) {
    this.evaluator = evaluator;
    this.values = values;
    this.variables = variables;
    evaluation = evaluator.newEvaluation(8);
  }

  /** All that may be evaluated on a step, to seek a failure in. */
  public List<Expr> formulas() {
    List<Expr> all = new ArrayList<>(numbers.keySet());
    byFormula.keySet().forEach(fairness -> all.addAll(List.of(fairness.arg(0), fairness.last())));
    return all;
  }

  int bitCount() {
    return count;
  }

  /** Notes which of the fair actions are made of the run's own. */
  void relateTo(Obligation run) {
    if (run.form() != Obligation.Form.AS_WRITTEN || run.steps().isEmpty()) {
      return;
    }
    Position at = run.origins().get(0).action().position();
    byFormula.forEach(
        (fairness, action) ->
            action.partsOfNext =
                action.steps == null
                    ? null
                    : ActionIndices.of(fairness.arg(0), at, run.steps(), run.view().isPresent())
                        .orElse(null));
  }

  /** Whether the label leaves open if some fair action is enabled. */
  public boolean isInDoubt(BitSet label) {
    return fairActions.stream()
        .anyMatch(action -> label.get(action.perhapsEnabled) != label.get(action.surelyEnabled));
  }

  Ltl literal(Expr formula, boolean positive) {
    if (formula.isBuiltin("\\lnot")) {
      return literal(formula.last(), !positive);
    } else if (TemporalForm.isConstant(formula)) {
      return Ltl.constant(evaluator.formula(formula).holds(evaluation) == positive);
    }
    Integer known = numbers.get(formula);
    if (known == null) {
      known = count++;
      numbers.put(formula, known);
      boolean ofStep = formula.facts().isAction();
      (ofStep ? onSteps : onStates).add(new Test(known, evaluator.test(formula, ofStep)));
    }
    return Ltl.literal(known, positive);
  }

  FairAction fairAction(Expr fairness) {
    FairAction action = byFormula.get(fairness);
    if (action == null) {
      action = new FairAction(evaluator, variables, fairness, count);
      count += FairAction.BITS;
      byFormula.put(fairness, action);
      fairActions.add(action);
    }
    return action;
  }

  /** An expression for each element of a constant set. */
  List<Expr> elementsOf(Expr set) {
    if (!TemporalForm.isConstant(set)) {
      throw new UnsupportedSpecException(
          set.position(), "a temporal quantifier over a set that changes");
    }
    return IntStream.of(values.sets.elements(evaluator.formula(set).value(evaluation)))
        .mapToObj(element -> Exprs.builtin(Builtins.VALUE, Exprs.number(element)))
        .collect(Collectors.toList());
  }
}
