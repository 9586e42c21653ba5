package tla.ipa.core.internal.search.trace;

import org.jspecify.annotations.Nullable;

/** One step between two states of a {@link StepGraph}. */
final class Transition {
  /** What it is to a behaviour that seeks the failure. */
  enum Use {
    /** It leaves the constraints, or meets another failure. */
    BARRED,
    PASSES,
    /** The failure shows on it, or in the state that it leads to. */
    ENDS
  }

  final StepGraph.Node from;
  final int action;
  final StepGraph.Node to;

  // The graph works these out when they are first needed.
  @Nullable Use use;
  int @Nullable [] footprint;

  Transition(StepGraph.Node from, int action, StepGraph.Node to) {
    this.from = from;
    this.action = action;
    this.to = to;
  }
}
