package tla.ipa.core.internal.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Cluster;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.machine.Ticker;
import tla.ipa.core.internal.machine.cache.SearchCache;
import tla.ipa.core.internal.machine.fork.ForkResult;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Search;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.wire.Answer;
import tla.ipa.core.internal.search.wire.AnswerText;
import tla.ipa.core.internal.search.wire.ImmutableAnswer;
import tla.ipa.core.internal.search.wire.PlanText;

/**
 * Gets the outcomes of plans from our own engine: from the cache, from the cluster if there is one,
 * from a short try in this process, or else from one fork for them all. It reports their runs as
 * they go.
 */
final class Searches {
  // A model within these limits is done before a fork would have started.
  private static final long SMALL_STATES = 1_200;
  private static final long SMALL_WORK = 150 * Work.MILLISECOND;
  private static final long SMALL_BYTES = 160L << 20;

  /** Hears of the end of a plan, by its index. */
  interface Listener {
    void ended(int plan, RunOutcome outcome);
  }

  private final Session session;

  private final BooleanSupplier stop;
  private final SearchCache cache;

  Searches(Session session, BooleanSupplier stop) {
    this.session = session;

    this.stop = stop;
    cache = new SearchCache(session.settings());
  }

  /** Blocks until the plan has ended, and tells of its goals as soon as they are proved. */
  RunOutcome run(SearchPlan plan, Consumer<Set<Goal>> proved) {
    List<RunOutcome> outcomes = new ArrayList<>();
    runAll(
        List.of(new SearchRuns(session, plan, Map.of(), proved)),
        (index, outcome) -> outcomes.add(outcome));
    return outcomes.get(0);
  }

  /** Blocks until each has ended, or is stopped. */
  void runAll(List<SearchRuns> searches, Listener listener) {
    List<Entry> open = new ArrayList<>();
    for (int index = 0; index < searches.size(); index++) {
      Entry entry = new Entry(index, searches.get(index), listener);
      Optional<Answer> known = entry.key.flatMap(cache::get).map(AnswerText::read);
      if (known.isPresent() && !stop.getAsBoolean()) {
        entry.hear(known.get(), true);
      } else {
        open.add(entry);
      }
    }
    Optional<Cluster> cluster = session.settings().cluster();
    runHere(cluster.isEmpty() ? open : new ClusterSearches(session, cluster.get(), stop).run(open));
  }

  private void runHere(List<Entry> entries) {
    List<Entry> large = new ArrayList<>();
    for (Entry entry : entries) {
      if (stop.getAsBoolean()) {
        entry.end(RunOutcome.of(RunOutcome.Kind.STOPPED).message("The run was stopped.").build());
      } else if (entry.isHeard()) {
        runHeard(entry);
      } else if (entry.checkpoint.filter(Files::exists).isPresent()
          || !session.settings().triesInProcess()
          // A try that is given up would have had its effects all the same.
          || (session.settings().sideEffects()
              && entry.runs.plan().searched().stream().anyMatch(Obligation::hasSideEffects))
          || !tryHere(entry)) {
        large.add(entry);
      }
    }
    if (!large.isEmpty()) {
      fork(large);
    }
  }

  private boolean tryHere(Entry entry) {
    Limits limits = limits().workers(1).heapBytes(SMALL_BYTES).build();
    Search search = new Search(entry.runs.plan(), limits, stop);
    search.stopAfter(SMALL_STATES, SMALL_WORK);
    entry.runs.start();
    RunOutcome outcome;
    try {
      outcome = Threads.await(Threads.start(() -> search.run(() -> {})));
    } catch (OutOfMemoryError e) {
      return false;
    }
    // The bound on its work may have cut the shortening of a trace short, which the fork will then
    // finish.
    boolean late = search.work() > SMALL_WORK && !stop.getAsBoolean();
    boolean ended =
        outcome.kind() != RunOutcome.Kind.STOPPED && !(late && outcome.trace().size() > 1);
    entry.hear(Answer.of(search, Optional.of(outcome).filter(any -> ended)), false);
    return ended;
  }

  /** This process is a fork already, since the violations are too many to send to another. */
  private void runHeard(Entry entry) {
    SearchPlan plan = entry.plan();
    Continuation continuation = session.continuation().orElseThrow();
    Limits limits =
        limits()
            .workers(session.settings().workers())
            .heapBytes(Runtime.getRuntime().maxMemory())
            .folder(continuation.folder())
            .listener(session.outputs().orElseThrow().listener(plan.runs().get(0), continuation))
            .build();
    Search search = new Search(plan, limits, stop);
    entry.runs.start();
    Thread ticker = Ticker.start(() -> entry.hear(Answer.of(search, Optional.empty())));
    RunOutcome outcome;
    try {
      outcome = search.run(() -> {});
    } finally {
      ticker.interrupt();
    }
    entry.hear(Answer.of(search, Optional.of(outcome)));
  }

  private ImmutableLimits.Builder limits() {
    return ImmutableLimits.builder().checkpointInterval(session.settings().checkpointInterval());
  }

  private void fork(List<Entry> entries) {
    Limits limits = limits().workers(session.settings().workers()).heapBytes(0).build();
    ForkResult end =
        session
            .forks()
            .run(
                SearchTask.job(
                    Exprs.map(entries, Entry::text),
                    Exprs.map(entries, entry -> entry.checkpoint),
                    limits,
                    session.memoryBytes()),
                line ->
                    SearchTask.read(
                        line, (answer, index) -> entries.get(index).hear(answer, false)),
                stop);
    cache.sweep();
    entries.forEach(entry -> entry.end(unfinished(end)));
  }

  private static RunOutcome unfinished(ForkResult end) {
    boolean broken = end.kind() == ForkResult.Kind.CRASHED;
    return RunOutcome.of(broken ? RunOutcome.Kind.BROKEN : RunOutcome.Kind.STOPPED)
        .message(end.message())
        .build();
  }

  /** One plan on its way. */
  private final class Entry implements ClusterSearches.Job {
    final SearchRuns runs;
    final Optional<String> key;
    final Optional<Path> checkpoint;
    private final int index;
    private final Listener listener;
    private @Nullable PlanText text;
    private boolean ended;
    private boolean savedByCluster;

    Entry(int index, SearchRuns runs, Listener listener) {
      this.index = index;
      this.runs = runs;
      this.listener = listener;
      SearchPlan plan = runs.plan();
      List<Obligation> all = new ArrayList<>(plan.searched());
      all.addAll(plan.audited());
      Optional<String> name =
          !plan.isReplay()
                  && !isHeard()
                  && plan.outputs().flatMap(SearchOutputs::dump).isEmpty()
                  && session.settings().cache()
                  && all.stream().allMatch(Obligation::isResumable)
              ? cache.keyOf(text().meaning())
              : Optional.empty();
      key = name.filter(any -> all.stream().allMatch(Obligation::isRepeatable));
      checkpoint = name.map(cache::checkpoint);
    }

    @Override
    public SearchPlan plan() {
      return runs.plan();
    }

    @Override
    public Optional<String> key() {
      return key;
    }

    @Override
    public void setSaved(boolean saved) {
      savedByCluster = saved;
    }

    @Override
    public void hear(Answer answer) {
      hear(answer, false);
    }

    @Override
    public PlanText text() {
      if (text == null) {
        text = new PlanText(runs.plan());
      }
      return text;
    }

    /** Whether it tells of each violation, and goes on. */
    boolean isHeard() {
      return session.continuation().isPresent() && runs.plan().outputs().isPresent();
    }

    synchronized void hear(Answer answer, boolean cached) {
      // A line of progress may come after the last one.
      if (!ended) {
        runs.update(answer, cached);
        answer.outcome().ifPresent(outcome -> record(answer, outcome, cached));
      }
    }

    private void record(Answer answer, RunOutcome outcome, boolean cached) {
      if (outcome.kind() == RunOutcome.Kind.PASSED && !cached) {
        Answer lasting =
            ImmutableAnswer.of(
                answer.counts(), answer.proved(), false, List.of(), Optional.of(outcome));
        key.ifPresent(name -> cache.put(name, AnswerText.write(lasting)));
      }
      end(outcome);
    }

    @Override
    public void end(RunOutcome outcome) {
      if (!ended) {
        ended = true;
        runs.end(
            outcome,
            outcome.kind() == RunOutcome.Kind.STOPPED
                && (savedByCluster || checkpoint.filter(Files::exists).isPresent()));
        session.symmetries().hear(runs.plan(), outcome);
        session.hear(outcome.printed(), outcome.warnings());
        listener.ended(index, outcome);
      }
    }
  }
}
