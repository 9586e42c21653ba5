package tla.ipa.core.internal.search.audit;

import java.util.function.Consumer;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.search.step.Stepper;

/** Goes through the initial states of a run, as long as they are few. */
final class Starts {
  private static final int MOST = 2_000;

  private static final class TooManyException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Starts() {}

  /** Says whether those were all. */
  static boolean forSome(Stepper stepper, Consumer<int[]> taker) {
    int[] count = {0};
    try {
      stepper.forEachStart(
          state -> {
            if (++count[0] > MOST) {
              throw new TooManyException();
            }
            taker.accept(state);
          });
      return true;
    } catch (TooManyException | EvaluationException e) {
      return false;
    }
  }
}
