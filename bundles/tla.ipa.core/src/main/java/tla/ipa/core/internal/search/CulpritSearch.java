package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.SymmetryWatch;
import tla.ipa.core.internal.obligation.Obligation;

/**
 * Finds out which steps and properties have broken a symmetry, by evaluating each alone on the
 * states that a space was working on.
 */
final class CulpritSearch {
  private final CompiledRun run;
  private final List<CompiledAction> steps;
  private final Evaluation evaluation;
  private final BitSet culprits;

  /** It notes the steps by their index, and the properties after them. */
  CulpritSearch(Shared shared, Obligation obligation, BitSet culprits) {
    this.culprits = culprits;
    run =
        new CompiledRun(
            obligation, shared.values, Surroundings.until(shared.halt), shared.cacheBytes());
    steps = run.steps.apart();
    evaluation = run.evaluator.newEvaluation(12);
  }

  void run(LoneSpace space, int most) {
    Counts counts = space.counts();
    long first = counts.states() - counts.queued();
    if (first == 0) {
      space.explorer(0).forEachInitialState(this::test);
    }
    for (long number = first;
        number < Math.min(counts.states(), first + most) && culprits.isEmpty();
        number++) {
      evaluation.setCurrent(space.log.record(number));
      for (int step = 0; step < steps.size(); step++) {
        CompiledAction action = steps.get(step);
        List<int[]> successors = new ArrayList<>();
        attempt(
            step,
            () ->
                IntStream.range(0, action.findSteps(evaluation))
                    .forEach(i -> successors.add(evaluation.successor(evaluation.effect(i)))));
        successors.forEach(this::test);
      }
    }
  }

  private void test(int[] state) {
    evaluation.setNext(state, 0);
    for (int i = 0; i < run.invariants.tests.length; i++) {
      CompiledTest invariant = run.invariants.tests[i];
      attempt(
          steps.size() + run.invariants.indices[i],
          () -> invariant.holds(evaluation, Explorer.ALL_CHANGED));
    }
  }

  private void attempt(int formula, Runnable work) {
    try {
      if (!culprits.get(formula)) {
        work.run();
      }
    } catch (SymmetryWatch.BrokenException e) {
      culprits.set(formula);
    } catch (EvaluationException e) {
      // The search will meet that failure again, and report it.
    }
  }
}
