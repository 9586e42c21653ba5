package tla.ipa.core.internal.api;

import java.nio.file.Path;
import java.util.Set;
import org.immutables.value.Value;

/** A file of all states that a search finds. */
@Value.Immutable
public interface Dump {
  /** The forms that TLC has. All but the first are about a graph. */
  enum Option {
    /** The states and their steps, for GraphViz. */
    DOT,
    ACTIONLABELS,
    COLORIZE,
    /** It also has the steps that leave the constraints. */
    CONSTRAINED,
    /** Each state has a dashed step to itself. */
    STUTTERING,
    /** Two states have at most one step between them, in each direction. */
    STRICT,
    /** A copy is left under the name that a viewer of TLC's snapshots watches. */
    SNAPSHOT
  }

  Path file();

  Set<Option> options();

  default boolean has(Option option) {
    return options().contains(option);
  }
}
