package tla.ipa.core.internal.obligation;

import java.util.Map;
import org.immutables.value.Value;
import tla.ipa.core.internal.analysis.Shapes;
import tla.ipa.core.internal.emit.SourceMap;
import tla.ipa.core.internal.spec.Condition;
import tla.ipa.core.internal.tlc.TlcJob;

/** C_i or A as a model for TLC, with the way back from TLC's names to the user's. */
@Value.Immutable
public interface Obligation {
  TlcJob job();

  SourceMap sourceMap();

  /** The invariant that is the step match. */
  String matchInvariant();

  /** The properties that this run checks, by the name of their invariant. */
  Map<String, Condition> properties();

  /** By operator name. */
  Map<String, Origin> origins();

  /** The variables that the run tracks, by their identifier in the model. */
  Map<String, String> variables();

  /** The variables that hold descriptions of foreign writes, by their identifier in the model. */
  Map<String, String> described();

  /** What the numbers in those descriptions stand for. */
  Shapes shapes();

  /** By the line that TLC prints. */
  Map<String, Observation> observations();
}
