package tla.ipa.core.internal.search.reduce;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.obligation.Goal;

/**
 * A way to make a spec smaller that keeps every behaviour, as far as the properties can tell, and
 * may add some. It is immutable.
 */
public interface Reduction {
  /** Makes the reductions of one sort. */
  interface Proposer {
    /** That of its reductions. */
    String name();

    /**
     * Those that are worth an attempt on the spec, the best first. It may take long, but must tell
     * the surroundings of its work: that is where it is paused for the search.
     */
    List<Reduction> propose(ReducedSpec spec, Surroundings surroundings);

    /** The one that has these {@link Reduction#settings}. */
    Reduction restore(List<List<String>> settings);
  }

  /** A plural noun, by which a result knows it. */
  String name();

  /** The modules or variables that it is about. With none, it makes nothing smaller. */
  List<String> subjects();

  /** All that tells it from others of its name, for a checkpoint. */
  List<List<String>> settings();

  ReducedSpec rewrite(ReducedSpec spec);

  /** The goals that hold of the spec if they hold of the rewritten one. */
  Set<Goal> preserves();

  /**
   * A weaker one that may rule out a false alarm. It is empty if another reduction is to blame.
   * Refining again and again must come to an end.
   */
  Optional<Refinement> refine(FalseAlarm alarm);

  /** The composition with this reduction added, if a composition can hold it. */
  default Optional<Split> addTo(Split composition) {
    return Optional.empty();
  }

  /** Whether it may leave an infinite spec with finitely many states. */
  default boolean makesFinite() {
    return false;
  }
}
