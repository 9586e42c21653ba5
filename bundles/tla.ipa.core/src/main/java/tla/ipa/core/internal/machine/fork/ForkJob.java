package tla.ipa.core.internal.machine.fork;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;

/** A task and all that its JVM needs. */
@Value.Immutable
public interface ForkJob {
  Class<? extends ForkTask> task();

  /** Written to the task's folder: text by file name. */
  Map<String, String> files();

  List<String> arguments();

  /** Its working folder, if that is not the one with its files. */
  Optional<Path> directory();

  /** More jars and folders, after our own. */
  List<Path> classPath();

  /** The limit for the whole process, of which the heap gets most. */
  long memoryBytes();

  /** Whether to tune the JVM for start-up over throughput. */
  @Value.Default
  default boolean brief() {
    return false;
  }

  /** If not, the JVM is not prepared or tuned for TLC. */
  @Value.Default
  default boolean usesTlc() {
    return true;
  }

  List<String> jvmOptions();

  /** How long the task's shutdown hooks may take once it is told to end. */
  @Value.Default
  default Duration grace() {
    return Duration.ofSeconds(3);
  }

  /** A TLC to use in place of the embedded one. */
  Optional<Path> tlcJar();
}
