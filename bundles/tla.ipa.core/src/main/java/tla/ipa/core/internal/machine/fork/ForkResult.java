package tla.ipa.core.internal.machine.fork;

import org.immutables.value.Value;

/** How a fork ended. */
@Value.Immutable
public interface ForkResult {
  /** Only FINISHED says that the task returned and that all its lines were heard. */
  enum Kind {
    FINISHED,
    STOPPED,
    OUT_OF_MEMORY,
    /** By a signal, as when the system is short of memory. */
    KILLED,
    /** The task threw, or its process could not start or ended unasked. */
    CRASHED
  }

  Kind kind();

  /** The cause, as a sentence; empty when finished. */
  String message();

  /** What the JVM printed on standard output and error. */
  String output();
}
