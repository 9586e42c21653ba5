package tla.ipa.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.immutables.value.Value;

/** One command to measure. */
@Value.Immutable
interface Trial {
  /** Rows that need the same trial share its measurement. */
  String id();

  List<String> command();

  Path folder();

  /** When to end the process. */
  long limitSeconds();

  /** Whether to run it once before it is measured. */
  boolean warmed();
}
