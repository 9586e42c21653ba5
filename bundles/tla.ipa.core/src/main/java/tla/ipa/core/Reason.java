package tla.ipa.core;

import java.util.Optional;
import org.immutables.value.Value;

/** One link of an explanation: a sentence, and the place that it speaks of. */
@Value.Immutable
public interface Reason {
  String text();

  Optional<Position> position();
}
