package tla.ipa.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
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

  /** Writes the files that depend on an earlier trial. */
  @Value.Default
  @Value.Parameter(false)
  default Runnable preparation() {
    return () -> {};
  }

  /** Corrects the usual measurement by the command's output. */
  @Value.Default
  @Value.Parameter(false)
  default BiFunction<Measurement, String, Measurement> reader() {
    return (usual, output) -> usual;
  }
}
