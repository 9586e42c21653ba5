package tla.ipa.core.internal.input.model;

import org.immutables.value.Value;
import tla.ipa.core.Position;

/** A name that the user wrote, and where. */
@Value.Immutable
public interface Name {
  String text();

  Position position();
}
