package tla.ipa.core.internal.search;

import java.util.Arrays;
import tla.ipa.core.internal.kernel.Plan;
import tlc2.tool.Action;
import tlc2.tool.StateVec;

/** An action whose successors are remembered under the values of just the variables it reads. */
final class CachedStep {
  private static final int[] DISABLED = {};

  final Plan.Step plan;
  final int index;

  /** The ints per successor: one for each write, and at least one. */
  final int stride;

  private final Evaluator evaluator;
  private final Values values;
  private final Action action;
  private final TupleTable keys;
  private final ObjectColumn<int[]> results = new ObjectColumn<>();

  CachedStep(Plan.Step plan, int index, Evaluator evaluator, Values values) {
    this.plan = plan;
    this.index = index;
    this.evaluator = evaluator;
    this.values = values;
    stride = Math.max(1, plan.writes.length);
    action = evaluator.operator(plan.operator);
    keys = new TupleTable(plan.reads.length);
  }

  /** For each successor and write in turn: the new value, the described write, or NONE. */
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
    StateVec found = evaluator.successors(action, values.stateOf(state, plan.reads));
    if (found.size() == 0) {
      return DISABLED;
    }
    int[] all = new int[found.size() * stride];
    int end = 0;
    for (int i = 0; i < found.size(); i++) {
      values.requireSet(found.elementAt(i), plan.required);
      for (int w = 0; w < plan.writes.length; w++) {
        all[end + w] = values.idIn(found.elementAt(i), plan.writes[w]);
      }
      end += repeats(all, end) ? 0 : stride;
    }
    return end == all.length ? all : Arrays.copyOf(all, end);
  }

  /** Looks back only so far: a repeated successor costs a little time and no more. */
  private boolean repeats(int[] all, int at) {
    for (int earlier = Math.max(0, at - 16 * stride); earlier < at; earlier += stride) {
      if (Arrays.equals(all, earlier, earlier + stride, all, at, at + stride)) {
        return true;
      }
    }
    return false;
  }
}
