package tla.ipa.core.internal.obligation;

import java.util.Optional;
import org.immutables.value.Value;

/** That a concrete action took a step, and the abstract action that matched it, if one did. */
@Value.Immutable
public interface Observation {
  String module();

  String action();

  Optional<String> matchedBy();
}
