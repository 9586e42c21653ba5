package tla.ipa.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.immutables.value.Value;

/** Why a check did not end in a proof. */
@Value.Immutable
public interface Failure {
  /** The kinds of failure that TLC tells apart. */
  enum Kind {
    ASSUMPTION,
    INVARIANT,
    /** Of a property, in the first state. */
    INITIAL,
    /** Of a property, on one step. */
    STEP,
    TEMPORAL,
    DEADLOCK,
    ASSERT,
    POSTCONDITION,
    EVALUATION,
    /** An assumption cannot be evaluated. */
    UNDEFINED_ASSUMPTION,
    /** A postcondition cannot be evaluated. Only the TLC front tells this from EVALUATION. */
    UNDEFINED_POSTCONDITION,
    /** The same for a property of a step. */
    UNDEFINED_STEP
  }

  String message();

  Optional<Position> position();

  Optional<String> module();

  Optional<String> action();

  /** The variables at fault. */
  List<String> variables();

  Optional<String> property();

  List<Step> trace();

  /**
   * If the trace is a lasso, the index of the state that its last one repeats. The steps after that
   * index recur for ever. If it is the last index, the behaviour stays in that state.
   */
  OptionalInt loop();

  /** What went wrong, where the trace is a behaviour of the spec or no run could start. */
  Optional<Kind> kind();

  /** Why the step does not match, or why the spec cannot follow the trace. */
  List<Reason> explanation();

  List<FileChange> fixes();
}
