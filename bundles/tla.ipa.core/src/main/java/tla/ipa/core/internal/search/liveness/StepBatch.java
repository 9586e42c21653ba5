package tla.ipa.core.internal.search.liveness;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.search.step.TransitionSystem;

/** Up to a batch of the steps of a list, tested together where that works, and else one by one. */
final class StepBatch {
  /** Null if a test may read more than the step, so that each step must be tested on its own. */
  final @Nullable Batch batch;

  private final Evaluation evaluation;
  private final int[] steps = new int[Batch.LANES];
  private StepList list = new StepList(0);
  private int count;

  StepBatch(Evaluation evaluation, boolean together) {
    this.evaluation = evaluation;
    batch = together ? new Batch(evaluation) : null;
  }

  /** Takes the stutters. A state's lane here is its lane in the list. */
  void loadStates(StepList from) {
    start(from);
    for (int lane = 0; lane < from.laneCount; lane++) {
      add(from.starts[lane], TransitionSystem.ALL_CHANGED);
    }
  }

  /** Takes the wanted steps from the first on, as far as they fit, and says where it has ended. */
  int loadSteps(StepList from, int first, IntPredicate wanted) {
    start(from);
    int step = first;
    for (; step < from.count && count < Batch.LANES; step++) {
      if (wanted.test(step)) {
        add(step, from.changed[step]);
      }
    }
    return step;
  }

  private void start(StepList from) {
    list = from;
    count = 0;
    if (batch != null) {
      batch.clear();
    }
  }

  private void add(int step, long changed) {
    steps[count++] = step;
    if (batch != null) {
      list.enter(step, evaluation);
      batch.add(changed);
    }
  }

  long all() {
    return count == 0 ? 0 : -1L >>> (Batch.LANES - count);
  }

  /** The step in the lowest of these lanes. */
  int stepIn(long lanes) {
    return steps[Long.numberOfTrailingZeros(lanes)];
  }

  /** The lanes, of those given, in which it holds. A test of a state needs the stutters. */
  long holding(CompiledTest test, long lanes) {
    return holding(
        lanes, test::holding, step -> test.holds(evaluation, TransitionSystem.ALL_CHANGED));
  }

  /** As above. A step that fails when it is tested on its own is reported to the list. */
  long holding(long lanes, Together together, IntPredicate alone) {
    long holding = batch == null || lanes == 0 ? 0 : together.holding(batch, lanes);
    long unsure = batch == null ? lanes : lanes & ~holding & batch.failed();
    for (; unsure != 0; unsure &= unsure - 1) {
      list.enter(stepIn(unsure), evaluation);
      try {
        holding |= alone.test(stepIn(unsure)) ? Long.lowestOneBit(unsure) : 0;
      } catch (EvaluationException e) {
        list.fail(stepIn(unsure), e);
      }
    }
    return holding;
  }

  /** As {@link CompiledTest#holding}. */
  interface Together {
    long holding(Batch batch, long lanes);
  }
}
