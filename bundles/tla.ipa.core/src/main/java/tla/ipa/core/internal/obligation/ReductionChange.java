package tla.ipa.core.internal.obligation;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** How a reduction was changed after a counterexample that the spec could not follow. */
@Value.Immutable
public interface ReductionChange {
  /** What was done to the subjects. */
  enum Kind {
    /** These hidden variables came back. */
    TRACKED,
    /** All runs now track this variable. */
    KEPT,
    /** The first module joined the second. */
    MERGED,
    /** Kept states now tell which messages of these types have been sent. */
    REMEMBERED,
    /** All links became one. */
    JOINED
  }

  Kind kind();

  List<String> subjects();

  /** The action at which the spec parted from the counterexample, if that is known. */
  Optional<String> action();
}
