package tla.ipa.core.internal.check;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import tla.ipa.core.Problem;
import tla.ipa.core.Progress;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.ImmutableRun;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.machine.fork.Forks;
import tla.ipa.core.internal.machine.fork.JvmForks;
import tla.ipa.core.internal.report.words.Phrases;
import tla.ipa.core.internal.report.words.VerdictWords;
import tla.ipa.core.internal.tlc.TlcRunner;
import tla.ipa.core.internal.tlc.TlcRunners;

/** What all parts of one check share: its means, its clock, and what it has to report so far. */
public final class Session {
  private final Settings settings;
  private final Progress progress;
  private final Forks forks;
  private final TlcRunner tlc;
  private final long memoryBytes;
  private Optional<OutputPlan> outputs = Optional.empty();
  private long start = System.nanoTime();
  private Optional<Continuation> continuation = Optional.empty();
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Prints prints = new Prints();
  private final Symmetries symmetries;

  public Session(Settings settings, Progress progress, Forks forks, TlcRunner tlc) {
    this.settings = settings;
    this.progress = progress;
    this.forks = forks;
    this.tlc = tlc;
    this.symmetries = new Symmetries(settings);
    this.memoryBytes = Share.totalMemory(settings);
  }

  public static Session of(Settings settings, Progress progress) {
    Forks forks = new JvmForks(settings);
    return new Session(settings, progress, forks, TlcRunners.of(settings, forks));
  }

  /** Has the search for safety run in this process, and go on after each violation. */
  public Session goingOnWith(Continuation listener) {
    continuation = Optional.of(listener);
    return this;
  }

  Optional<Continuation> continuation() {
    return continuation;
  }

  /** What is put out of the spec's search for safety, which {@link #outputs} gives from now on. */
  Optional<OutputPlan> planOutputs(Spec spec) {
    outputs = OutputPlan.of(this, spec);
    return outputs;
  }

  Optional<OutputPlan> outputs() {
    return outputs;
  }

  /** For a further check, within the same time limit. */
  Session with(Settings other) {
    return further(other, progress);
  }

  /** For further searches, which report nothing and put nothing out. */
  Session quiet() {
    return further(
        ImmutableSettings.copyOf(settings).withDump(Optional.empty()).withCountsParts(false),
        new Progress() {
          @Override
          public void onRun(Run run) {}

          @Override
          public boolean isCancelled() {
            return progress.isCancelled();
          }
        });
  }

  private Session further(Settings other, Progress itsProgress) {
    Session next = new Session(other, itsProgress, forks, tlc);
    next.start = start;
    return next;
  }

  public Settings settings() {
    return settings;
  }

  public Forks forks() {
    return forks;
  }

  /** For a run that is about to start. */
  public TlcRunner tlc() {
    noteOnDriver("TLC");
    return tlc;
  }

  Symmetries symmetries() {
    return symmetries;
  }

  /** For all runs together. */
  public long memoryBytes() {
    return memoryBytes;
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Whether the user cancelled the check, or its time is up. */
  public boolean mustStop() {
    return progress.isCancelled() || isOutOfTime();
  }

  /** Says why a run stopped: for our reason if we have one, otherwise for its own. */
  String whyStopped(String ownReason) {
    return progress.isCancelled()
        ? VerdictWords.CANCELLED
        : isOutOfTime() ? VerdictWords.OUT_OF_TIME : ownReason;
  }

  /**
   * Does work that cannot poll {@link #mustStop}, such as reading a spec, on another thread.
   *
   * @throws CancellationException as soon as the check must stop, with the reason
   */
  public <T> T unlessStopped(Supplier<T> work) {
    return Threads.awaitUnless(work, this::mustStop)
        .orElseThrow(() -> new CancellationException(whyStopped(VerdictWords.STOPPED)));
  }

  public void say(String activity) {
    progress.onActivity(activity);
  }

  void report(Run run) {
    synchronized (runs) {
      runs.put(run.name(), run);
    }
    progress.onRun(run);
  }

  /** Of all its runs so far. */
  long generatedStates() {
    synchronized (runs) {
      return runs.values().stream().mapToLong(Run::generatedStates).sum();
    }
  }

  /** Drops the runs of an attempt that another takes the place of. */
  void forget(Collection<String> names) {
    synchronized (runs) {
      runs.keySet().removeAll(names);
    }
    names.forEach(progress::onRunDropped);
  }

  synchronized void add(Problem problem) {
    problems.add(problem);
  }

  /** If the check has a cluster, says that this does not use it. */
  void noteOnDriver(String work) {
    if (settings.cluster().isPresent()) {
      Problem note = Problems.note(null, work + " is not distributed, and runs on the driver");
      if (!problems().contains(note)) {
        say("On the driver alone: " + work);
        add(note);
      }
    }
  }

  /** Takes what the spec printed in one run, a value each, and the warnings of that run. */
  void hear(List<String> printed, List<String> warnings) {
    prints.add(printed);
    warnings.forEach(
        warning ->
            add(
                Problems.warning(
                    null, Phrases.cause(warning.replaceFirst("\\(Use the -nowarning.*", "")))));
  }

  List<String> printed() {
    return prints.all();
  }

  synchronized List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** Marks each run that has not ended as stopped, and returns them all. */
  List<Run> endRuns() {
    synchronized (runs) {
      List.copyOf(runs.values()).stream()
          .filter(run -> run.status() == Run.Status.WAITING || run.status() == Run.Status.RUNNING)
          .forEach(run -> report(ImmutableRun.copyOf(run).withStatus(Run.Status.STOPPED)));
      return List.copyOf(runs.values());
    }
  }

  private boolean isOutOfTime() {
    return settings
        .timeout()
        .filter(limit -> System.nanoTime() - start > limit.toNanos())
        .isPresent();
  }
}
