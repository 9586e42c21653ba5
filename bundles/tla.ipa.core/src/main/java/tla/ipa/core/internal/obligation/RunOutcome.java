package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.TlaValue;

/** How a run ended, on any engine. Steps, properties and observations are known by their index. */
@Value.Immutable
public interface RunOutcome {
  /** Only PASSED says that the whole state space was explored. */
  enum Kind {
    PASSED,
    VIOLATED,
    ASSERT,
    /** An expression could not be evaluated, or a step left a variable unset. */
    EVALUATION,
    ASSUMPTION,
    NO_INITIAL_STATE,
    /** The spec cannot follow the counterexample. The trace is as far as it gets. */
    SPURIOUS,
    /** The message names a construct that is left to TLC. */
    UNSUPPORTED,
    /** Cancelled, or out of time, memory or disk. */
    STOPPED,
    BROKEN
  }

  /** A state of a trace. */
  @Value.Immutable
  interface TraceState {
    /** The step that led here; -1 for an initial state. */
    int step();

    Map<String, String> arguments();

    Map<String, TlaValue> values();
  }

  Kind kind();

  @Value.Default
  default String message() {
    return "";
  }

  /** The property that is false, or could not be evaluated. */
  OptionalInt property();

  /** The step that failed; for SPURIOUS, the one that the spec cannot take. */
  OptionalInt step();

  /** For SPURIOUS, the run whose step that is. */
  OptionalInt stepRun();

  /** Where evaluation failed, innermost first. */
  List<Position> places();

  List<TraceState> trace();

  /** Of several runs that were searched together, the one that gave the answer. */
  OptionalInt run();

  /** For SPURIOUS, how many stages of the counterexample the spec can follow. */
  @Value.Default
  default int followed() {
    return 0;
  }

  /**
   * For each run that passed, the steps that it took. The run beside several others follows them if
   * it has ended too. Only our own search gives them.
   */
  List<Set<Integer>> fired();

  /** For each run that passed, the observations that it made. */
  List<Set<Integer>> observed();

  /** What the spec printed, a value each. */
  List<String> printed();

  List<String> warnings();

  static ImmutableRunOutcome.Builder of(Kind kind) {
    return ImmutableRunOutcome.builder().kind(kind);
  }
}
