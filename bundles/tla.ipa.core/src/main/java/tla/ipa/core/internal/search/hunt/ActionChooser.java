package tla.ipa.core.internal.search.hunt;

import java.util.Arrays;
import java.util.SplittableRandom;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.Stepper;

/**
 * Draws the steps of a walk. Each walk weighs the actions anew, so that some hardly lose a message
 * and others hardly time out.
 *
 * <p>Most time would go to actions that are disabled. So it learns which action has ever enabled
 * which, and seldom tries a disabled one again until one of those is taken.
 */
final class ActionChooser {
  private static final int WEIGHT_BITS = 8;

  /** Half the walks favour, by this power of two, the actions that the last one may enable. */
  private static final int FOLLOW_UP_BITS = 4;

  /** One time in so many, it tries an action that should still be disabled. */
  private static final int DOUBT = 16;

  /** In place of the suspects of an action that is not known to be disabled. */
  private static final long UNKNOWN = -1;

  /** It tries every action until it has seen so many steps. */
  private static final int LEARNING_STEPS = 500;

  private final SplittableRandom random;
  private final int[] weights;
  private final int[] chances;
  private final Lottery untried;

  /** For each action, a bit for each that has enabled it. Actions may share a bit. */
  private final long[] enablers;

  /** For each action, a bit for each that was taken since it was last seen disabled. */
  private final long[] suspects;

  private int followUpBits;
  private int action;
  private long steps;
  private long tries;

  ActionChooser(int actions, SplittableRandom random) {
    this.random = random;
    weights = new int[actions];
    chances = new int[actions];
    untried = new Lottery(actions);
    enablers = new long[actions];
    suspects = new long[actions];
  }

  void startWalk() {
    followUpBits = random.nextBoolean() ? FOLLOW_UP_BITS : 0;
    Arrays.fill(suspects, UNKNOWN);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 << random.nextInt(WEIGHT_BITS);
    }
  }

  /** The action of the last step or failure. */
  int action() {
    return action;
  }

  /** How many actions it has evaluated. */
  long tries() {
    return tries;
  }

  /** It is DISABLED only if every action is. */
  StepResult step(Stepper stepper) {
    for (int i = 0; i < weights.length; i++) {
      boolean idle =
          suspects[i] != UNKNOWN && (suspects[i] & enablers[i]) == 0 && steps > LEARNING_STEPS;
      chances[i] = idle && random.nextInt(DOUBT) > 0 ? 0 : weights[i];
      chances[i] <<= (enablers[i] >> action & 1) != 0 ? followUpBits : 0;
    }
    StepResult result = draw(stepper, chances);
    if (result == StepResult.DISABLED || result == StepResult.BLOCKED) {
      result = draw(stepper, weights);
    }
    return result;
  }

  private StepResult draw(Stepper stepper, int[] byWeight) {
    StepResult all = StepResult.DISABLED;
    for (untried.fill(byWeight); !untried.isEmpty(); ) {
      action = untried.draw(random);
      tries++;
      StepResult result = stepper.tryAction(action, random);
      if (result == StepResult.TAKEN || result.isFailure()) {
        learn();
        return result;
      }
      all = result == StepResult.BLOCKED ? result : all;
      suspects[action] = 0;
    }
    return all;
  }

  private void learn() {
    steps++;
    long since = suspects[action];
    // Of several suspects, it blames all only if it knows no better.
    if (since != UNKNOWN && (Long.bitCount(since) == 1 || enablers[action] == 0)) {
      enablers[action] |= since;
    }
    suspects[action] = UNKNOWN;
    for (int i = 0; i < suspects.length; i++) {
      suspects[i] |= 1L << action;
    }
  }
}
