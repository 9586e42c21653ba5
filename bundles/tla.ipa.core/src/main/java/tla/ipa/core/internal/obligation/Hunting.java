package tla.ipa.core.internal.obligation;

import org.immutables.value.Value;

/** How a search is to hunt for failures by random walks. */
@Value.Immutable
public interface Hunting {
  /** Whether the hunt gets all the work, so that the search proves nothing. */
  boolean alone();

  /** Whether the workers wait for each other, so that the same seed finds the same failure. */
  boolean repeats();
}
