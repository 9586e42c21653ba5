package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.search.key.StateKey;

/**
 * One thread's evaluation of the predicates. A step's label is the set of those that hold on it.
 */
public final class Labeller {
  private static final long ALL_CHANGED = -1;

  private final Predicates predicates;
  private final Evaluation evaluation;
  private final StateGraph graph;
  private final Map<BitSet, Integer> known = new HashMap<>();
  private final BitSet label = new BitSet();

  /** The fair actions whose steps from the current state are not listed. */
  private final List<FairAction> unlisted = new ArrayList<>();

  /** Pairs of what a listed step changes, and the bit of the fair action that it belongs to. */
  private long[] listed = new long[64];

  private int listedLength;

  public Labeller(Predicates predicates, Evaluation evaluation, StateGraph graph) {
    this.predicates = predicates;
    this.evaluation = evaluation;
    this.graph = graph;
  }

  /** What the step adds to the hash of all variables. */
  public static long changeOf(Effect effect, int[] state, Evaluation evaluation) {
    long change = 0;
    for (int i = 0; i < effect.size(); i++) {
      int variable = effect.variable(i);
      change +=
          StateKey.term(variable, evaluation.valueOf(effect, i))
              - StateKey.term(variable, state[variable]);
    }
    return change;
  }

  /** Moves to the evaluation's current state, which has these steps, and labels its stutter. */
  public int enter(int[] state, Effect[] steps, int count) {
    label.clear();
    unlisted.clear();
    listedLength = 0;
    for (FairAction action : predicates.fairActions) {
      int before = listedLength;
      if (list(action, state)) {
        label.set(action.surelyEnabled, action.perhapsEnabled + 1, listedLength > before);
      } else {
        listedLength = before;
        unlisted.add(action);
        testEnabled(action, state, steps, count);
      }
    }
    evaluation.setNext(state, 0);
    test(predicates.onStates);
    test(predicates.onSteps);
    return number();
  }

  private boolean list(FairAction action, int[] state) {
    CompiledAction code = action.steps;
    try {
      int count = code == null ? 0 : code.findSteps(evaluation);
      listed =
          listed.length < listedLength + 2 * count
              ? Arrays.copyOf(listed, 2 * listedLength + 4 * count)
              : listed;
      for (int i = 0; i < count; i++) {
        Effect effect = evaluation.effect(i);
        long change = changeOf(effect, state, evaluation);
        if (change != 0 && (action.seesAll || holdsOn(effect, action.changesSubscript))) {
          listed[listedLength++] = change;
          listed[listedLength++] = action.taken;
        }
      }
      return code != null;
    } catch (EvaluationException e) {
      action.steps = null;
      return false;
    }
  }

  private void testEnabled(FairAction action, int[] state, Effect[] steps, int count) {
    evaluation.setNext(state, 0);
    try {
      if (action.enabled != null) {
        label.set(
            action.surelyEnabled,
            action.perhapsEnabled + 1,
            action.enabled.holds(evaluation, ALL_CHANGED));
        return;
      }
    } catch (EvaluationException e) {
      if (!e.isOfUnsetVariable()) {
        throw e;
      }
    }
    label.set(action.perhapsEnabled, action.guards.holds(evaluation, ALL_CHANGED));
    for (int i = 0;
        i < count && label.get(action.perhapsEnabled) && !label.get(action.surelyEnabled);
        i++) {
      label.set(action.surelyEnabled, holdsOn(steps[i], action.isStep));
    }
  }

  private boolean holdsOn(Effect step, CompiledTest test) {
    evaluation.setNext(evaluation.successor(step), 0);
    return test.holds(evaluation, ALL_CHANGED);
  }

  /** Labels one of the current state's steps, given its {@link #changeOf}. */
  public int labelOf(Effect step, long change) {
    for (int at = 0; at < listedLength; at += 2) {
      label.clear((int) listed[at + 1]);
    }
    for (int at = 0; at < listedLength; at += 2) {
      if (listed[at] == change) {
        label.set((int) listed[at + 1]);
      }
    }
    if (!unlisted.isEmpty() || !predicates.onSteps.isEmpty()) {
      evaluation.setNext(evaluation.successor(step), 0);
      test(predicates.onSteps);
      unlisted.forEach(
          action -> label.set(action.taken, action.isStep.holds(evaluation, ALL_CHANGED)));
    }
    return number();
  }

  private void test(List<Predicates.Test> tests) {
    for (Predicates.Test test : tests) {
      label.set(test.bit, test.code.holds(evaluation, ALL_CHANGED));
    }
  }

  private int number() {
    Integer number = known.get(label);
    if (number == null) {
      BitSet copy = (BitSet) label.clone();
      number = graph.numberOf(copy);
      known.put(copy, number);
    }
    return number;
  }
}
