package tla.ipa.core.internal.tlc;

import org.immutables.value.Value;

/** A range in one of a job's modules, as TLC prints it. */
@Value.Immutable
public interface TlcLocation {
  String module();

  int line();

  int column();

  int endLine();

  int endColumn();
}
