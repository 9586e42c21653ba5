package tla.ipa.core;

import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** How far the search of the whole spec has come. */
@Value.Immutable
public interface Frontier {
  /** No behaviour of up to so many steps breaks a property that one state or step decides. */
  int checkedSteps();

  /** How many of the states found were sampled. */
  int sampledStates();

  /** For the variables with the most values in that sample, how many each had; the most first. */
  Map<String, Integer> largestVariables();

  /** A range that likely holds the number of all states. Empty if the search shows too little. */
  Optional<Estimate> estimate();

  /** A range of numbers of states. */
  @Value.Immutable
  interface Estimate {
    long least();

    long most();
  }
}
