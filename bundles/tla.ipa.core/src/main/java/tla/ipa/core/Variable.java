package tla.ipa.core;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/** A variable of the spec, or a slice of one. */
@Value.Immutable
public interface Variable {
  /**
   * The paper's classes, and the variables that the composition hides outright or puts in links.
   */
  enum Kind {
    INTERACTION,
    INTERNAL,
    UNREAD,
    HIDDEN,
    LINKED
  }

  String name();

  Kind kind();

  /** The module that an internal variable belongs to. */
  Optional<String> module();

  /** Whether every run tracks it. */
  boolean kept();

  /** Whether only guards read it, so that a check may try to hide it. */
  boolean hideable();

  Position declaration();

  /** The chain of places that gave it its kind. */
  List<Reason> why();
}
