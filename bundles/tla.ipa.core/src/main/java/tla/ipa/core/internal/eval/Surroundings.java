package tla.ipa.core.internal.eval;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.value.EvaluationException;

/** What a spec can tell, or ask of, the search that evaluates it. Any thread may call it. */
public interface Surroundings {
  /** Hears nothing and knows nothing. */
  Surroundings NONE = new Surroundings() {};

  /** Hears nothing, and ends an evaluation when it is told to. */
  static Surroundings until(BooleanSupplier stop) {
    return metered(work -> {}, stop);
  }

  /** Hears nothing but the work, and ends an evaluation when it is told to. */
  static Surroundings metered(LongConsumer meter, BooleanSupplier stop) {
    return new Surroundings() {
      @Override
      public void spend(long work) {
        meter.accept(work);
      }

      @Override
      public boolean mustStop() {
        return stop.getAsBoolean();
      }
    };
  }

  /** Takes a line of {@code Print} or {@code PrintT}. */
  default void print(String line) {}

  /** Takes a warning about the spec. */
  default void warn(String message) {}

  /** Takes the number of an observation that a step has made. */
  default void observe(int number) {}

  /** The answer to {@code TLCGet(name)}, for a figure of the search such as "distinct". */
  default OptionalLong statistic(String name) {
    return OptionalLong.empty();
  }

  /**
   * The answer to {@code TLCGet(key)}, for a record such as "config", in place of the usual one.
   */
  default Optional<TlaValue> record(String key) {
    return Optional.empty();
  }

  /** What the search makes of a value under the permutation of that number. */
  default int permuted(int how, int value) {
    throw EvaluationException.unsupported("a permuted value");
  }

  /** The value of {@code Builtins.ASK}. */
  default int answer(int question, int argument) {
    throw EvaluationException.unsupported("a question to the search");
  }

  /** Hears of {@code TLCSet("exit", TRUE)}. */
  default void exit() {}

  /** What becomes of an operator that writes a file or starts a process. */
  enum Effects {
    /** It has no value here. */
    REFUSED,
    /** It has been carried out before, and gives what it gave then. */
    RECALLED,
    CARRIED_OUT
  }

  default Effects effects() {
    return Effects.REFUSED;
  }

  /** Decides all that is drawn at random. */
  default long seed() {
    return 0;
  }

  /** If there is one, draws come from here, and not from the seed and the state. */
  default Optional<SplittableRandom> random() {
    return Optional.empty();
  }

  /**
   * The behaviour up to the evaluation's current state, where it is known. It may go on past that.
   */
  default Optional<List<int[]>> behaviour(Evaluation evaluation) {
    return Optional.empty();
  }

  /** Asked now and then during a long evaluation, which true ends. */
  default boolean mustStop() {
    return false;
  }

  /** Hears now and then of the work that was done, as {@link Evaluation#tick} counts it. */
  default void spend(long work) {}
}
