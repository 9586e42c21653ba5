package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;

/** Draws the initial states and the steps of a run at random, always from the same seed. */
final class Walker {
  private static final int MOST_STARTS = 2_000;
  private static final long HEAP_BYTES = 256L << 20;

  final Values values;

  private final SplittableRandom random = new SplittableRandom(1);
  private final CompiledRun run;
  private final Evaluation evaluation;
  private final List<int[]> starts = new ArrayList<>();
  private boolean failed;
  private int startsSeen;

  Walker(Obligation whole, BooleanSupplier stop) {
    Memory memory = new Memory(HEAP_BYTES, null);
    values = Evaluator.newValues(whole.background(), memory, new HashPages(memory));
    run = new CompiledRun(whole, values, Surroundings.until(stop), HEAP_BYTES / 4);
    evaluation = run.evaluator.newEvaluation(14);
    run.init.forEach(evaluation, this::addStart);
  }

  /** Whether a step broke a property, or could not be evaluated. */
  boolean hasFailed() {
    return failed;
  }

  int @Nullable [] anyStart() {
    return starts.isEmpty() ? null : starts.get(random.nextInt(starts.size()));
  }

  /** Each initial state has the same chance to be among those that are kept. */
  private void addStart(int[] state) {
    int place = random.nextInt(++startsSeen);
    if (starts.size() < MOST_STARTS) {
      starts.add(state);
    } else if (place < MOST_STARTS) {
      starts.set(place, state);
    }
  }

  /** Each action that can change the state is as likely as any other, however many steps it has. */
  int @Nullable [] successorOf(int[] state) {
    evaluation.setCurrent(state);
    try {
      List<Effect> effects = new ArrayList<>();
      int[] rivals = new int[run.obligation.steps().size()];
      for (int i = 0, count = run.steps.findSteps(evaluation); i < count; i++) {
        effects.add(evaluation.effect(i));
        rivals[evaluation.effect(i).step()]++;
      }
      while (!effects.isEmpty()) {
        int index = random.nextInt(effects.size());
        if (random.nextInt(rivals[effects.get(index).step()]) == 0) {
          rivals[effects.get(index).step()]--;
          int[] next = evaluation.successor(effects.remove(index));
          if (!Arrays.equals(next, state) && isInside(next)) {
            return next;
          }
        }
      }
      return null;
    } catch (EvaluationException e) {
      failed = true;
      return null;
    }
  }

  private boolean isInside(int[] next) {
    evaluation.setNext(next, 0);
    failed =
        failed
            || !run.invariants.allHold(evaluation, Explorer.ALL_CHANGED)
            || !run.stepProperties.allHold(evaluation, Explorer.ALL_CHANGED);
    return run.stateConstraints.allHold(evaluation, Explorer.ALL_CHANGED)
        && run.stepConstraints.allHold(evaluation, Explorer.ALL_CHANGED);
  }
}
