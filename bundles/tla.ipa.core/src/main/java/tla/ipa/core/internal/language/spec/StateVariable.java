package tla.ipa.core.internal.language.spec;

import org.immutables.value.Value;
import tla.ipa.core.Position;

/** A variable, or a slice of one. */
@Value.Immutable
public interface StateVariable {
  String name();

  /** The variable that it is a slice of, or its own name. */
  String whole();

  Position declaration();
}
