package tla.ipa.core.workbench;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.Progress;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;
import tla.ipa.core.SpecText;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.api.ImmutableCheckResult;
import tla.ipa.core.internal.api.ImmutableFailure;

/** One check: its progress while it runs, and then its result. Any thread may read it. */
public final class Check {
  private final Request request;
  private final long startNanos = System.nanoTime();
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private final RunHistory history = new RunHistory();
  private final Stamps stamps = new Stamps();
  private final @Nullable Check earlier;
  private volatile String activity = "";
  private volatile @Nullable CheckResult result;
  private volatile boolean stale;
  private volatile boolean stopping;

  /** A check of one part is given the check before it, whose verdict it does not replace. */
  Check(Request request, @Nullable CheckResult result, @Nullable Check earlier) {
    this.request = request;
    this.result = result;
    this.earlier = earlier;
  }

  public Request request() {
    return request;
  }

  /** Returns the request, with the model that the result says was checked. */
  public Request asChecked() {
    return result().flatMap(CheckResult::model).map(request::withModel).orElse(request);
  }

  /** Empty while the check runs. */
  public Optional<CheckResult> result() {
    return Optional.ofNullable(result);
  }

  /** Whether a file that the result depends on has changed. */
  public boolean isStale() {
    return stale;
  }

  /** For a check of one part, the last finished check of the whole, unless that is stale. */
  public Optional<Check> standing() {
    return withEarlier()
        .filter(check -> check != this && check.request.onlyRun().isEmpty() && !check.stale)
        .findFirst();
  }

  public List<Run> runs() {
    synchronized (runs) {
      return result().map(CheckResult::runs).orElse(List.copyOf(runs.values()));
    }
  }

  /** The latest run of a module that is not stale, be it of this check or of one that stands. */
  public Optional<Run> runOf(String module) {
    return withEarlier()
        .filter(check -> !check.stale)
        .flatMap(check -> check.runs().stream())
        .filter(run -> run.name().equals(module))
        .findFirst();
  }

  /** It is empty for a result from before a restart. */
  public RunHistory history() {
    return history;
  }

  /** Whether it was stopped and saved, so that the same check goes on from there. */
  public boolean resumes() {
    return !stale
        && result().filter(known -> known.verdict() == Verdict.INCONCLUSIVE).isPresent()
        && runs().stream().anyMatch(Run::resumes);
  }

  public String activity() {
    return stopping ? "Stopping." : activity;
  }

  public double seconds() {
    return result().map(CheckResult::seconds).orElse((System.nanoTime() - startNanos) / 1e9);
  }

  public void stop() {
    stopping = true;
  }

  /** This check, and the finished ones before it back to the last check of the whole. */
  Stream<Check> withEarlier() {
    return Stream.iterate(this, Objects::nonNull, check -> check.earlier);
  }

  /** Blocks until the check ends. */
  CheckResult run(Options options, BooleanSupplier cancelled) {
    CheckResult outcome = placed(Ipa.check(request.file(), options, new Listener(cancelled)));
    stale = Reports.isStale(outcome);
    result = outcome;
    return outcome;
  }

  /** A failure in the translation of a PlusCal algorithm is shown in the algorithm. */
  private static CheckResult placed(CheckResult outcome) {
    return ImmutableCheckResult.copyOf(outcome)
        .withFailure(
            outcome
                .failure()
                .map(
                    it ->
                        ImmutableFailure.copyOf(it)
                            .withPosition(it.position().map(SpecText::asWritten))));
  }

  /** Looks at the inputs of the results, and returns whether that changed {@link #isStale}. */
  synchronized boolean review() {
    boolean changed = earlier != null && earlier.review();
    CheckResult outcome = result;
    if (outcome == null) {
      return changed;
    }
    boolean before = stale;
    if (!stamps
        .changed(outcome.inputs().keySet().stream().map(Path::of).collect(toList()))
        .isEmpty()) {
      stale = Reports.isStale(outcome);
    }
    return changed || stale != before;
  }

  /** Notes what the running check reports. */
  private final class Listener implements Progress {
    private final BooleanSupplier cancelled;

    Listener(BooleanSupplier cancelled) {
      this.cancelled = cancelled;
    }

    @Override
    public void onRun(Run run) {
      history.add(run, seconds());
      synchronized (runs) {
        runs.put(run.name(), run);
      }
    }

    @Override
    public void onRunDropped(String name) {
      synchronized (runs) {
        runs.remove(name);
      }
    }

    @Override
    public void onActivity(String sentence) {
      activity = sentence;
    }

    @Override
    public boolean isCancelled() {
      return stopping || cancelled.getAsBoolean();
    }
  }
}
