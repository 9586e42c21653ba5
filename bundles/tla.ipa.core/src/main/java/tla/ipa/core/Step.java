package tla.ipa.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** One state of a trace, and the action that led to it. */
@Value.Immutable
public interface Step {
  /** {@code Init} for the first step. */
  String action();

  /** The values of the action's parameters and choices, by name. */
  Map<String, String> arguments();

  Optional<String> module();

  /** Whether the action belongs to the module's abstraction. */
  @Value.Default
  default boolean abstracted() {
    return false;
  }

  Optional<Position> position();

  /** Every variable that the run tracks, sorted by name. */
  Map<String, TlaValue> state();

  /** The fields of the model's ALIAS in this state; none if it has no ALIAS. */
  Map<String, TlaValue> alias();

  /** What a trace shows for this state. */
  default Map<String, TlaValue> shown() {
    return alias().isEmpty() ? state() : alias();
  }

  /** The variables that differ from the step before; all of them in the first step. */
  List<String> changed();

  /** The messages without which the step would be impossible, beside those it takes or chooses. */
  @Value.Parameter(false)
  List<String> needs();
}
