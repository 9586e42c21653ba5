package tla.ipa.core;

import java.util.Optional;
import org.immutables.value.Value;

/** A mention of a variable in the spec or in an abstraction, for highlighting. */
@Value.Immutable
public interface Occurrence {
  /** What the mention is. */
  enum Kind {
    INTERACTION,
    INTERNAL,
    FOREIGN_WRITE,
    HIDDEN,
    LINKED
  }

  Position position();

  /** A name among {@link Analysis#variables()}. */
  String variable();

  Kind kind();

  /** The module that the variable is internal to. */
  Optional<String> module();
}
