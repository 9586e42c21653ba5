package tla.ipa.core.internal.search.simulate;

import org.immutables.value.Value;

/** What a simulation is asked. */
@Value.Immutable
public interface WalkSettings {
  /** For {@link #depth}. */
  int UNLIMITED = Integer.MAX_VALUE;

  int workers();

  /** How many walks each worker takes. */
  long walks();

  /** The most steps of a walk. */
  int depth();

  long seed();

  /** How many numbers of the seed's sequence are passed over. */
  long aril();

  /** Whether a step is drawn choice by choice, and not from a list of all the action's steps. */
  boolean generates();

  /** Whether each finished walk is handed to the listener. */
  boolean tellsWalks();

  boolean deadlock();

  /** Whether a violation or a deadlock ends only its walk. */
  @Value.Default
  default boolean continues() {
    return false;
  }

  /** For the tables and caches of all workers together. */
  long heapBytes();
}
