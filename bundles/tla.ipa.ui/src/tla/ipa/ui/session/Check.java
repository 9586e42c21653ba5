package tla.ipa.ui.session;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Ipa;
import tla.ipa.core.Progress;
import tla.ipa.core.Reports;
import tla.ipa.core.Run;

/** One check: a job while it runs, and then its result. Any thread may read it. */
public final class Check extends Background {
  private final Request request;
  private final long startNanos = System.nanoTime();
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private final Stamps stamps = new Stamps();
  private volatile String activity = "";
  private volatile @Nullable CheckResult result;
  private volatile boolean stale;
  private volatile boolean stopping;

  Check(Request request, @Nullable CheckResult result) {
    super("Checking " + request.label());
    this.request = request;
    this.result = result;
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

  public List<Run> runs() {
    synchronized (runs) {
      return result().map(CheckResult::runs).orElse(List.copyOf(runs.values()));
    }
  }

  public String activity() {
    return stopping ? "Stopping." : activity;
  }

  public double seconds() {
    return result().map(CheckResult::seconds).orElse((System.nanoTime() - startNanos) / 1e9);
  }

  public void stop() {
    stopping = true;
    if (cancel() && result == null) {
      Checks.forget(this);
    }
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    try {
      Progress progress =
          progress(monitor, this::record, this::drop, sentence -> activity = sentence);
      CheckResult outcome = Ipa.check(request.file(), request.options(), progress);
      stale = Reports.isStale(outcome);
      result = outcome;
      Checks.finished(this, outcome);
      return Status.OK_STATUS;
    } finally {
      if (result == null) {
        Checks.forget(this);
      }
    }
  }

  /** Looks at the result's inputs, and returns whether that changed {@link #isStale}. */
  synchronized boolean review() {
    CheckResult outcome = result;
    if (outcome == null) {
      return false;
    }
    boolean before = stale;
    if (!stamps
        .changed(outcome.inputs().keySet().stream().map(Path::of).collect(toList()))
        .isEmpty()) {
      stale = Reports.isStale(outcome);
    }
    return stale != before;
  }

  private void record(Run run) {
    synchronized (runs) {
      runs.put(run.name(), run);
    }
  }

  private void drop(String name) {
    synchronized (runs) {
      runs.remove(name);
    }
  }
}
