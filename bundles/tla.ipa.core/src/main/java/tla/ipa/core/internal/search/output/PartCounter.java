package tla.ipa.core.internal.search.output;

import java.io.Reader;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.batch.Successors;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.StateLog;

/**
 * Counts the steps of the probes from each state of a space. They go through the caches in batches
 * as any action does, but lead nowhere.
 */
final class PartCounter {
  private final LoneSpace space;
  private final Evaluator evaluator;
  private final CompiledAction probes;
  private final @Nullable Tally[] tallies;
  private final int size;
  private volatile List<Long> counts;

  PartCounter(LoneSpace space, List<Expr> probes) {
    this.space = space;
    Shared shared = space.shared;
    Obligation run = space.run.obligation;
    evaluator =
        Evaluator.caching(
            shared.values,
            run.background().constants(),
            List.copyOf(Sets.union(run.variables(), List.of(SearchOutputs.PROBE))),
            Surroundings.until(shared::mustStop),
            shared.cacheBytes());
    this.probes = evaluator.actions(probes, Set.of(), Obligation.Form.PARTIAL);
    tallies = new Tally[shared.workers.count()];
    size = probes.size();
    counts = Collections.nCopies(size, 0L);
  }

  List<Long> counts() {
    return counts;
  }

  /** Counts for the states of these blocks. */
  void add(int from, int to) {
    Outputs.share(
        space.shared, from, to, (block, worker) -> tally(worker).add(space.store.log.block(block)));
    if (evaluator.isFull()) {
      evaluator.dropCaches();
    }
    long[] sums = new long[size];
    for (Tally tally : tallies) {
      for (int probe = 0; tally != null && probe < size; probe++) {
        sums[probe] += tally.steps[probe];
      }
    }
    counts = LongStream.of(sums).boxed().collect(Collectors.toList());
  }

  private Tally tally(int worker) {
    if (tallies[worker] == null) {
      tallies[worker] = new Tally();
    }
    return tallies[worker];
  }

  /** One thread's counts. */
  private final class Tally implements Successors.Listener {
    final long[] steps = new long[size];
    private final StateLog.Reader reader = space.store.log.new Reader();
    private final Evaluation evaluation = evaluator.newEvaluation(space.shared.recentBits(17));
    private final Batch batch = new Batch(evaluation);
    private final Successors successors = new Successors(batch, true);
    private final int[] state = new int[space.run.size + 1];

    void add(StateLog.Block block) {
      reader.open(block);
      state[space.run.size] = Ids.FALSE;
      for (int done = 0; done < block.count; done += Batch.LANES) {
        batch.clear();
        while (batch.size() < Math.min(Batch.LANES, block.count - done)) {
          reader.next();
          System.arraycopy(reader.record, 0, state, 0, space.run.size);
          evaluation.setCurrent(state);
          batch.add(0);
        }
        successors.find(probes, this);
      }
    }

    @Override
    public void found(int probe, long lanes) {
      steps[probe] += Long.bitCount(lanes);
    }
  }
}
