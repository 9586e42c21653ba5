package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.Position;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.Split;

/** How a run ended, on any engine. Steps, properties and observations are known by their index. */
@Value.Immutable
public interface RunOutcome {
  /** Only PASSED says that the whole state space was explored. */
  enum Kind {
    PASSED,
    VIOLATED,
    DEADLOCK,
    /** A fair behaviour breaks the property of that index among the run's liveness. */
    LASSO,
    /** The one of that index among the run's postconditions is false. */
    POSTCONDITION,
    /** Liveness holds only because the constraints leave no fair behaviour. All else passed. */
    NO_FAIR_BEHAVIOUR,
    /** The spec as written shows that a reduction is wrong, and has no failure to show for it. */
    VOID,
    ASSERT,
    /** An expression could not be evaluated, or a step left a variable unset. */
    EVALUATION,
    ASSUMPTION,
    /** An assumption cannot be evaluated. */
    UNDEFINED_ASSUMPTION,
    NO_INITIAL_STATE,
    /** The spec cannot follow the counterexample. The trace is as far as it gets. */
    SPURIOUS,
    /** The message names a construct that is left to TLC. */
    UNSUPPORTED,
    /** The spec has ended the search, with TLCSet. */
    EXITED,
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

  /** The step that failed. */
  OptionalInt step();

  /**
   * For LASSO, the index of the state that the trace's last one repeats. A failure in a temporal
   * formula has one too.
   */
  OptionalInt loop();

  /** The goals that are proved. Some may be, though the search has not ended. */
  Set<Goal> proved();

  /** For VOID. */
  Optional<ReductionKind> culprit();

  /** The states that the audit of a proof saw. If a failure has some, the audit found it. */
  @Value.Default
  default long auditedStates() {
    return 0;
  }

  /** Where evaluation failed, innermost first. */
  List<Position> places();

  List<TraceState> trace();

  /** Of several runs that were searched together, the one that gave the answer alone. */
  Optional<String> run();

  /** Whether the steps are those of the spec as written, and not of its rewriting. */
  @Value.Default
  default boolean asWritten() {
    return false;
  }

  /** The reductions that a learning search ended with: by its name, what each is about. */
  Map<String, List<String>> reductions();

  /** Those reductions as a composition, if one can hold them all. */
  Optional<Split> split();

  /** The indices of the plan's orbits that were used to the end. */
  Set<Integer> orbits();

  /** How a learning search changed its reductions. */
  List<ReductionChange> changes();

  /** The names of the actions that took no step. Only our own search gives them. */
  List<String> neverFired();

  /** For SPURIOUS, how many stages of the counterexample the spec can follow. */
  @Value.Default
  default int followed() {
    return 0;
  }

  /** For each run that passed, the observations that it made. */
  List<Set<Integer>> observed();

  /** What the spec printed, a value each. */
  List<String> printed();

  List<String> warnings();

  static ImmutableRunOutcome.Builder of(Kind kind) {
    return ImmutableRunOutcome.builder().kind(kind);
  }
}
