package tla.ipa.core.internal.search;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.immutables.value.Value;

/** What a search may use. */
@Value.Immutable
public interface Limits {
  int workers();

  /** For its tables and caches together. */
  long heapBytes();

  /**
   * The heap, rounded down coarsely. What steers a search is sized by this, so that it does not
   * follow each change in the machine's free memory.
   */
  default long steadyHeapBytes() {
    long power = Long.highestOneBit(heapBytes());
    return power + (heapBytes() & power >> 1);
  }

  /** Where tables go that outgrow the heap. With none, the search stops then. */
  Optional<Path> folder();

  /** Where it saves its progress, and looks for that of an earlier search of the same plan. */
  Optional<Path> checkpoint();

  @Value.Default
  default Duration checkpointInterval() {
    return Duration.ofMinutes(5);
  }

  /** Only for a plan whose outputs label its steps. */
  Optional<SearchListener> listener();

  /** Searches of one plan that differ in it hunt by different walks. */
  @Value.Default
  default int huntNumber() {
    return 0;
  }

  /** How long it starts on one thread. */
  @Value.Default
  default Duration soloTime() {
    return Duration.ZERO;
  }
}
