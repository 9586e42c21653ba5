package tla.ipa.core.workbench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Run;

/** How the runs of a check have grown. It thins out old samples, and so stays small for days. */
public final class RunHistory {
  private static final int MOST_SAMPLES = 400;
  private static final double FIRST_INTERVAL = 0.2;

  /** The rate is that of about so many seconds. */
  private static final double RECENT = 5;

  /** One run at one moment. */
  public static final class Sample {
    public final double seconds;

    /** The distinct states, or the steps of a hunt. */
    public final long found;

    public final long queued;

    Sample(double seconds, Run run) {
      this.seconds = seconds;
      found = run.hunt().map(Run.HuntProgress::steps).orElse(run.distinctStates());
      queued = run.queuedStates();
    }
  }

  private static final class Curve {
    List<Sample> samples = new ArrayList<>();
    final Deque<Sample> recent = new ArrayDeque<>();
    double interval = FIRST_INTERVAL;
  }

  private final Map<String, Curve> curves = new HashMap<>();

  /** Notes the run, at so many seconds into the check. */
  synchronized void add(Run run, double seconds) {
    if (run.status() == Run.Status.WAITING || run.cached()) {
      return;
    }
    Curve curve = curves.computeIfAbsent(run.name(), name -> new Curve());
    Sample sample = new Sample(seconds, run);
    Sample last = curve.recent.peekLast();
    if (last != null && run.status() != Run.Status.RUNNING && last.found == sample.found) {
      return;
    }
    // A run that is refined starts again.
    if (last != null && sample.found < last.found) {
      curve.recent.clear();
    }
    curve.recent.add(sample);
    while (curve.recent.size() > 2 && curve.recent.getFirst().seconds < seconds - RECENT) {
      curve.recent.removeFirst();
    }
    List<Sample> samples = curve.samples;
    if (samples.isEmpty() || seconds >= samples.get(samples.size() - 1).seconds + curve.interval) {
      samples.add(sample);
    }
    if (samples.size() > MOST_SAMPLES) {
      curve.samples =
          IntStream.range(0, samples.size())
              .filter(i -> i % 2 == 0)
              .mapToObj(samples::get)
              .collect(Collectors.toCollection(ArrayList::new));
      curve.interval = Math.max(2 * curve.interval, 2 * seconds / MOST_SAMPLES);
    }
  }

  /** In the order of time, up to the latest. */
  public synchronized List<Sample> samplesOf(String run) {
    Curve curve = curves.get(run);
    if (curve == null) {
      return List.of();
    }
    Set<Sample> samples = new LinkedHashSet<>(curve.samples);
    samples.add(curve.recent.getLast());
    return List.copyOf(samples);
  }

  /** How many states, or steps of a hunt, the run has lately found in a second. */
  public synchronized long rateOf(String run) {
    Curve curve = curves.get(run);
    if (curve == null) {
      return 0;
    }
    Sample first = curve.recent.getFirst();
    Sample last = curve.recent.getLast();
    return last.seconds > first.seconds
        ? Math.round((last.found - first.found) / (last.seconds - first.seconds))
        : 0;
  }

  /** The run to watch unless the user picks one: the largest search that has not ended. */
  public static Optional<Run> mainOf(List<Run> runs) {
    return runs.stream()
        .filter(run -> run.status() != Run.Status.WAITING)
        .max(
            Comparator.comparing(
                    (Run run) ->
                        run.status() == Run.Status.RUNNING || run.status() == Run.Status.STOPPED)
                .thenComparing(Run::distinctStates));
  }
}
