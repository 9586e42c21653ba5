package tla.ipa.core.internal.draft;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tla.ipa.core.internal.search.Evaluator;
import tla.ipa.core.internal.search.Values;
import tlc2.tool.StateVec;

/** Evaluates the survey's operators, each once for the values that it reads. */
final class Operators {
  final Values values;
  final List<int[]> initialStates = new ArrayList<>();

  private final Evaluator evaluator;
  private final Map<SurveyPlan.Operator, Map<IntBuffer, Optional<int[][]>>> steps = new HashMap<>();
  private final Map<SurveyPlan.Operator, Map<List<IntBuffer>, Boolean>> tests = new HashMap<>();

  Operators(SurveyPlan plan, Evaluator evaluator) {
    this.evaluator = evaluator;
    values = new Values(plan.variables);
    evaluator.forEachInitialState(
        state ->
            initialStates.add(
                IntStream.range(0, plan.variables.size())
                    .map(v -> values.idIn(state, v))
                    .toArray()));
  }

  /** For each step, a value or NONE for each of the action's writes. Empty if TLC fails. */
  Optional<int[][]> steps(SurveyPlan.Operator action, int[] state) {
    return steps
        .computeIfAbsent(action, same -> new HashMap<>())
        .computeIfAbsent(Survey.key(state, action.reads), same -> evaluate(action, state));
  }

  boolean holds(SurveyPlan.Operator constraint, int[] before, int[] after) {
    // A constraint that primes nothing is about the new state.
    int[] state = constraint.writes.length == 0 ? after : before;
    return tests
        .computeIfAbsent(constraint, same -> new HashMap<>())
        .computeIfAbsent(
            List.of(Survey.key(state, constraint.reads), Survey.key(after, constraint.writes)),
            same ->
                evaluator.holds(
                    evaluator.operator(constraint.name),
                    values.stateOf(state, constraint.reads),
                    values.stateOf(after, constraint.writes)));
  }

  private Optional<int[][]> evaluate(SurveyPlan.Operator action, int[] state) {
    try {
      StateVec found =
          evaluator.successors(
              evaluator.operator(action.name), values.stateOf(state, action.reads));
      return Optional.of(
          IntStream.range(0, found.size())
              .mapToObj(found::elementAt)
              .map(next -> IntStream.of(action.writes).map(v -> values.idIn(next, v)).toArray())
              .map(IntBuffer::wrap)
              .distinct()
              .map(IntBuffer::array)
              .toArray(int[][]::new));
    } catch (RuntimeException | StackOverflowError e) {
      return Optional.empty();
    }
  }
}
