package tla.ipa.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** The outcome of a check. */
@Value.Immutable
public interface CheckResult {
  Verdict verdict();

  Mode mode();

  /** The verdict in one plain sentence. */
  String summary();

  @Value.Default
  default double seconds() {
    return 0;
  }

  List<Run> runs();

  Optional<Failure> failure();

  /** The properties that the verdict is about. */
  List<String> checked();

  List<String> notChecked();

  /** Actions that took no step in a proof, which may therefore be hollow. */
  List<String> neverFired();

  /** For each concrete action that fired, the abstract actions that matched its steps. */
  Map<String, List<String>> actionMap();

  /** Abstract actions that no concrete step needed, as {@code Module.Action}. */
  List<String> unneededAbstractActions();

  /** Errors in the input, warnings, and notes such as the refinements that were made. */
  List<Problem> problems();

  /** A composition worth saving: suggested modules, or the refinements that the proof needed. */
  Optional<FileChange> compositionChange();

  /** The SHA-256 of each file that was read, by absolute path. */
  Map<String, String> inputs();
}
