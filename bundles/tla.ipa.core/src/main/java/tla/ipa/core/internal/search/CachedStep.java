package tla.ipa.core.internal.search;

import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.kernel.Plan;
import tlc2.tool.Action;

/** An action whose successors are remembered under the values of just the variables it reads. */
final class CachedStep {
  final Plan.Step plan;
  final int index;

  /** The ints per successor. */
  final int stride;

  private final Machine machine;
  private final Action action;
  private final @Nullable InstanceSteps instances;
  private final TupleTable keys;
  private final ObjectColumn<int[]> results = new ObjectColumn<>();

  CachedStep(Plan.Step plan, int index, Machine machine) {
    this.plan = plan;
    this.index = index;
    this.machine = machine;
    stride = Successors.strideOf(plan);
    action = machine.evaluator.operator(plan.operator);
    instances = InstanceSteps.of(plan, machine);
    keys = new TupleTable(plan.reads.length);
  }

  /** See {@link Successors} for the form of the result. */
  int[] successors(int[] state, int[] scratch) {
    int[] reads = plan.reads;
    for (int i = 0; i < reads.length; i++) {
      scratch[i] = state[reads[i]];
    }
    int row = keys.intern(scratch);
    int[] known = results.get(row);
    if (known == null) {
      known = evaluate(state);
      results.set(row, known);
    }
    return known;
  }

  private int[] evaluate(int[] state) {
    Successors found = new Successors(plan);
    if (instances != null) {
      instances.addSuccessors(state, found);
    } else {
      found.addAll(
          machine.evaluator.successors(action, machine.values.stateOf(state, plan.reads)),
          machine.values);
    }
    return found.toArray();
  }
}
