package tla.ipa.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** The outcome of a check. */
@Value.Immutable
public interface CheckResult {
  Verdict verdict();

  Mode mode();

  /** The verdict on one line, which goes on to name the model and what was not checked. */
  String summary();

  @Value.Default
  default double seconds() {
    return 0;
  }

  List<Run> runs();

  Optional<Failure> failure();

  /** What else has failed, if the check was asked to go on. */
  List<Failure> otherFailures();

  /** After a proof, a behaviour to each predicate under _POSSIBLE, which is its property. */
  List<Failure> witnesses();

  /**
   * A trace that does not decide the verdict: the spurious one of an abstraction that is too loose,
   * or in a result of an older release, a deadlock.
   */
  Optional<Failure> sideTrace();

  /** How many states of the spec as written a proof by a reduction was held against. */
  @Value.Default
  default long auditedStates() {
    return 0;
  }

  /** The variables that no run tracked, because only guards read them. */
  List<String> hidden();

  /** The sets of values that were taken as interchangeable though the model does not say so. */
  List<String> foundSymmetry();

  /**
   * The .cfg or .launch file; empty if none could be read, or the result is of an older release.
   */
  Optional<Path> model();

  /** The spec's other models, if the check picked one because nothing named it. */
  List<Path> otherModels();

  /** What the spec's Print and PrintT wrote, a value each. */
  List<String> printed();

  /**
   * The properties that the verdict is about; if it is inconclusive, those that were proved. A bare
   * name stands for all of that property.
   */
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

  /** For a Toolbox model, {@link SourceFiles#settingsOf} at the time of the check. */
  Optional<String> modelSettings();
}
