package tla.ipa.core;

import java.util.Optional;
import org.immutables.value.Value;

/** Where a name of a spec is declared or defined. */
@Value.Immutable
public interface Declaration {
  /** What the name stands for. */
  enum Kind {
    MODULE,
    CONSTANT,
    VARIABLE,
    DEFINITION,
    /** A parameter, a bound name, or a definition in a LET. */
    LOCAL
  }

  String name();

  Kind kind();

  /** The name with its parameters, such as {@code Send(m)}. */
  String signature();

  /** The user's text of it, after the comment that stands above. */
  String text();

  /** Of the name. Empty in a module that has no file of its own, such as a standard one. */
  Optional<Position> position();
}
