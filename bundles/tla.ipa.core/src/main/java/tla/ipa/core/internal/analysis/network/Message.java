package tla.ipa.core.internal.analysis.network;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.TlaValue;

/** One message in one state. */
@Value.Immutable
public interface Message {
  /** The variable that holds it. */
  String variable();

  /** The nodes that index its container. */
  List<String> indices();

  TlaValue value();

  /** The number of copies in a bag, which may be 0 or less; otherwise 1. */
  int count();

  /** Without the quotes of a string. */
  Optional<String> type();

  /** The nodes in its indices, and then in its fields; each once. */
  List<String> ends();

  Optional<String> sender();

  Optional<String> receiver();
}
