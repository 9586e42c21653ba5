package tla.ipa.core.internal.search.space;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import tla.ipa.core.internal.analysis.LogCursor;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings.Effects;
import tla.ipa.core.internal.eval.store.SnapshotReader;
import tla.ipa.core.internal.eval.store.SnapshotWriter;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.History;
import tla.ipa.core.internal.language.spec.ImmutableCondition;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchOrder;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Counterexample;

/**
 * A lone space that expands one state at a time, the oldest or the newest. A temporal property that
 * reads the length of the queue is tested after each, which is when TLC evaluates it.
 */
public final class StepwiseSpace extends LoneSpace {
  /** States that were found together, and are still in the queue. */
  private static final class Range {
    long from;
    long to;
    final int depth;

    Range(long from, long to, int depth) {
      this.from = from;
      this.to = to;
      this.depth = depth;
    }
  }

  private final Deque<Range> queue = new ArrayDeque<>();
  private final Evaluation evaluation;

  /** The properties that are tested after a state's expansion, by their index. */
  private final Map<Integer, Formula> late = new LinkedHashMap<>();

  private final Optional<Formula> index;
  private final Optional<Formula> logLength;
  private long queued;

  // Of the states that have come furthest in the log, the deepest.
  private long furthest;
  private long furthestRank = -1;

  public StepwiseSpace(Shared shared, Obligation obligation) {
    super(
        shared,
        ImmutableObligation.copyOf(obligation)
            .withProperties(
                Exprs.<Condition, Condition>map(
                    obligation.properties(),
                    property ->
                        isLate(property)
                            ? ImmutableCondition.copyOf(property)
                                .withFormula(unevaluated(property.formula()))
                            : property)));
    for (int i = 0; i < obligation.properties().size(); i++) {
      if (isLate(obligation.properties().get(i))) {
        late.put(i, run.evaluator.formula(obligation.properties().get(i).formula()));
      }
    }
    Optional<LogCursor> cursor =
        LogCursor.in(
            Sets.union(
                obligation.steps(), Exprs.map(obligation.constraints(), Condition::formula)));
    index = cursor.map(known -> run.evaluator.formula(known.index()));
    logLength = cursor.map(known -> run.evaluator.formula(Exprs.builtin("Len", known.log())));
    evaluation = run.evaluator.newEvaluation(12);
  }

  /** True, but the run still counts as one that asks for the queue. */
  private static Expr unevaluated(Expr formula) {
    return Expr.of(Op.IF, Expr.TRUE, Expr.TRUE, formula);
  }

  private static boolean isLate(Condition property) {
    return LogCursor.readsQueue(property.formula())
        && property.variables().stream().anyMatch(name -> name.startsWith(History.PREFIX));
  }

  @Override
  public void advance(long deadline) {
    long done = store.log.size() - counts().queued();
    effects = Effects.CARRIED_OUT;
    queueNew(1);
    while (!queue.isEmpty()) {
      expandNext();
      done++;
      if (anyViolation
          || !goesOn(deadline)
          || (shared.plan.seeksDeadlock() && firstIdle() != null)) {
        break;
      }
    }
    effects = Effects.RECALLED;
    noteExpanded(done);
  }

  private void queueNew(int depth) {
    if (queued < store.log.size()) {
      queue.addLast(new Range(queued, store.log.size(), depth));
      deepest = Math.max(deepest, depth);
    }
    for (; queued < store.log.size(); queued++) {
      long rank = index.isEmpty() ? 0 : (long) numberOf(index.get(), queued, depth) << 32 | depth;
      furthest = rank > furthestRank ? queued : furthest;
      furthestRank = Math.max(rank, furthestRank);
    }
  }

  /** 0 where it is no number, as an index into a table need not be. */
  private int numberOf(Formula formula, long state, int depth) {
    enter(state, depth);
    try {
      return shared.values.intOf(formula.value(evaluation));
    } catch (EvaluationException e) {
      return 0;
    }
  }

  private void enter(long state, int depth) {
    evaluation.setCurrent(stateOf(store.log.record(state)));
    evaluation.setLevel(depth);
  }

  private void expandNext() {
    boolean newest = shared.plan.order() == SearchOrder.DEPTH_FIRST;
    Range range = newest ? queue.getLast() : queue.getFirst();
    long state = newest ? --range.to : range.from++;
    if (range.from == range.to && newest) {
      queue.removeLast();
    } else if (range.from == range.to) {
      queue.removeFirst();
    }
    explorer(0).startBlocks(range.depth + 1);
    explorer(0).expandAlone(store.log.record(state), state);
    queueNew(range.depth + 1);
    if (!late.isEmpty() && !anyViolation) {
      testLate(state, range.depth);
    }
  }

  private void testLate(long state, int depth) {
    enter(state, depth);
    try {
      late.forEach(
          (property, formula) -> {
            if (!anyViolation && !formula.holds(evaluation)) {
              // An empty queue is no fault of the state that happened to come last.
              violate(
                  property,
                  store.counterexampleAt(
                      store.log.record(queue.isEmpty() && index.isPresent() ? furthest : state),
                      0));
            }
          });
    } catch (EvaluationException e) {
      fail(store.counterexampleAt(store.log.record(state), 0), e);
    }
  }

  @Override
  public Optional<Counterexample> furthestInLog() {
    return index
        .filter(any -> furthestRank >= 0)
        .map(any -> store.counterexampleAt(store.log.record(furthest), 0));
  }

  @Override
  public boolean hasReachedEndOfLog() {
    return logLength
        .filter(length -> furthestRank >> 32 >= Math.max(1, numberOf(length, furthest, 1)))
        .isPresent();
  }

  @Override
  public void save(SnapshotWriter out) throws IOException {
    super.save(out);
    out.writeLong(queued);
    out.writeLong(furthest);
    out.writeLong(furthestRank);
    out.writeInt(queue.size());
    for (Range range : queue) {
      out.writeLong(range.from);
      out.writeLong(range.to);
      out.writeInt(range.depth);
    }
  }

  @Override
  public void load(SnapshotReader in) throws IOException {
    super.load(in);
    queued = in.readLong();
    furthest = in.readLong();
    furthestRank = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      queue.addLast(new Range(in.readLong(), in.readLong(), in.readInt()));
    }
  }
}
