package tla.ipa.core.internal.search;

import org.immutables.value.Value;

/** How far one run has come. */
@Value.Immutable
public interface Counts {
  long states();

  long queued();

  /** The length of the longest of the shortest behaviours found, in states. */
  int depth();
}
