package tla.ipa.core.internal.search.counter;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.reduce.FalseAlarm;
import tla.ipa.core.internal.search.reduce.ReducedSpec;
import tla.ipa.core.internal.search.reduce.Reduction;
import tla.ipa.core.internal.search.reduce.Refinement;

/** Keeps the order of {@link Counters} and their narrow gaps, but not their size. */
public final class NarrowCounters implements Reduction {
  public static final String NAME = "counters";

  public static final Proposer PROPOSER =
      new Proposer() {
        @Override
        public String name() {
          return NAME;
        }

        @Override
        public List<Reduction> propose(ReducedSpec spec, Surroundings surroundings) {
          Obligation run = WholeRun.unsplit(spec.program);
          Counters counters = Gaps.countersOf(run);
          return !counters.sorts().isEmpty()
                  && new CounterClimb(run, counters, surroundings).seemsUnbounded()
              ? List.of(new NarrowCounters(List.copyOf(counters.sorts().keySet()), LEAST_GAP))
              : List.of();
        }

        @Override
        public Reduction restore(List<List<String>> settings) {
          return new NarrowCounters(settings.get(0), Integer.parseInt(settings.get(1).get(0)));
        }
      };

  /** With narrower gaps, {@code x + 1 < y} might be true of a state and false of its stand-in. */
  public static final int LEAST_GAP = 2;

  private static final int WIDEST_GAP = 16;

  private final List<String> holders;
  private final int gap;

  private NarrowCounters(List<String> holders, int gap) {
    this.holders = holders;
    this.gap = gap;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> subjects() {
    return holders;
  }

  @Override
  public List<List<String>> settings() {
    return List.of(holders, List.of(Integer.toString(gap)));
  }

  @Override
  public ReducedSpec rewrite(ReducedSpec spec) {
    return spec.withSpace((shared, run) -> new CounterSpace(shared, run, gap));
  }

  @Override
  public Set<Goal> preserves() {
    return Set.of(Goal.SAFETY, Goal.DEADLOCK);
  }

  /** Tells wider gaps apart. */
  @Override
  public Optional<Refinement> refine(FalseAlarm alarm) {
    return Optional.of(new Refinement(new NarrowCounters(holders, 2 * gap)))
        .filter(any -> gap < WIDEST_GAP);
  }

  @Override
  public boolean makesFinite() {
    return true;
  }
}
