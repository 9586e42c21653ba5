package tla.ipa.core;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** Why a check did not end in a proof. */
@Value.Immutable
public interface Failure {
  String message();

  Optional<Position> position();

  Optional<String> module();

  Optional<String> action();

  /** The variables at fault. */
  List<String> variables();

  Optional<String> property();

  List<Step> trace();

  /** Why the step does not match, or why the spec cannot follow the trace. */
  List<Reason> explanation();

  List<FileChange> fixes();
}
