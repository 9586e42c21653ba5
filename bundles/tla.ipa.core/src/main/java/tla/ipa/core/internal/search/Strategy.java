package tla.ipa.core.internal.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.RunOutcome;

/** One way to answer a plan, which a {@link Portfolio} runs a round at a time beside others. */
public interface Strategy extends Checkpoint.Content {
  /** Whether it can still prove or refute one of these goals. */
  boolean serves(Set<Goal> open);

  /** Called before the first round, unless it was loaded from a checkpoint. */
  void start();

  /**
   * How much work it should have had by now, where the search of the whole spec has 1. With 0 it
   * waits.
   */
  double weight(Standing standing);

  /**
   * An optional strategy runs only on the chance that it ends sooner. All such strategies together
   * get less work than the others, whatever their weights.
   */
  enum Role {
    REQUIRED,
    OPTIONAL_REDUCTION,
    OPTIONAL_HUNT
  }

  default Role role() {
    return Role.REQUIRED;
  }

  /**
   * Works on all workers until {@link Work#isPast} the deadline, and gives its answer if it has one
   * then. PASSED says which goals it has proved, and ends this strategy. Any other answer ends the
   * search.
   */
  Optional<RunOutcome> advance(long deadline);

  /** The work that it has done on a clock of its own, since the last call. */
  default long takeOwnWork() {
    return 0;
  }

  /** By the name of each of its runs. Any thread may ask. */
  Map<String, Counts> counts();

  /** After a proof, the runs that it rests on. A run of the spec as written needs no audit. */
  default List<ReducedRun> toAudit() {
    return List.of();
  }

  /** Whether its runs are listed first, and before they have had a turn. */
  default boolean isListedFirst() {
    return false;
  }

  /** Adds what it has learned to the answer of the search, whichever strategy gave that. */
  default RunOutcome annotate(RunOutcome answer) {
    return answer;
  }
}
