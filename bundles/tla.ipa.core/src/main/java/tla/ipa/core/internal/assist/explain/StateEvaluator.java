package tla.ipa.core.internal.assist.explain;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Background;
import tla.ipa.core.internal.obligation.Obligation;

/** Evaluates the parts of actions on states that may leave variables unset. */
final class StateEvaluator {
  private static final int MAX_STUTTERS = 500;

  final Values values;

  private final Background background;
  private final List<Leaf> leaves;
  private final BooleanSupplier stop;
  private final List<String> variables;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Map<Expr, Optional<Formula>> formulas = new HashMap<>();
  private final Map<Leaf, CompiledAction> actions = new HashMap<>();
  private int level;

  /** The spec's variables come first. The actions are those that it may take to stutter. */
  StateEvaluator(
      Background background,
      List<Leaf> leaves,
      List<String> variables,
      long memoryBytes,
      BooleanSupplier stop) {
    this(background, leaves, variables, Evaluator.newValues(background, memoryBytes), stop);
  }

  private StateEvaluator(
      Background background,
      List<Leaf> leaves,
      List<String> variables,
      Values values,
      BooleanSupplier stop) {
    this.background = background;
    this.leaves = leaves;
    this.variables = variables;
    this.values = values;
    this.stop = stop;
    evaluator =
        Evaluator.tracing(values, background.constants(), variables, Surroundings.until(stop));
    evaluation = evaluator.newEvaluation(10);
  }

  /** An evaluator for more variables, which knows values by the same numbers. */
  StateEvaluator withVariables(List<String> all) {
    StateEvaluator wider = new StateEvaluator(background, leaves, all, values, stop);
    wider.setLevel(level);
    return wider;
  }

  void setLevel(int level) {
    this.level = level;
    evaluation.setLevel(level);
  }

  int indexOf(String variable) {
    return variables.indexOf(variable);
  }

  /** A state with these values, and otherwise those of the other state, if it is not empty. */
  int[] stateOf(Map<String, TlaValue> given, int[] rest) {
    int[] state = Arrays.copyOf(rest, variables.size());
    given.forEach((variable, value) -> state[indexOf(variable)] = ValueTrees.idOf(values, value));
    return state;
  }

  /** NONE if it cannot be evaluated. */
  int valueOf(Expr e, int[] before, int[] after) {
    return evaluate(formulas.computeIfAbsent(e, same -> compile(List.of(), e)), before, after);
  }

  /** As {@link #valueOf}, for each value of a name that is free in the expression. */
  IntUnaryOperator operator(Symbol name, Expr e, int[] before, int[] after) {
    Optional<Formula> formula = compile(List.of(name), e);
    return value -> evaluate(formula, before, after, value);
  }

  private int evaluate(Optional<Formula> formula, int[] before, int[] after, int... arguments) {
    evaluation.setCurrent(before);
    evaluation.setNext(after, 0);
    try {
      return formula.map(code -> code.value(evaluation, arguments)).orElse(Ids.NONE);
    } catch (EvaluationException failure) {
      return Ids.NONE;
    }
  }

  private Optional<Formula> compile(List<Symbol> parameters, Expr e) {
    try {
      return Optional.of(evaluator.operator(parameters, e));
    } catch (UnsupportedSpecException unsupported) {
      return Optional.empty();
    }
  }

  Optional<TlaValue> treeOf(int value) {
    return value == Ids.NONE ? Optional.empty() : Optional.of(ValueTrees.treeOf(values, value));
  }

  /**
   * The state, and the nearest that the spec reaches from it without changing the fixed variables.
   */
  List<int[]> stuttersFrom(int[] start, Set<String> fixed) {
    List<int[]> states = new ArrayList<>(List.of(start));
    Set<IntBuffer> seen = new HashSet<>(Set.of(IntBuffer.wrap(start)));
    for (int i = 0; i < states.size() && states.size() < MAX_STUTTERS; i++) {
      for (Leaf leaf : leaves) {
        for (int[] next : successors(leaf, states.get(i))) {
          if (fixed.stream().mapToInt(this::indexOf).allMatch(index -> next[index] == start[index])
              && seen.add(IntBuffer.wrap(next))) {
            states.add(next);
          }
        }
      }
    }
    return states;
  }

  private List<int[]> successors(Leaf leaf, int[] state) {
    List<int[]> successors = new ArrayList<>();
    try {
      CompiledAction action =
          actions.computeIfAbsent(
              leaf,
              same -> evaluator.actions(List.of(leaf.body()), Set.of(), Obligation.Form.PARTIAL));
      evaluation.setCurrent(state);
      for (int i = 0, count = action.findSteps(evaluation); i < count; i++) {
        successors.add(evaluation.successor(evaluation.effect(i)));
      }
      return successors;
    } catch (EvaluationException | UnsupportedSpecException e) {
      // Outside the constraints, an action need not be defined.
      return List.of();
    }
  }
}
