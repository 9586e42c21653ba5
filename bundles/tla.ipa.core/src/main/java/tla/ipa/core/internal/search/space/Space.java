package tla.ipa.core.internal.search.space;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;
import tla.ipa.core.internal.search.ReducedRun;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;
import tla.ipa.core.internal.search.symmetry.RunSymmetry;

/** The states that one run has reached, which it expands in the order found. */
public abstract class Space implements Surroundings {
  public final Shared shared;
  public final TransitionSystem run;
  public final StateStore store;
  public final RunSymmetry symmetry;
  final StepCounts steps;

  /** Once true, a state's parent may not satisfy the invariants, so no part of them is skipped. */
  public volatile boolean anyViolation;

  private final Set<Integer> observed = ConcurrentHashMap.newKeySet();

  /** The first for each property, and last the first failure of an evaluation. */
  private final AtomicReferenceArray<Counterexample> counterexamples;

  private final Explorer[] explorers;
  private final AtomicLong firstIdle = new AtomicLong(Long.MAX_VALUE);

  /** Null unless the order of the states decides which of them stands for a view. */
  final @Nullable Turns turns;

  /** The writer that all threads then share. */
  final StateLog.Writer sharedWriter;

  /** The counts of a sequential run, which it may ask for at any time. */
  long found;

  long enqueued;
  long dequeued;
  int deepest;

  private final boolean sequential;
  volatile Effects effects = Effects.RECALLED;
  private volatile boolean exited;
  private volatile @Nullable EvaluationException firstCause;
  private @Nullable ObjIntConsumer<Counterexample> passedViolations;
  private volatile boolean anyPassed;
  private boolean closed;
  private int expandedBlocks;
  private volatile long expanded;
  private volatile int depth;

  /**
   * A space whose states must be stored exactly uses as much of a symmetry as it can go through.
   */
  protected Space(Shared shared, Obligation obligation, int content, int segments, boolean exact) {
    this.shared = shared;
    run =
        new TransitionSystem(
            obligation,
            shared.values,
            this,
            shared.cacheBytes(),
            shared.countsInParallel(obligation));
    store = new StateStore(shared, content, segments);
    steps = new StepCounts(obligation.steps().size());
    counterexamples = new AtomicReferenceArray<>(obligation.properties().size() + 1);
    explorers = new Explorer[shared.workers.count()];
    turns =
        obligation.view().isPresent() && explorers.length > 1 ? new Turns(shared.workers) : null;
    sharedWriter = store.log.new Writer();
    sequential = obligation.isSequential() && !run.counts();
    Evaluation evaluation = run.evaluator.newEvaluation(8);
    if (obligation.isImpure()) {
      // They may set the registers that the steps read.
      obligation
          .background()
          .assumptions()
          .forEach(e -> run.evaluator.formula(e).holds(evaluation));
    }
    run.storeCounts(evaluation);
    symmetry = new RunSymmetry(shared, run, evaluation, exact);
  }

  protected abstract Explorer newExplorer();

  /** The action behind the step in one of its records. The plan is the one that it is a run of. */
  public Origin originOf(int step, SearchPlan plan) {
    return run.obligation.origins().get(step);
  }

  /** The variables that a record stands for. No thread may be at work. */
  public final int[] stateOf(int[] record) {
    return Arrays.copyOf(explorer(0).variablesOf(record, 0), run.size);
  }

  /** The step that a counterexample ends with, or fails in, if there is one. */
  public final int lastStepOf(Counterexample end) {
    if (end.record.length > 0 || end.step != Counterexample.NONE || end != failure()) {
      return end.record.length > 0 ? store.stepIn(end.record) : end.step;
    }
    Evaluation evaluation = explorer(0).evaluation;
    evaluation.setCurrent(stateOf(store.log.record(end.parent)));
    for (int step = 0; step < run.obligation.steps().size(); step++) {
      try {
        for (int i = 0, count = run.findSteps(evaluation, step); i < count; i++) {
          evaluation.successor(evaluation.effect(i));
        }
      } catch (EvaluationException e) {
        return step;
      }
    }
    return Counterexample.NONE;
  }

  /** Hears of a state that has no step that is sure to be the spec's. */
  final void noteIdle(long number) {
    if (number < firstIdle.get()) {
      firstIdle.accumulateAndGet(number, Math::min);
    }
  }

  public final @Nullable Counterexample firstIdle() {
    return firstIdle.get() == Long.MAX_VALUE
        ? null
        : new Counterexample(firstIdle.get(), new int[0]);
  }

  /** For the audit of a proof that rests on it. */
  public final ReducedRun asReduced(ReductionKind reduction) {
    return new ReducedRun() {
      @Override
      public Obligation obligation() {
        return run.obligation;
      }

      @Override
      public ReductionKind reduction() {
        return reduction;
      }

      @Override
      public boolean lacks(int[] state) {
        return explorer(0).lacks(state);
      }
    };
  }

  public final int expandedBlocks() {
    return expandedBlocks;
  }

  /** Its search is over, so that a postcondition may ask for its counts. */
  public final void close() {
    closed = true;
    effects = Effects.CARRIED_OUT;
  }

  /** Each thread makes its own, so that they lie apart in memory. */
  final Explorer explorer(int worker) {
    if (explorers[worker] == null) {
      explorers[worker] = newExplorer();
    }
    return explorers[worker];
  }

  public final void addInitialStates() {
    effects = Effects.CARRIED_OUT;
    explorer(0).addInitialStates();
    effects = Effects.RECALLED;
    run.storeCounts(explorer(0).evaluation);
    noteDepth();
  }

  /** Expands states until the deadline, and at least one block of them. */
  public void advance(long deadline) {
    int end = store.log.blockCount();
    if (expandedBlocks == end) {
      return;
    }
    int level = store.log.block(expandedBlocks).depth;
    AtomicInteger next = new AtomicInteger(expandedBlocks);
    int last = keepsLevelsApart() ? store.log.endOfLevel(level) : end;
    effects = Effects.CARRIED_OUT;
    if (turns != null) {
      turns.startAt(expandedBlocks);
    }
    inParallel(
        last - expandedBlocks,
        explorer -> {
          explorer.startBlocks(level + 1);
          do {
            int index = next.getAndIncrement();
            if (index >= last) {
              break;
            }
            if (turns == null) {
              explorer.expand(store.log.block(index));
            } else {
              explorer.expandInTurn(store.log.block(index), work -> turns.take(index, work));
            }
          } while (goesOn(deadline));
        });
    effects = Effects.RECALLED;
    expandedBlocks = Math.min(next.get(), last);
    StateLog.Block block = store.log.block(expandedBlocks - 1);
    noteExpanded(block.first + block.count);
  }

  /** Ends a round, after which so many states have been expanded. */
  final void noteExpanded(long count) {
    expanded = count;
    noteDepth();
    run.storeCounts(explorer(0).evaluation);
    run.trimCaches();
    run.obligation
        .background()
        .periodic()
        .filter(any -> !isSettled() && shared.isPeriodicDue())
        .ifPresent(this::requireToGoOn);
  }

  private void requireToGoOn(Expr periodic) {
    closed = true;
    effects = Effects.CARRIED_OUT;
    try {
      if (!run.evaluator.formula(periodic).holds(run.evaluator.newEvaluation(8))) {
        throw HaltException.givenUp("The model's _PERIODIC is false, which ends the search.");
      }
    } catch (EvaluationException e) {
      throw e.kind() == EvaluationException.Kind.UNSUPPORTED
          ? e
          : HaltException.givenUp(
              "The model's _PERIODIC failed, which ends the search: " + e.getMessage() + ".");
    } finally {
      closed = false;
      effects = Effects.RECALLED;
    }
  }

  /** Whether no further state may be evaluated, as that could have effects that TLC would not. */
  final boolean isOver() {
    return exited || (sequential && anyViolation);
  }

  /** Whether the spec has ended the search with TLCSet. */
  public final boolean hasExited() {
    return exited;
  }

  final boolean goesOn(long deadline) {
    return !shared.work.isPast(deadline)
        && failure() == null
        && !isOver()
        && !shared.workers.hasFailed();
  }

  protected final void inParallel(int pieces, Consumer<Explorer> work) {
    int free = shared.workers.free();
    IntConsumer share =
        worker -> {
          if (worker < free) {
            work.accept(explorer(worker));
            explorer(worker).finish();
          }
        };
    if (pieces > 1 && free > 1 && shared.isWarm()) {
      shared.workers.all(share);
    } else {
      share.accept(0);
    }
  }

  /** If so, the search is breadth first, and a counterexample is among the shortest. */
  protected abstract boolean keepsLevelsApart();

  private void noteDepth() {
    int blocks = store.log.blockCount();
    depth = Math.max(Math.max(depth, deepest), blocks == 0 ? 0 : store.log.block(blocks - 1).depth);
  }

  public boolean isSettled() {
    return expanded == store.log.size();
  }

  public final Counts counts() {
    long done = expanded;
    long states = store.log.size();
    return ImmutableCounts.of(states, states - done, depth).withGenerated(steps.total());
  }

  public final Counts countsByAction() {
    return ImmutableCounts.copyOf(counts()).withActions(steps.byAction(run.obligation));
  }

  public final @Nullable Counterexample violationOf(int property) {
    return counterexamples.get(property);
  }

  /** From now on a false property ends nothing. Any thread may tell of it, with its index. */
  public final void goOnAfterViolations(ObjIntConsumer<Counterexample> taker) {
    passedViolations = taker;
  }

  /** The variables whose invariants need a check after a step that has changed these. */
  final long suspect(long changedVariables) {
    return anyPassed ? TransitionSystem.ALL_CHANGED : changedVariables;
  }

  final void violate(int property, Counterexample way) {
    if (passedViolations != null && property < counterexamples.length() - 1) {
      anyPassed = true;
      passedViolations.accept(way, property);
      return;
    }
    anyViolation = true;
    counterexamples.compareAndSet(property, null, way);
  }

  /**
   * Later properties may rely on a false one to be defined. If that holds in another space, this
   * state is not the spec's, so they need no check here.
   */
  final int firstBroken(Condition.Kind kind, Evaluation evaluation, long changedVariables) {
    return anyViolation
        ? run.firstBroken(
            kind,
            evaluation,
            TransitionSystem.ALL_CHANGED,
            property -> violationOf(property) == null)
        : run.firstBroken(kind, evaluation, changedVariables, property -> true);
  }

  /** Of the counterexamples that one round gave, a shortest. */
  public final Optional<Counterexample> shortestViolation() {
    return IntStream.range(0, anyViolation ? counterexamples.length() : 0)
        .mapToObj(counterexamples::get)
        .filter(Objects::nonNull)
        .min(Comparator.comparingLong(way -> way.parent));
  }

  /** An Assert or an error, after which this space is not complete. */
  public final @Nullable Counterexample failure() {
    return counterexamples.get(counterexamples.length() - 1);
  }

  final void fail(Counterexample way, EvaluationException cause) {
    noteCause(cause);
    fail(way);
  }

  final void noteCause(EvaluationException cause) {
    firstCause = firstCause == null ? cause : firstCause;
  }

  /** The property that is false there. It is -1 for a failure. */
  public final int propertyBrokenAt(Counterexample end) {
    return IntStream.range(0, counterexamples.length() - 1)
        .filter(i -> violationOf(i) == end)
        .findFirst()
        .orElse(-1);
  }

  public final @Nullable EvaluationException firstCause() {
    return firstCause;
  }

  public final void fail(Counterexample way) {
    violate(counterexamples.length() - 1, way);
  }

  /** The actions of which none of the spaces took a step. */
  public static List<String> neverFired(List<? extends Space> spaces) {
    Set<String> all = new LinkedHashSet<>();
    Set<String> taken = new HashSet<>();
    for (Space space : spaces) {
      for (int step = 0; step < space.run.obligation.steps().size(); step++) {
        (space.steps.fired(step) ? taken : all)
            .add(space.run.obligation.origins().get(step).action().name());
      }
    }
    return List.copyOf(Sets.difference(all, taken));
  }

  public final Set<Integer> observations() {
    return Set.copyOf(observed);
  }

  @Override
  public final void print(String line) {
    shared.print(line);
  }

  @Override
  public final void warn(String message) {
    shared.warn(message);
  }

  @Override
  public final void observe(int number) {
    observed.add(number);
  }

  @Override
  public final void spend(long work) {
    shared.spend(work);
  }

  @Override
  public final boolean mustStop() {
    return shared.halt.getAsBoolean();
  }

  @Override
  public final OptionalLong statistic(String name) {
    if (!closed && !sequential) {
      return shared.statistic(name);
    }
    switch (name) {
      case "distinct":
        return OptionalLong.of(sequential ? found : store.log.size());
      case "generated":
        return OptionalLong.of(steps.total());
      case "initial":
        return OptionalLong.of(steps.taken(Counterexample.NONE));
      case "diameter":
        return OptionalLong.of(Math.max(1, Math.max(depth, deepest)));
      case "queue":
        return OptionalLong.of(sequential ? enqueued - dequeued : store.log.size() - expanded);
      default:
        return shared.statistic(name);
    }
  }

  @Override
  public final long seed() {
    return shared.seed();
  }

  @Override
  public final Optional<TlaValue> record(String key) {
    return shared.record(key);
  }

  @Override
  public final Effects effects() {
    return effects;
  }

  @Override
  public final void exit() {
    exited = true;
  }

  @Override
  public final Optional<List<int[]>> behaviour(Evaluation evaluation) {
    return Optional.of(run.obligation.form())
        .filter(Obligation.Form.AS_WRITTEN::equals)
        .map(any -> store.pathTo(evaluation.origin()));
  }

  public void save(SnapshotWriter out) throws IOException {
    store.save(out);
    symmetry.save(out);
    out.writeInt(expandedBlocks);
    out.writeLong(expanded);
    out.writeLong(firstIdle.get());
    steps.save(out);
    out.writeInts(observed.stream().mapToInt(Integer::intValue).toArray());
    for (int i = 0; i < counterexamples.length(); i++) {
      Counterexample way = counterexamples.get(i);
      out.writeInt(way == null ? 0 : 1);
      if (way != null) {
        out.writeLong(way.parent);
        out.writeInts(way.record);
      }
    }
  }

  public void load(SnapshotReader in) throws IOException {
    store.load(in);
    symmetry.load(in);
    expandedBlocks = in.readInt();
    expanded = in.readLong();
    firstIdle.set(in.readLong());
    steps.load(in);
    IntStream.of(in.readInts()).forEach(observed::add);
    for (int i = 0; i < counterexamples.length(); i++) {
      if (in.readInt() == 1) {
        violate(i, new Counterexample(in.readLong(), in.readInts()));
      }
    }
    noteDepth();
  }
}
