package tla.ipa.core.internal.search;

import java.util.Arrays;
import tla.ipa.core.internal.kernel.Plan;
import tlc2.tool.StateVec;

/** Gathers an action's successors as ints: for each write its value, its description, or NONE. */
final class Successors {
  private static final int[] DISABLED = {};

  /** The ints per successor. */
  final int stride;

  private final Plan.Step plan;
  private int[] all = DISABLED;
  private int end;

  Successors(Plan.Step plan) {
    this.plan = plan;
    stride = strideOf(plan);
  }

  static int strideOf(Plan.Step plan) {
    return Math.max(1, plan.writes.length);
  }

  Successors addAll(StateVec found, Values values) {
    int[] successor = new int[stride];
    for (int i = 0; i < found.size(); i++) {
      values.requireSet(found.elementAt(i), plan.required);
      for (int w = 0; w < plan.writes.length; w++) {
        successor[w] = values.idIn(found.elementAt(i), plan.writes[w]);
      }
      add(successor);
    }
    return this;
  }

  /** Looks back only so far for a repeat, which costs a little time and no more. */
  void add(int[] successor) {
    for (int earlier = Math.max(0, end - 16 * stride); earlier < end; earlier += stride) {
      if (Arrays.equals(all, earlier, earlier + stride, successor, 0, stride)) {
        return;
      }
    }
    if (end == all.length) {
      all = Arrays.copyOf(all, 2 * end + stride);
    }
    System.arraycopy(successor, 0, all, end, stride);
    end += stride;
  }

  int[] toArray() {
    return end == all.length ? all : Arrays.copyOf(all, end);
  }
}
