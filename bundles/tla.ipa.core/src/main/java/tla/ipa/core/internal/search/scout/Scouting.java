package tla.ipa.core.internal.search.scout;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Workers;

/**
 * Gives a {@link Scout} its rounds. A scout works on one thread, so if the search can go on
 * meanwhile, each round is an errand for one of the workers.
 */
public final class Scouting {
  /** Several rounds of the search, since a worker that is back waits for the next to start. */
  private static final long ERRAND_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Workers workers;
  private final boolean beside;

  // While an errand lasts, only its thread touches these two.
  private final Scout scout;
  private final List<Split> found = new ArrayList<>();

  /** The round that has not been collected yet, and the time that it took. */
  private @Nullable CompletableFuture<Long> round;

  private Scout.Stage stage;
  private long hidingNanos;

  /** If eager, the search has nothing to do until the scout has found a split. */
  public Scouting(Shared shared, Program program, Scout.Stage stage, boolean eager) {
    this.stage = stage;
    workers = shared.workers;
    beside = !eager && workers.count() > 1;
    scout =
        new Scout(
            program, stage, () -> shared.halt.getAsBoolean() || workers.isClosed(), found::add);
  }

  /** As of the last round that was collected. */
  public Scout.Stage stage() {
    return stage;
  }

  /** Whether it has more to measure, and no round that is still to be collected. */
  public boolean isReady() {
    return round == null && stage != Scout.Stage.DONE;
  }

  /** The time of its rounds in the stage HIDING, as time of all workers. */
  public long hidingNanos() {
    return hidingNanos;
  }

  /** It must be ready. */
  public void startRound(long deadline) {
    round =
        beside
            ? workers.sendOnErrand(
                () -> timedRound(System.nanoTime() + ERRAND_NANOS) / workers.count())
            : CompletableFuture.completedFuture(timedRound(deadline));
  }

  private long timedRound(long deadline) {
    long start = System.nanoTime();
    scout.advance(deadline);
    return System.nanoTime() - start;
  }

  /**
   * Hands over the splits that a round has found, if one has ended, or throws what it threw.
   *
   * @return the time that it took from the search if it was an errand, as time of all workers
   */
  public long collect(Consumer<Split> taker) {
    if (round == null || !round.isDone()) {
      return 0;
    }
    long nanos = Threads.await(round);
    round = null;
    hidingNanos += stage == Scout.Stage.HIDING ? nanos : 0;
    stage = scout.stage();
    found.forEach(taker);
    found.clear();
    return beside ? nanos : 0;
  }
}
