package tla.ipa.core.internal.search.link;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A kept state in which a property may be false, an evaluation may fail, or no step may be left.
 */
final class Alarm {
  private final KeptState state;
  private final List<String> reads;

  /** Takes what the failing evaluation has read of the links. */
  Alarm(KeptState state, List<String> reads) {
    this.state = state;
    this.reads = reads;
  }

  /**
   * What the way to it has read of the links, the latest first: the types of messages, and the
   * names of other parts.
   */
  Set<String> suspects() {
    Set<String> suspects = new LinkedHashSet<>(reads);
    for (KeptState at = state; at != null; at = at.parent) {
      suspects.addAll(at.step.reads);
    }
    return suspects;
  }
}
