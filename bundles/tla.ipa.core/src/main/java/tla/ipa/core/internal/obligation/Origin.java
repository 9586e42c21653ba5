package tla.ipa.core.internal.obligation;

import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.internal.language.action.Leaf;

/** The action behind a step of a run. */
@Value.Immutable
public interface Origin {
  /** Empty in a run of the whole spec, for an action that no composition tags. */
  Optional<String> module();

  Leaf action();

  boolean abstracted();
}
