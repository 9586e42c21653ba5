package tla.ipa.core.internal.check;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import tla.ipa.core.Engine;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.wire.Answer;

/** Reports the runs of one plan to the user. */
final class SearchRuns {
  private final Session session;
  private final SearchPlan plan;
  private final Map<String, String> files;
  private List<Counts> counts = List.of();
  private boolean cached;
  private double start;

  /** The files are the model on which TLC would do the same. */
  SearchRuns(Session session, SearchPlan plan, Map<String, String> files) {
    this.session = session;
    this.plan = plan;
    this.files = files;
    start = session.seconds();
  }

  SearchPlan plan() {
    return plan;
  }

  long states() {
    return counts.stream().mapToLong(Counts::states).sum();
  }

  void announce() {
    report(index -> Run.Status.WAITING);
  }

  void start() {
    start = session.seconds();
    report(index -> Run.Status.RUNNING);
  }

  void update(Answer answer, boolean fromCache) {
    cached = fromCache;
    counts = answer.counts().isEmpty() ? counts : answer.counts();
    if (answer.resumed()) {
      session.add(Problems.note(null, "the search went on from a checkpoint"));
    }
    session.hear(List.of(), answer.warnings());
    if (answer.outcome().isEmpty()) {
      report(index -> Run.Status.RUNNING);
    }
  }

  void end(RunOutcome outcome) {
    report(index -> statusOf(index, outcome));
  }

  private Run.Status statusOf(int index, RunOutcome outcome) {
    boolean answered =
        outcome.run().isPresent() ? index == outcome.run().getAsInt() : index < plan.runs().size();
    switch (outcome.kind()) {
      case STOPPED:
      case UNSUPPORTED:
        return Run.Status.STOPPED;
      case PASSED:
        return answered ? Run.Status.PASSED : Run.Status.STOPPED;
      default:
        return answered ? Run.Status.FAILED : Run.Status.STOPPED;
    }
  }

  private void report(IntFunction<Run.Status> status) {
    List<Obligation> runs = plan.searched();
    for (int i = 0; i < runs.size(); i++) {
      Counts own = i < counts.size() ? counts.get(i) : ImmutableCounts.of(0, 0, 0);
      boolean unstarted = i == plan.runs().size() && own.states() == 0;
      if (!unstarted || status.apply(i) == Run.Status.FAILED) {
        session.report(
            ImmutableRun.builder()
                .name(runs.get(i).name())
                .status(status.apply(i))
                .engine(Engine.IPA)
                .distinctStates(own.states())
                .queuedStates(own.queued())
                .depth(own.depth())
                .seconds(cached ? 0 : session.seconds() - start)
                .cached(cached)
                .generatedFiles(files)
                .build());
      }
    }
  }
}
