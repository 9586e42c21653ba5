package tla.ipa.core.internal.search.liveness;

import java.util.BitSet;
import java.util.List;
import org.immutables.value.Value;

/** A behaviour that ends by repeating some steps for ever. It has no stuttering step. */
@Value.Immutable
public interface Lasso {
  /** The numbers of its states. */
  List<Integer> states();

  /**
   * The index of the state that the last one repeats. If it is the last, the behaviour stays there.
   */
  int loop();

  List<BitSet> labelsOnCycle();
}
