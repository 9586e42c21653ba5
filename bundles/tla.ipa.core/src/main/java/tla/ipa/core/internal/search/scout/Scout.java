package tla.ipa.core.internal.search.scout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tla.ipa.core.internal.analysis.ImmutableSplit;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.suggest.Suggestion;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.counter.CounterClimb;
import tla.ipa.core.internal.search.counter.CounterSpace;
import tla.ipa.core.internal.search.counter.Gaps;

/**
 * Measures, a round at a time, what is worth an attempt on a spec with no composition: to do
 * without the size of counters, to split it, and to hide what only guards read. If hiding holds up,
 * it measures splits again without those variables.
 */
public final class Scout {
  /** How far it has come. A checkpoint holds the ordinal. */
  public enum Stage {
    SPLITS,
    HIDING,
    DONE
  }

  private static final int SPLITS_RACED = 2;

  private final Program program;
  private final BooleanSupplier stop;
  private final Consumer<Split> found;
  private final Deque<Measurement> pending = new ArrayDeque<>();
  private Stage stage;

  Scout(Program program, Stage stage, BooleanSupplier stop, Consumer<Split> found) {
    this.program = program;
    this.stage = stage;
    this.stop = stop;
    this.found = found;
  }

  Stage stage() {
    return stage;
  }

  /** Does one round. The stage must not be DONE. */
  void advance(long deadline) {
    if (pending.isEmpty()) {
      if (stage == Stage.SPLITS) {
        planCounters();
        planSplits(Set.of());
      } else {
        planHiding();
      }
    }
    if (pending.element().advance(deadline)) {
      pending.remove();
    }
    if (pending.isEmpty()) {
      stage = stage == Stage.SPLITS ? Stage.HIDING : Stage.DONE;
    }
  }

  private void planCounters() {
    Obligation run = WholeRun.unsplit(program);
    Counters counters = Gaps.countersOf(run);
    if (!counters.sorts().isEmpty()) {
      CounterClimb climb = new CounterClimb(run, counters, stop);
      plan(
          climb::advance,
          () -> {
            if (climb.seemsUnbounded()) {
              found.accept(
                  unsplit()
                      .withCounters(counters.sorts().keySet())
                      .withGap(CounterSpace.LEAST_WIDTH));
            }
          });
    }
  }

  private void planSplits(Set<String> hidden) {
    Program weakened = unsplit().withHidden(hidden).trackingOf(program).program();
    Sampler sampler = Sampler.of(weakened, stop);
    plan(
        sampler::advance,
        () ->
            new Suggestion(weakened, sampler.sample())
                .splits().stream()
                    .limit(SPLITS_RACED)
                    .map(split -> ImmutableSplit.copyOf(split).withHidden(hidden))
                    .forEach(found));
  }

  private void planHiding() {
    HidingTrials trials = new HidingTrials(program, stop);
    plan(
        trials::advance,
        () -> {
          if (!trials.hidden().isEmpty()) {
            found.accept(unsplit().withHidden(trials.hidden()));
            planSplits(trials.hidden());
          }
        });
  }

  private void plan(Measurement measurement, Runnable atItsEnd) {
    pending.add(
        deadline -> {
          boolean ended = measurement.advance(deadline);
          if (ended) {
            atItsEnd.run();
          }
          return ended;
        });
  }

  private ImmutableSplit unsplit() {
    return ImmutableSplit.copyOf(Split.none(program));
  }

  private interface Measurement {
    /** Does one round, and says whether that was the last. */
    boolean advance(long deadline);
  }
}
