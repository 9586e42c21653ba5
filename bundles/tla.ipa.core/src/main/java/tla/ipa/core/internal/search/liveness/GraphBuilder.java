package tla.ipa.core.internal.search.liveness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.StateLog;
import tla.ipa.core.internal.search.step.Counterexample;
import tla.ipa.core.internal.search.step.TransitionSystem;

/** Takes the steps from each expanded state once more, and notes what holds on each of them. */
final class GraphBuilder {
  private final LoneSpace space;
  private final Predicates predicates;
  private final StateGraph graph;
  private final AtomicLong failure = new AtomicLong(Long.MAX_VALUE);
  private final Tracer[] tracers;

  /** Pairs of a state's hash and its number plus one. */
  private long[] index = {};

  private int indexedBlocks;
  private int linkedBlocks;

  GraphBuilder(LoneSpace space, Predicates predicates) {
    this.space = space;
    this.predicates = predicates;
    graph = new StateGraph(space.shared.memory);
    tracers = new Tracer[space.shared.workers.count()];
  }

  /** The formulas that it evaluates once more. */
  static List<Expr> retaken(Obligation run) {
    List<Expr> formulas = new ArrayList<>(run.steps());
    if (run.view().isPresent()
        || run.constraints().stream().anyMatch(each -> each.kind() == Condition.Kind.STEP)) {
      run.constraints().forEach(constraint -> formulas.add(constraint.formula()));
    }
    return formulas;
  }

  /** The first state in which, or on a step from which, a predicate cannot be evaluated. */
  long firstFailure() {
    return failure.get() == Long.MAX_VALUE ? Counterexample.NONE : failure.get();
  }

  /** Adds the states that were expanded since the last call. No thread may be at work. */
  StateGraph extend() {
    StateLog log = space.store.log;
    if (log.size() > 1 << 28) {
      throw new OutOfRoomException("The spec has too many states for a check of liveness.");
    } else if (index.length < 3 * log.size()) {
      index = new long[Integer.highestOneBit(3 * (int) log.size()) << 1];
      indexedBlocks = 0;
    }
    int initial = 0;
    for (int block = 0; block < log.blockCount() && log.block(block).depth == 1; block++) {
      initial += log.block(block).count;
    }
    graph.resize((int) log.size(), initial);
    for (; indexedBlocks < log.blockCount(); indexedBlocks++) {
      tracer(0).index(log.block(indexedBlocks));
    }
    while (linkedBlocks < space.expandedBlocks() && firstFailure() == Counterexample.NONE) {
      int end = Math.min(space.expandedBlocks(), linkedBlocks + 512);
      AtomicInteger next = new AtomicInteger(linkedBlocks);
      IntConsumer share =
          worker -> {
            for (int block = next.getAndIncrement(); block < end; block = next.getAndIncrement()) {
              tracer(worker).link(log.block(block));
            }
          };
      space.shared.workers.all(share);
      linkedBlocks = end;
      if (space.shared.halt.getAsBoolean()) {
        throw HaltException.stopped();
      } else if (space.run.evaluator.isFull()) {
        space.run.evaluator.dropCaches();
      }
    }
    return graph;
  }

  private Tracer tracer(int worker) {
    if (tracers[worker] == null) {
      tracers[worker] = new Tracer();
    }
    return tracers[worker];
  }

  private int slotOf(long hash) {
    int at = (int) (hash >>> 32) << 1 & (index.length - 1);
    while (index[at + 1] != 0 && index[at] != hash) {
      at = (at + 2) & (index.length - 1);
    }
    return at;
  }

  /** One thread's work. */
  private final class Tracer {
    private final TransitionSystem run = space.run;
    private final Evaluation evaluation = run.evaluator.newEvaluation(space.shared.recentBits(17));
    private final StateLog.Reader reader = space.store.log.new Reader();
    private final Labeller labeller = new Labeller(predicates, evaluation, graph);
    private final boolean viewed = run.obligation.view().isPresent();
    private final int[] state = reader.record;
    private int[] edges = new int[64];
    private long[] changes = new long[32];
    private Effect[] effects = new Effect[32];

    /** Keeps the compiler from dropping the reads that fill the processor's cache. */
    @SuppressWarnings("UnusedVariable")
    long fetched;

    void index(StateLog.Block block) {
      reader.open(block);
      for (int i = 0; i < block.count; i++) {
        reader.next();
        long hash = hashOf(state);
        int at = slotOf(hash);
        index[at] = hash;
        index[at + 1] = block.first + i + 1;
      }
    }

    private long hashOf(int[] variables) {
      long hash = 0;
      for (int variable : space.view.variables) {
        hash += StateKey.term(variable, variables[variable]);
      }
      for (int i = 0; i < space.view.formulas.length; i++) {
        evaluation.setNext(variables, 0);
        hash += StateKey.term(run.size + i, space.view.formulas[i].value(evaluation));
      }
      return hash;
    }

    void link(StateLog.Block block) {
      reader.open(block);
      evaluation.setLevel(block.depth);
      for (int i = 0; i < block.count; i++) {
        reader.next();
        try {
          link((int) block.first + i);
        } catch (EvaluationException e) {
          failure.accumulateAndGet(block.first + i, Math::min);
        }
      }
    }

    private void link(int number) {
      long hash = hashOf(state);
      evaluation.setCurrent(state);
      evaluation.setOrigin(number);
      int count = run.findSteps(evaluation);
      if (count > changes.length || 2 * count + 2 > edges.length) {
        changes = new long[2 * count];
        effects = new Effect[2 * count];
        edges = new int[4 * count + 2];
      }
      for (int i = 0; i < count; i++) {
        effects[i] = evaluation.effect(i);
        changes[i] = Labeller.changeOf(effects[i], state, evaluation);
        fetched += index[(int) ((hash + changes[i]) >>> 32) << 1 & (index.length - 1)];
      }
      edges[0] = number;
      edges[1] = labeller.enter(state, effects, count);
      int length = 2;
      for (int i = 0; i < count; i++) {
        int target = changes[i] == 0 ? -1 : targetOf(effects[i], hash + changes[i]);
        if (target >= 0) {
          edges[length++] = target;
          edges[length++] = labeller.labelOf(effects[i], changes[i]);
        }
      }
      graph.setEdges(number, edges, length);
    }

    /** -1 for a step out of the constraints. */
    private int targetOf(Effect effect, long plainHash) {
      long hash = plainHash;
      if (viewed || run.constrainsSteps()) {
        int[] next = evaluation.successor(effect);
        evaluation.setNext(next, 0);
        if (!run.isStepInside(evaluation, TransitionSystem.ALL_CHANGED)) {
          return -1;
        }
        hash = hashOf(next);
      }
      int target = (int) index[slotOf(hash) + 1] - 1;
      if (target < 0 && !run.constrainsStates()) {
        throw EvaluationException.unsupported(
            "liveness in a spec whose steps are not a function of the state");
      }
      return target;
    }
  }
}
