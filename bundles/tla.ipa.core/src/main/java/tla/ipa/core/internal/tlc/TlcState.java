package tla.ipa.core.internal.tlc;

import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.TlaValue;

/** A state of TLC's error trace. */
@Value.Immutable
public interface TlcState {
  /** The name of the operator that TLC gives for the step; empty for an initial state. */
  String action();

  Optional<TlcLocation> location();

  Map<String, TlaValue> values();
}
