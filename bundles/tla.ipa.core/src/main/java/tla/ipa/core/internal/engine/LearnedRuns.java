package tla.ipa.core.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.kernel.Finding;

/** Reports the spaces of one learned search as runs. The last is the direct search. */
final class LearnedRuns {
  private final Session session;
  private final List<String> names;
  private final Map<String, String> files;
  private final double start;
  private final long[] counts;
  private boolean cached;
  private String output = "";

  LearnedRuns(Session session, List<String> names, Map<String, String> files) {
    this.session = session;
    this.names = names;
    this.files = files;
    start = session.seconds();
    counts = new long[2 * names.size()];
    report(index -> Run.Status.RUNNING);
  }

  /** Takes the states and the queue of each space. */
  synchronized void update(String progress) {
    String[] numbers = progress.split(" ", -1);
    for (int i = 0; i < counts.length; i += 2) {
      // A line from the ticker may arrive after the last one.
      if (Long.parseLong(numbers[i]) >= counts[i]) {
        counts[i] = Long.parseLong(numbers[i]);
        counts[i + 1] = Long.parseLong(numbers[i + 1]);
      }
    }
    report(index -> Run.Status.RUNNING);
  }

  synchronized void end(KernelRun run) {
    cached = run.wasCached();
    output = run.output();
    int direct = names.size() - 1;
    report(
        index ->
            run.finding()
                .map(
                    found -> {
                      if (found.kind == Finding.Kind.PROVED) {
                        return found.direct == (index == direct)
                            ? Run.Status.PASSED
                            : Run.Status.STOPPED;
                      }
                      return index == (found.direct ? direct : found.module)
                          ? Run.Status.FAILED
                          : Run.Status.STOPPED;
                    })
                .orElse(Run.Status.STOPPED));
  }

  private void report(IntFunction<Run.Status> status) {
    for (int i = 0; i < names.size(); i++) {
      boolean unstarted =
          i > 0
              && i == names.size() - 1
              && counts[2 * i] == 0
              && status.apply(i) != Run.Status.FAILED;
      if (!unstarted) {
        session.report(
            ImmutableRun.builder()
                .name(names.get(i))
                .status(status.apply(i))
                .distinctStates(counts[2 * i])
                .queuedStates(status.apply(i) == Run.Status.PASSED ? 0 : counts[2 * i + 1])
                .seconds(session.seconds() - start)
                .cached(cached)
                .output(output)
                .generatedFiles(files)
                .build());
      }
    }
  }
}
