package tla.ipa.core.internal.search.step;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;

/** Draws the initial states and the steps of a run at random, always from the same seed. */
public final class Walker {
  private static final int MOST_STARTS = 2_000;
  private static final long HEAP_BYTES = 256L << 20;

  public final Values values;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Stepper stepper;
  private final int[] actions;
  private final List<int[]> starts = new ArrayList<>();
  private boolean failed;
  private int startsSeen;

  public Walker(Obligation whole, Surroundings surroundings) {
    values = Evaluator.newValues(whole.background(), HEAP_BYTES);
    stepper = new Stepper(whole, values, surroundings, HEAP_BYTES / 4);
    actions = IntStream.range(0, whole.steps().size()).toArray();
    stepper.forEachStart(this::addStart);
  }

  /** Whether a step broke a property, or could not be evaluated. */
  public boolean hasFailed() {
    return failed;
  }

  public int @Nullable [] anyStart() {
    int[] start = starts.isEmpty() ? null : starts.get(random.nextInt(starts.size()));
    failed |= start != null && stepper.testStart(start).isFailure();
    return start;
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
  public int @Nullable [] successorOf(int[] state) {
    stepper.moveTo(state, 0);
    for (int left = actions.length; left > 0; left--) {
      int index = random.nextInt(left);
      int action = actions[index];
      actions[index] = actions[left - 1];
      actions[left - 1] = action;
      StepResult result = stepper.tryAction(action, random);
      if (result == StepResult.TAKEN) {
        return stepper.next();
      } else if (result.isFailure()) {
        failed = true;
        return null;
      }
    }
    return null;
  }
}
