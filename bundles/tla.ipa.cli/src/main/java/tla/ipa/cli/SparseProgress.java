package tla.ipa.cli;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import tla.ipa.core.Run;

/** Progress for a log: a line when a run starts or ends, and ever fewer in between. */
final class SparseProgress extends ProgressLines {
  private static final long MIN_GAP = Duration.ofSeconds(10).toNanos();

  private final LongSupplier nanoTime;
  private final long start;
  private final Map<String, Run.Status> statuses = new HashMap<>();
  private final Map<String, Long> due = new HashMap<>();
  private String activity = "";

  SparseProgress(Console console, LongSupplier nanoTime) {
    super(console);
    this.nanoTime = nanoTime;
    this.start = nanoTime.getAsLong();
  }

  @Override
  public synchronized void onRun(Run run) {
    long elapsed = nanoTime.getAsLong() - start;
    boolean changed = statuses.put(run.name(), run.status()) != run.status();
    boolean running = run.status() == Run.Status.RUNNING;
    if (run.status() != Run.Status.WAITING
        && (changed || (running && elapsed >= due.getOrDefault(run.name(), 0L)))) {
      console.tell(run.name() + ": " + (changed && running ? "started" : describe(run)));
      due.put(run.name(), elapsed + Math.max(MIN_GAP, elapsed / 4));
    }
  }

  @Override
  public synchronized void onActivity(String sentence) {
    if (!sentence.equals(activity)) {
      console.tell(sentence);
    }
    activity = sentence;
  }
}
