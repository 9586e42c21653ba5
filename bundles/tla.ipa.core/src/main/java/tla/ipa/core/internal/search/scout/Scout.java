package tla.ipa.core.internal.search.scout;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.reduce.Reduction;
import tla.ipa.core.internal.search.reduce.Reductions;

/**
 * Has reductions propose themselves for a spec with no composition, a round at a time. That takes
 * one thread, so if the search can go on meanwhile, each round is an errand for one of the workers.
 */
public final class Scout {
  /** Several rounds of the search, since a worker that is back waits for the next to start. */
  private static final long ERRAND = 200 * Work.MILLISECOND;

  /** A round cannot end early, and a search that is asked to stop waits for it. */
  private static final long LONGEST_ROUND = 25 * Work.MILLISECOND;

  private final Shared shared;
  private final Program program;
  private final List<List<Reduction.Proposer>> chains;
  private final boolean beside;

  // While an errand lasts, only its threads touch these three.
  private final PausedTask task;
  private final List<Reductions> found = new ArrayList<>();
  private int chain;

  /** The round that has not been collected yet, and its work. */
  private @Nullable CompletableFuture<Long> round;

  private int chainsDone;

  /**
   * @param chains in each, a proposer builds on the proposals of the one before
   * @param chainsDone how many of them an earlier search has gone through
   * @param eager whether the search has nothing to do until there is a proposal
   */
  public Scout(
      Shared shared,
      Program program,
      List<List<Reduction.Proposer>> chains,
      int chainsDone,
      boolean eager) {
    this.shared = shared;
    this.program = program;
    this.chains = chains;
    this.chainsDone = chainsDone;
    chain = chainsDone;
    beside = !eager && shared.workers.count() > 1;
    task = new PausedTask(this::proposeAll, () -> shared.mustStop() || shared.workers.isClosed());
  }

  private void proposeAll(Surroundings surroundings) {
    for (; chain < chains.size(); chain++) {
      propose(new Reductions(List.of()), chains.get(chain), surroundings);
    }
  }

  private void propose(
      Reductions base, List<Reduction.Proposer> proposers, Surroundings surroundings) {
    for (Reduction next : proposers.get(0).propose(base.rewrite(program), surroundings)) {
      found.add(base.and(next));
      if (proposers.size() > 1) {
        propose(base.and(next), proposers.subList(1, proposers.size()), surroundings);
      }
    }
  }

  /** As of the last round that was collected. */
  public int chainsDone() {
    return chainsDone;
  }

  /** Whether it has more to measure, and no round that is still to be collected. */
  public boolean isReady() {
    return round == null && chainsDone < chains.size();
  }

  /** It must be ready. */
  public void startRound(long deadline) {
    round =
        beside
            ? shared.workers.sendOnErrand(() -> task.advance(ERRAND) / shared.workers.count())
            : CompletableFuture.completedFuture(
                task.advance(Math.min(LONGEST_ROUND, deadline - shared.work.done())));
  }

  /**
   * Hands over what a round has proposed, if one has ended, or throws what it threw.
   *
   * @return the work that the round took from the search
   */
  public long collect(Consumer<Reductions> taker) {
    if (round == null || !round.isDone()) {
      return 0;
    }
    long work = Threads.await(round);
    round = null;
    chainsDone = chain;
    found.forEach(taker);
    found.clear();
    return work;
  }
}
