package tla.ipa.core.internal.search.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import tla.ipa.core.Step;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.eval.ActionFamily;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Names the steps of a behaviour as TLC does: by the first of its actions that takes each. */
public final class TlcLabels {
  private static final long MEMORY_BYTES = 128L << 20;

  private final TlcActions actions;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Map<Integer, ActionFamily> families = new HashMap<>();

  private TlcLabels(Spec spec, List<String> variables, Values values, BooleanSupplier stop) {
    evaluator =
        Evaluator.ordered(
            values,
            spec.background().constants(),
            variables,
            Surroundings.until(stop),
            MEMORY_BYTES / 4);
    evaluation = evaluator.newEvaluation(10);
    actions = new TlcActions(spec, evaluator, values);
  }

  /**
   * Each step gets that action's name, the place of its body, and the values of its parameters. A
   * step that cannot be taken again keeps its name and place, and has no arguments.
   */
  public static List<Step> of(Spec spec, List<Step> trace, BooleanSupplier stop) {
    List<Step> labelled =
        Exprs.map(trace, step -> ImmutableStep.copyOf(step).withArguments(Map.of()));
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    if (trace.size() < 2
        || !trace.stream().allMatch(step -> step.state().keySet().containsAll(variables))) {
      return labelled;
    }
    try {
      Values values = Evaluator.newValues(spec.background(), MEMORY_BYTES);
      TlcLabels labels = new TlcLabels(spec, variables, values, stop);
      List<int[]> states =
          Exprs.map(trace, step -> ValueTrees.idsOf(values, variables, step.state()));
      for (int i = 1; i < trace.size(); i++) {
        labelled.set(i, labels.labelled(labelled.get(i), states.get(i - 1), states.get(i), i));
      }
      return labelled;
    } catch (UnsupportedSpecException | HaltException | OutOfRoomException | StackOverflowError e) {
      return labelled;
    }
  }

  private Step labelled(Step step, int[] from, int[] to, int level) {
    evaluation.setCurrent(from);
    evaluation.setLevel(level);
    for (TlcActions.Instance instance : actions.instances) {
      if (leadsTo(instance, to)) {
        Leaf leaf = actions.leaves.get(instance.part);
        return ImmutableStep.copyOf(step)
            .withAction(leaf.name())
            .withPosition(leaf.position())
            .withArguments(actions.argumentsOf(instance));
      }
    }
    return step;
  }

  private boolean leadsTo(TlcActions.Instance instance, int[] to) {
    TlcActions.Part part = actions.parts.get(instance.part);
    ActionFamily family =
        families.computeIfAbsent(
            instance.part, same -> evaluator.family(part.names, part.expr, null));
    try {
      return IntStream.range(0, family.at(instance.values).findSteps(evaluation))
          .anyMatch(i -> Arrays.equals(evaluation.successor(evaluation.effect(i)), to));
    } catch (EvaluationException e) {
      return false;
    }
  }
}
