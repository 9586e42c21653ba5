package tla.ipa.core.internal.tlc;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.immutables.value.Value;

/** One run of TLC. */
@Value.Immutable
public interface TlcJob {
  /** The name of the {@code Run} that reports it. */
  String name();

  /** TLC runs on {@code <root>.tla} and {@code <root>.cfg}. */
  String root();

  /** All that TLC reads but the standard modules: text by file name. */
  Map<String, String> files();

  /** Jars and folders with Java overrides. */
  List<Path> classPath();

  OptionalInt maxSetSize();

  /** Whether it checks liveness, which the embedded TLC gets right on one worker only. */
  @Value.Default
  default boolean liveness() {
    return false;
  }

  /** False if the outcome may depend on more than the files, as with I/O operators. */
  @Value.Default
  default boolean cacheable() {
    return true;
  }

  /** False if it has only assumptions to check, so that it passes with no initial state. */
  @Value.Default
  default boolean hasBehaviour() {
    return true;
  }
}
