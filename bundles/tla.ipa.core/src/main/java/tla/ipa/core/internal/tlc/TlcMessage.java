package tla.ipa.core.internal.tlc;

import org.immutables.value.Value;

/** One framed message of TLC's tool mode. */
@Value.Immutable
interface TlcMessage {
  int code();

  /** Whether TLC calls it an error or a bug of its own. */
  boolean error();

  /** With the messages that are nested in it. */
  String body();
}
