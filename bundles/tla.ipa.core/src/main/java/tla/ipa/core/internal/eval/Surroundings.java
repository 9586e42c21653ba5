package tla.ipa.core.internal.eval;

import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** What a spec can tell, or ask of, the search that evaluates it. Any thread may call it. */
public interface Surroundings {
  /** Hears nothing and knows nothing. */
  Surroundings NONE = new Surroundings() {};

  /** Hears nothing, and ends an evaluation when it is told to. */
  static Surroundings until(BooleanSupplier stop) {
    return new Surroundings() {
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

  /** Whether a formula is evaluated just once here, as an ALIAS is, so that it may have effects. */
  default boolean evaluatesOnce() {
    return false;
  }

  /** The behaviour so far as a sequence of records, where it is known. */
  default OptionalInt trace() {
    return OptionalInt.empty();
  }

  /** Asked now and then during a long evaluation, which true ends. */
  default boolean mustStop() {
    return false;
  }
}
