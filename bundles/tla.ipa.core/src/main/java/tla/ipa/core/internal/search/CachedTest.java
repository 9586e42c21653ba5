package tla.ipa.core.internal.search;

import java.util.BitSet;
import java.util.stream.IntStream;
import tla.ipa.core.internal.kernel.Plan;
import tla.ipa.core.internal.spec.Condition;
import tlc2.tool.Action;

/** A property or constraint that is evaluated once for each distinct value of its variables. */
final class CachedTest {
  final Plan.Test plan;
  final int index;

  private final Evaluator evaluator;
  private final Values values;
  private final Action operator;
  private final Memo memo;

  CachedTest(Plan.Test plan, int index, Evaluator evaluator, Values values) {
    this.plan = plan;
    this.index = index;
    this.evaluator = evaluator;
    this.values = values;
    operator = evaluator.operator(plan.operator);
    memo = new Memo(plan.reads.length + plan.primed.length);
  }

  /** A test of one state looks at the second. */
  boolean holds(int[] before, int[] after, int[] scratch) {
    int[] current = plan.kind == Condition.Kind.STEP ? before : after;
    int width = 0;
    for (int variable : plan.reads) {
      scratch[width++] = current[variable];
    }
    for (int variable : plan.primed) {
      scratch[width++] = after[variable];
    }
    int row = memo.row(scratch);
    int known = memo.get(row);
    return (known >= 0 ? known : memo.put(row, evaluate(evaluator, before, after) ? 1 : 0)) == 1;
  }

  boolean evaluate(Evaluator with, int[] before, int[] after) {
    int[] current = plan.kind == Condition.Kind.STEP ? before : after;
    return with.holds(
        operator, values.stateOf(current, plan.reads), values.stateOf(after, plan.primed));
  }

  boolean readsOnly(BitSet variables) {
    return IntStream.concat(IntStream.of(plan.reads), IntStream.of(plan.primed))
        .allMatch(variables::get);
  }
}
