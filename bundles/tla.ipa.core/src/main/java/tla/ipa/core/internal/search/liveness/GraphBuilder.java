package tla.ipa.core.internal.search.liveness;

import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.StepListener;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;

/** Hears of the steps that a space takes, and puts them into a graph with what holds on each. */
final class GraphBuilder {
  private final LoneSpace space;
  private final Predicates predicates;
  private final StateGraph graph;
  private final StateNumbers numbers;
  private final AtomicLong failure = new AtomicLong(Long.MAX_VALUE);

  /** Whether all that is evaluated here depends on the step alone. */
  private final boolean together;

  GraphBuilder(LoneSpace space, Predicates predicates) {
    this.space = space;
    this.predicates = predicates;
    graph = new StateGraph(space.shared.memory, space.shared.pages);
    numbers = new StateNumbers(space.shared.memory, space.shared.pages);
    together =
        !space.run.obligation.isVolatile()
            && predicates.formulas().stream().noneMatch(e -> e.facts().has(Facts.Trait.VOLATILE));
    predicates.relateTo(space.run.obligation);
  }

  /** For the thread that has the evaluation. */
  StepListener newListener(Evaluation evaluation) {
    return new Recorder(evaluation);
  }

  /** The first state in which, or on a step from which, a predicate cannot be evaluated. */
  long firstFailure() {
    return failure.get() == Long.MAX_VALUE ? Counterexample.NONE : failure.get();
  }

  /** With the edges of all states that have been expanded. No thread may be at work. */
  StateGraph graph() {
    graph.resize(numbers.end());
    if (space.isSettled() && firstFailure() == Counterexample.NONE && !hasExactlyTheStates()) {
      throw EvaluationException.unsupported(
          "liveness in a spec whose steps are not a function of the state");
    }
    return graph;
  }

  /** A state that it lacks, or that has no edges, would hide the cycles through it. */
  private boolean hasExactlyTheStates() {
    long states = space.store.log.size();
    return Stream.<IntPredicate>of(numbers::isUsed, graph::hasEdges)
        .allMatch(
            test -> IntStream.range(1, numbers.end()).parallel().filter(test).count() == states);
  }

  void save(SnapshotWriter out) throws IOException {
    graph.save(out);
    numbers.save(out);
    out.writeLong(failure.get());
  }

  void load(SnapshotReader in) throws IOException {
    graph.load(in);
    numbers.load(in);
    failure.set(in.readLong());
  }

  /** One thread's work. States wait until they fill a batch, or the thread's share ends. */
  private final class Recorder implements StepListener {
    private final TransitionSystem run = space.run;
    private final Evaluation evaluation;
    private final StepList steps = new StepList(run.size);
    private final Labeller labeller;
    private final @Nullable StepBatch constrained;
    private final StateKey key;
    private final StateNumbers.Finder finder = numbers.new Finder();
    private final StateGraph.Writer writer = graph.new Writer();

    // For each lane.
    private final long[] origins = new long[Batch.LANES];
    private final boolean[] initial = new boolean[Batch.LANES];

    // For up to a batch of steps.
    private final int[] segments = new int[Batch.LANES];
    private final long[] keys = new long[Batch.LANES];
    private final int[] found = new int[Batch.LANES];

    /** The numbers of the targets of all edges. */
    private int[] targets = {};

    private int[] edges = {};

    Recorder(Evaluation evaluation) {
      this.evaluation = evaluation;
      labeller = new Labeller(predicates, evaluation, graph, steps, true, together);
      // Constraints that are no function of the state were evaluated with the step, and just once.
      constrained =
          run.constrainsStates() && !run.obligation.isVolatile()
              ? new StepBatch(evaluation, together)
              : null;
      key = space.view.newKey(evaluation);
    }

    @Override
    public void enter(int[] state, long number, boolean isInitial) {
      origins[steps.laneCount] = number;
      initial[steps.laneCount] = isInitial;
      steps.enter(state);
    }

    @Override
    public void step(int action, int[] next, boolean inside) {
      steps.add(action, next, inside);
    }

    @Override
    public void leave() {
      if (steps.laneCount == Batch.LANES || !together) {
        flush();
      }
    }

    @Override
    public void flush() {
      if (steps.laneCount > 0 && origins[0] < failure.get()) {
        evaluation.setOrigin(origins[0]);
        if (constrained != null) {
          constrain(constrained);
        }
        labeller.label();
        numberTargets();
        for (int lane = 0, edge = 0; lane < steps.laneCount; lane++) {
          edge = write(lane, edge);
        }
      }
      steps.clear();
    }

    private void constrain(StepBatch batch) {
      for (int from = 0; from < steps.count; ) {
        from = batch.loadSteps(steps, from, step -> steps.inside[step] && steps.changes[step] != 0);
        long inside =
            batch.holding(
                batch.all(),
                run::statesInside,
                step -> run.isStateInside(evaluation, steps.changed[step]));
        for (long left = batch.all() & ~inside; left != 0; left &= left - 1) {
          steps.inside[batch.stepIn(left)] = false;
        }
      }
    }

    private boolean isEdge(int step) {
      return steps.inside[step]
          && (steps.changes[step] != 0 || steps.actions[step] == StepList.STUTTER);
    }

    private void numberTargets() {
      if (targets.length < steps.count) {
        targets = new int[2 * steps.count];
        edges = new int[2 * targets.length];
      }
      for (int step = 0, done = 0; step < steps.count; ) {
        int count = 0;
        for (; step < steps.count && count < Batch.LANES; step++) {
          if (isEdge(step) && hasKey(step)) {
            segments[count] = key.segment();
            keys[count++] = key.key();
          }
        }
        finder.find(segments, keys, count, found);
        System.arraycopy(found, 0, targets, done, count);
        done += count;
      }
    }

    /** The VIEW may have no value. */
    private boolean hasKey(int step) {
      try {
        key.set(steps.targets[step]);
      } catch (EvaluationException e) {
        steps.fail(step, e);
        steps.inside[step] = false;
      }
      return steps.inside[step];
    }

    /** Takes the place of the lane's first edge among the targets, and gives the next lane's. */
    private int write(int lane, int firstEdge) {
      int count = 0;
      for (int step = steps.starts[lane]; step < steps.starts[lane + 1]; step++) {
        if (isEdge(step)) {
          edges[2 * count] = targets[firstEdge + count];
          edges[2 * count++ + 1] = steps.labels[step];
        }
      }
      if ((steps.failed >>> lane & 1) != 0) {
        failure.accumulateAndGet(origins[lane], Math::min);
      } else {
        writer.add(edges[0], origins[lane], initial[lane], edges, 2 * count);
      }
      return firstEdge + count;
    }
  }
}
