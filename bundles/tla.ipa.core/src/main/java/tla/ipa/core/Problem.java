package tla.ipa.core;

import java.util.Optional;
import org.immutables.value.Value;

/** Something to tell the user about their input. */
@Value.Immutable
public interface Problem {
  /** Only an error prevents a check. */
  enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  Severity severity();

  String message();

  Optional<Position> position();

  /** Returns {@code file:line:column: message}, or the message alone. */
  default String label() {
    return position().map(at -> at.label() + ": ").orElse("") + message();
  }
}
