package tla.ipa.core.internal.search.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Step;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.ImmutableBackground;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.ImmutableLimits;
import tla.ipa.core.internal.search.Limits;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.trace.Shortener;

/**
 * Takes random walks through a spec as written, and tests its properties on them. Each worker has
 * its own values, caches and random numbers, so its walks follow from the seed alone.
 */
public final class Simulation {
  /** Hears of a simulation's progress, on any of its threads. */
  public interface Listener {
    /** Of the initial states, so many are inside the constraints. */
    void started(long all, long inside);

    /** Takes a line of {@code Print} or {@code PrintT}. */
    void print(String line);

    /** Takes a failure that ends only its walk. The outcome is about that run. */
    void failed(RunOutcome outcome, Obligation run);

    /** Takes a finished walk, if the settings ask for that. A worker counts its walks from 0. */
    void walked(int worker, long walk, List<Step> trace);
  }

  /** A larger table of values is slower to look things up in than a new one is to fill. */
  private static final long MOST_SPACE_BYTES = 512L << 20;

  private static final int PERIOD_SECONDS = 60;

  final WalkSettings settings;
  final Listener listener;
  final WalkCounts counts;

  final SplitSpec spec;

  /** As in TLC, a state is here as often as Init gives it. */
  final List<int[]> starts = new ArrayList<>();

  final List<WalkWorker> workers = new ArrayList<>();

  private final BooleanSupplier stop;
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private final AtomicReference<@Nullable RunOutcome> failure = new AtomicReference<>();
  private volatile boolean ended;
  private volatile boolean halted;

  /**
   * Takes Next apart.
   *
   * @param stop polled often, by any of its threads
   */
  public Simulation(
      Spec written,
      WalkSettings settings,
      WalkCounts counts,
      Listener listener,
      BooleanSupplier stop) {
    this.settings = settings;
    this.counts = counts;
    this.listener = listener;
    this.stop = stop;
    spec =
        new SplitSpec(
            written,
            new WalkSurroundings(this, null, 0, settings.seed()),
            settings.heapBytes() / 8);
  }

  private Obligation withoutAssumptions() {
    return ImmutableObligation.copyOf(spec.written)
        .withBackground(ImmutableBackground.copyOf(spec.written.background()).withAssumptions());
  }

  /** Whether a walk can be evaluated again, with the same result and with no side effect. */
  public boolean isRepeatable() {
    return !withoutAssumptions().isImpure() && settings.depth() != WalkSettings.UNLIMITED;
  }

  /** The run whose steps and properties an outcome names. */
  public Obligation written() {
    return spec.written;
  }

  long spaceBytes() {
    return Math.min(MOST_SPACE_BYTES, settings.heapBytes() / 4 / settings.workers());
  }

  /** Has each worker end after its step. */
  void end() {
    ended = true;
  }

  boolean mustStop() {
    return ended;
  }

  /** Whether even an evaluation should end at once. */
  boolean mustHalt() {
    return halted || stop.getAsBoolean();
  }

  void warn(String message) {
    warnings.add(message);
  }

  /** PASSED says only that the walks have ended and met no failure. */
  public RunOutcome simulate() {
    RunOutcome outcome;
    try {
      outcome =
          Failures.ofAssumptions(spec.run.background(), spec.origin.evaluator, spec.origin.tests)
              .or(this::findStarts)
              .orElseGet(this::walk);
    } catch (UnsupportedSpecException | HaltException | OutOfRoomException | StackOverflowError e) {
      outcome = Failures.ofAbort(e);
    }
    return ImmutableRunOutcome.copyOf(outcome).withWarnings(warnings);
  }

  private Optional<RunOutcome> findStarts() {
    List<int[]> all = new ArrayList<>();
    try {
      spec.origin
          .evaluator
          .initialStates(spec.run.init(), spec.run.form())
          .forEach(spec.origin.tests, all::add);
    } catch (EvaluationException e) {
      return Optional.of(Failures.of(e).build());
    }
    counts.addStates(all.size());
    for (int[] state : all) {
      try {
        if (spec.origin.admitsStart(state)) {
          starts.add(state);
        }
      } catch (WalkSpace.Failed e) {
        return Optional.of(
            ImmutableRunOutcome.copyOf(e.outcome)
                .withTrace(spec.traceState(WalkPath.NONE, spec.origin.treesOf(state))));
      }
    }
    listener.started(all.size(), starts.size());
    return starts.isEmpty()
        ? Optional.of(RunOutcome.of(RunOutcome.Kind.NO_INITIAL_STATE).build())
        : Optional.empty();
  }

  private RunOutcome walk() {
    Optional<Formula> periodic =
        spec.run.background().periodic().map(spec.origin.evaluator::formula);
    Random seeds = new Random(settings.seed());
    LongStream.range(0, settings.aril()).forEach(skipped -> seeds.nextDouble());
    while (workers.size() < settings.workers()) {
      workers.add(new WalkWorker(this, workers.size(), seeds.nextLong()));
    }
    CompletableFuture<?>[] threads =
        workers.stream()
            .map(worker -> Threads.start(() -> work(worker)))
            .toArray(CompletableFuture<?>[]::new);
    await(CompletableFuture.allOf(threads), periodic);
    halted = false;
    RunOutcome found = failure.get();
    if (found != null) {
      return confirmed(found);
    } else if (stop.getAsBoolean()) {
      return Failures.ofAbort(HaltException.stopped());
    }
    // As in TLC, a postcondition sees the registers of the first worker.
    WalkSpace first = workers.get(0).space();
    return Failures.ofPostconditions(spec.run.postconditions(), first.evaluator, first.tests)
        .orElseGet(() -> RunOutcome.of(RunOutcome.Kind.PASSED).build());
  }

  /** Meanwhile it asks the model's _PERIODIC once a minute, as TLC does. */
  private void await(CompletableFuture<Void> walks, Optional<Formula> periodic) {
    long due = counts.seconds() + PERIOD_SECONDS;
    while (Threads.await(
        walks.thenApply(done -> false).completeOnTimeout(true, 50, TimeUnit.MILLISECONDS))) {
      if (stop.getAsBoolean()) {
        end();
      }
      if (periodic.isPresent() && counts.seconds() >= due) {
        due += PERIOD_SECONDS;
        try {
          if (!periodic.get().holds(spec.origin.tests)) {
            warn("the model's _PERIODIC is false, which ends the simulation");
            end();
          }
        } catch (EvaluationException e) {
          fail(Failures.of(e).build());
        }
      }
    }
  }

  private boolean work(WalkWorker worker) {
    try {
      worker.run().ifPresent(this::fail);
    } catch (UnsupportedSpecException
        | HaltException
        | OutOfRoomException
        | StackOverflowError
        | EvaluationException e) {
      fail(Failures.ofAbort(e));
    } catch (RuntimeException | Error e) {
      end();
      throw e;
    }
    return true;
  }

  private void fail(RunOutcome outcome) {
    failure.compareAndSet(null, outcome);
    ended = true;
    halted = true;
  }

  /**
   * A failure is evaluated again and shortened, unless that might give another answer or repeat a
   * side effect. A walk's deadlock may be that of the constraints, and a lasso is short already.
   */
  private RunOutcome confirmed(RunOutcome found) {
    if (!isRepeatable() || found.trace().isEmpty() || found.loop().isPresent()) {
      return found;
    }
    Obligation plain = withoutAssumptions();
    Limits limits =
        ImmutableLimits.builder().workers(1).heapBytes(settings.heapBytes() / 4).build();
    Shared shared = new Shared(SearchPlan.of(plain), limits, stop);
    RunOutcome again =
        new Behaviour(shared, plain)
            .follow(
                Exprs.map(
                    found.trace(),
                    state -> ValueTrees.idsOf(shared.values, plain.variables(), state.values())),
                Exprs.map(found.trace(), RunOutcome.TraceState::step),
                Shortener.endingOf(found));
    boolean ofConstraints =
        found.kind() == RunOutcome.Kind.DEADLOCK && !plain.constraints().isEmpty();
    return ofConstraints && again.kind() != found.kind()
        ? found
        : Shortener.shorten(shared, plain, again);
  }
}
