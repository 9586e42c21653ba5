package tla.ipa.core.internal.tlc;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.Run;

/** How a run of TLC ended. */
@Value.Immutable
public interface TlcOutcome {
  /** Only PASSED says that the whole state space was explored. */
  enum Kind {
    PASSED,
    INVARIANT,
    /** An action property, an initial-state property or a temporal one. */
    PROPERTY,
    DEADLOCK,
    ASSERT,
    ASSUMPTION,
    /** An expression could not be evaluated, or a step left a variable unset. */
    EVALUATION,
    NO_INITIAL_STATE,
    /** Cancelled, killed, or out of memory or disk. */
    STOPPED,
    /** Anything else, such as a model that TLC rejects. */
    BROKEN
  }

  Kind kind();

  Run run();

  /** TLC's cause, without Java class names or stack traces. */
  @Value.Default
  default String message() {
    return "";
  }

  /** The invariant or property that failed or could not be evaluated. */
  Optional<String> violated();

  /** The places that the error names, innermost first. */
  List<TlcLocation> locations();

  /** Also holds the one state of a violation in an initial state. */
  List<TlcState> trace();

  /** For a lasso, the index of the state that its last one repeats. */
  OptionalInt loop();

  /** The distinct lines that PrintT wrote that start with {@code <<"ipa",}. */
  Set<String> observations();

  /** What the spec printed, a value each. */
  List<String> printed();

  List<String> warnings();
}
