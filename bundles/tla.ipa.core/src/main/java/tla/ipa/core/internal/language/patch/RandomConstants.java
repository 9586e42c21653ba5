package tla.ipa.core.internal.language.patch;

import tlc2.TLCGlobals;
import tlc2.value.RandomEnumerableValues;

/**
 * TLC evaluates a constant definition once for each worker. If it is random, the workers would
 * check different specs on each other's states. So each of those evaluations gets the same random
 * numbers.
 */
public final class RandomConstants {

  private static volatile long seed;

  private RandomConstants() {}

  /** With one worker the numbers stay those that TLC's seed gives. */
  public static void beforeDefinition() {
    if (TLCGlobals.getNumWorkers() > 1) {
      seed = RandomEnumerableValues.get().nextLong();
    }
  }

  public static void beforeEvaluation() {
    if (TLCGlobals.getNumWorkers() > 1) {
      RandomEnumerableValues.get().setSeed(seed);
    }
  }
}
