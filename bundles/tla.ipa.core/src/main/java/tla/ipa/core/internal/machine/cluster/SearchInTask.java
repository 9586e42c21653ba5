package tla.ipa.core.internal.machine.cluster;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import tla.ipa.core.Cluster;
import tla.ipa.core.internal.input.system.Folders;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Search;
import tla.ipa.core.internal.search.wire.Answer;
import tla.ipa.core.internal.search.wire.AnswerText;

/** A task of {@link TaskSearches}. It is an ordinary search, in the executor's own process. */
final class SearchInTask implements Cluster.Task {
  private static final long serialVersionUID = 1L;

  private final String job;
  private final boolean hunts;

  /** The more tasks there are, the less often each tells its progress. */
  private final long quietNanos;

  SearchInTask(String job, int tasks, boolean hunts) {
    this.job = job;
    this.hunts = hunts;
    quietNanos = TimeUnit.MILLISECONDS.toNanos(250 + tasks);
  }

  @Override
  public void run(int index, Cluster.Slot slot) {
    ExecutorCache.of(job);
    DriverLink driver = new DriverLink(job, slot);
    Path scratch = driver.scratch();
    try {
      driver.evaluating(() -> search(index, driver, scratch));
    } finally {
      Folders.delete(scratch);
    }
  }

  private boolean search(int index, DriverLink driver, Path scratch) {
    int attempt = (Integer) driver.ask(DriverService.ENROL);
    Limits limits =
        ImmutableLimits.builder()
            .workers(driver.slot.threads())
            .heapBytes(driver.slot.heapBytes() / 4 * 3)
            .folder(scratch)
            .huntNumber(attempt)
            .build();
    Search search = new Search(driver.plan(hunts ? 0 : index), limits, driver.slot::mustStop);
    Consumer<Optional<RunOutcome>> tell =
        outcome ->
            driver.ask(
                DriverService.TELL,
                Integer.toString(index),
                Integer.toString(attempt),
                AnswerText.write(Answer.of(search, outcome)));
    long[] due = {System.nanoTime()};
    RunOutcome outcome =
        search.run(
            () -> {
              if (System.nanoTime() - due[0] > 0) {
                tell.accept(Optional.empty());
                due[0] = System.nanoTime() + quietNanos;
              }
            });
    // Spark may stop one attempt at a task because another takes its place.
    if (!driver.slot.mustStop()) {
      tell.accept(Optional.of(outcome));
    }
    return true;
  }
}
