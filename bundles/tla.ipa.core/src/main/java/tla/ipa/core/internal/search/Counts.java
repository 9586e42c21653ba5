package tla.ipa.core.internal.search;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;
import tla.ipa.core.Frontier;
import tla.ipa.core.Run;

/** How far one run has come. */
@Value.Immutable
public interface Counts {
  long states();

  long queued();

  /** The length of the longest of the shortest behaviours found, in states. */
  int depth();

  /** The steps that it has taken, and its initial states. */
  @Value.Default
  @Value.Parameter(false)
  default long generated() {
    return 0;
  }

  /** Whether it is part of a proof, which may leave goals for other runs. */
  @Value.Default
  @Value.Parameter(false)
  default boolean passed() {
    return false;
  }

  /** Filled in only where the counts are reported. */
  @Value.Parameter(false)
  List<Run.ActionCount> actions();

  @Value.Parameter(false)
  Optional<Frontier> frontier();

  /** The steps of each of the plan's probes. */
  @Value.Parameter(false)
  List<Long> reached();

  /** Only a hunt has it, and then counts no states. */
  @Value.Parameter(false)
  Optional<Run.HuntProgress> hunt();

  /** The part of its states that is still queued, which shrinks as a run nears its end. */
  default double backlog() {
    return queued() / (double) Math.max(1, states());
  }

  /** A low guess at how many times its work so far the whole run takes. */
  default double outlook() {
    return Math.exp(5 * Math.min(backlog(), 0.6));
  }

  /** The states of several runs together. */
  static Counts sum(Collection<Counts> runs) {
    return ImmutableCounts.of(
        runs.stream().mapToLong(Counts::states).sum(),
        runs.stream().mapToLong(Counts::queued).sum(),
        0);
  }
}
