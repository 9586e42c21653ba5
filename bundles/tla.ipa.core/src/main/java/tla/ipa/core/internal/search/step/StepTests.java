package tla.ipa.core.internal.search.step;

import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;

/** One thread's test of the action properties and action constraints, on the steps of a batch. */
public final class StepTests {
  private final TransitionSystem run;
  private final Evaluation evaluation;
  private final Batch steps;
  private final int[] next;

  /** A bit for each successor whose step has passed. */
  private long[] passed = {};

  public StepTests(TransitionSystem run, Evaluation evaluation) {
    this.run = run;
    this.evaluation = evaluation;
    steps = new Batch(evaluation);
    next = new int[run.size];
  }

  /** The successors of the unknown lanes are not valid, and do not pass. */
  public void test(Batch sources, Successors successors, long unknown) {
    int words = successors.count() / Batch.LANES + 1;
    passed = words > passed.length ? new long[2 * words] : passed;
    for (int from = 0, lane = 0; from < successors.count(); from += Batch.LANES) {
      steps.clear();
      long holding = 0;
      for (int i = from; i < Math.min(successors.count(), from + Batch.LANES); i++) {
        while (i >= successors.endOf(lane)) {
          lane++;
        }
        holding |= (~unknown >>> lane & 1) << steps.size();
        addStep(sources, lane, successors, i);
      }
      passed[from / Batch.LANES] = run.stepsPassing(steps, holding);
    }
  }

  private void addStep(Batch sources, int lane, Successors successors, int successor) {
    for (int variable = 0; variable < next.length; variable++) {
      next[variable] = sources.variable(lane, variable);
    }
    evaluation.setCurrent(next);
    for (int i = successors.firstWrite(successor); i < successors.firstWrite(successor + 1); i++) {
      next[successors.variable(i)] = successors.value(i);
    }
    evaluation.setNext(next, 0);
    steps.add(CompiledTest.always());
  }

  /** If not, the step breaks a property or a constraint, or one cannot be evaluated on it. */
  public boolean hasPassed(int successor) {
    return (passed[successor / Batch.LANES] >>> successor & 1) != 0;
  }
}
