package tla.ipa.core.internal.search.wire;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.immutables.value.Value;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.Search;

/** What a search has to tell: how far its runs have come, and at the end its outcome. */
@Value.Immutable
public interface Answer {
  /** By the name of the run. */
  Map<String, Counts> counts();

  /** The goals that are proved so far. */
  Set<Goal> proved();

  /** Whether it went on from a checkpoint. */
  boolean resumed();

  /** About the search itself, and not the spec. */
  List<String> warnings();

  Optional<RunOutcome> outcome();

  /** The heap in use by the search's process; 0 if that is not known. */
  @Value.Default
  @Value.Parameter(false)
  default long memoryBytes() {
    return 0;
  }

  static Answer of(Search search, Optional<RunOutcome> outcome) {
    Runtime jvm = Runtime.getRuntime();
    return ImmutableAnswer.of(
            search.counts(), search.proved(), search.wasResumed(), search.warnings(), outcome)
        .withMemoryBytes(jvm.totalMemory() - jvm.freeMemory());
  }
}
