package tla.ipa.core.internal.search.space;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableActionCount;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.step.Counterexample;

/** How often each step of a run was taken, and how many states it was the first to reach. */
final class StepCounts {
  /** Keeps the counts of two threads off one cache line. */
  private static final int PADDING = 8;

  /** Where the sum over all steps stands, which is asked for in every round. */
  private static final int TOTAL = PADDING - 1;

  private final int steps;
  private final List<Share> shares = new CopyOnWriteArrayList<>();
  private final Share restored;

  /** One thread's counts. The initial predicate is the step {@link Counterexample#NONE}. */
  final class Share {
    private final long[] counts = new long[placeOf(steps) + PADDING];

    void taken(int step, int times) {
      counts[placeOf(step)] += times;
      counts[TOTAL] += times;
    }

    /** A learned edge is none of the run's steps, and is not counted. */
    void found(int step) {
      if (step >= Counterexample.NONE && step < steps) {
        counts[placeOf(step) + 1]++;
      }
    }
  }

  StepCounts(int steps) {
    this.steps = steps;
    restored = new Share();
    shares.add(restored);
  }

  Share newShare() {
    Share share = new Share();
    shares.add(share);
    return share;
  }

  private static int placeOf(int step) {
    return PADDING + 2 * (step - Counterexample.NONE);
  }

  private long sum(int place) {
    long sum = 0;
    for (Share share : shares) {
      sum += share.counts[place];
    }
    return sum;
  }

  /** Counts steps that were taken elsewhere, and the new states that they gave. */
  void add(int step, long taken, long found) {
    restored.counts[placeOf(step)] += taken;
    restored.counts[placeOf(step) + 1] += found;
    restored.counts[TOTAL] += taken;
  }

  long taken(int step) {
    return sum(placeOf(step));
  }

  boolean fired(int step) {
    return taken(step) > 0;
  }

  long total() {
    return sum(TOTAL);
  }

  List<Run.ActionCount> byAction(Obligation run) {
    Map<String, ImmutableActionCount> actions = new LinkedHashMap<>();
    actions.put("", countOf("Init", Counterexample.NONE));
    for (int step = 0; step < steps; step++) {
      String action = run.origins().get(step).action().name();
      actions.merge(
          action,
          countOf(action, step),
          (known, more) ->
              known
                  .withDistinctStates(known.distinctStates() + more.distinctStates())
                  .withGeneratedStates(known.generatedStates() + more.generatedStates()));
    }
    return List.copyOf(actions.values());
  }

  private ImmutableActionCount countOf(String name, int step) {
    return ImmutableActionCount.of(name, sum(placeOf(step) + 1), sum(placeOf(step)));
  }

  void save(SnapshotWriter out) throws IOException {
    for (int place = 0; place < placeOf(steps); place++) {
      out.writeLong(sum(place));
    }
  }

  void load(SnapshotReader in) throws IOException {
    for (int place = 0; place < placeOf(steps); place++) {
      restored.counts[place] = in.readLong();
    }
  }
}
