package tla.ipa.core.internal.search.simulate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import tla.ipa.core.Step;
import tla.ipa.core.internal.eval.ActionFamily;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.Failures;
import tla.ipa.core.internal.search.ImmutableCounts;

/**
 * Goes through all states breadth first, step by step as TLC does on one worker, and tells of each
 * state, each step and each violation as it meets them. It serves {@code -dump} and {@code
 * -continue}, and keeps the states on the heap.
 */
public final class StateListing implements ActionFamily.Chooser, Surroundings {
  /** Hears of the search. States have numbers from 1, in the order found. */
  public interface Listener {
    /** The values are TLA+ text, by variable. They are worked out only if they are asked for. */
    void state(int number, int level, Supplier<Map<String, String>> values);

    /** The action has no state. */
    void step(int from, int to, Step action);

    /** Takes a broken property, and says whether to go on. */
    boolean goesOnAfter(RunOutcome violation);

    void print(String line);
  }

  private static final int MOST_TEXTS = 1 << 16;

  // A state's record: the tuple of its values, its parent's number, the action from there, and its
  // level.
  private static final int PARENT = 1;
  private static final int ACTION = 2;
  private static final int LEVEL = 3;
  private static final int WIDTH = 4;

  private final Listener listener;
  private final boolean deadlock;
  private final BooleanSupplier stop;
  private final SplitSpec spec;
  private final WalkSpace space;
  private final Evaluation evaluation;
  private final WalkActions actions;
  private final Optional<Formula> view;
  private final Map<Integer, Step> labels = new HashMap<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final long start = System.nanoTime();

  /** By the value that tells a state apart. */
  private final Map<Integer, Integer> numbers = new HashMap<>();

  private int[] records = new int[1024];
  private int action = WalkPath.NONE;
  private int initial;

  // Other threads read these for progress, and can do with a stale count.
  private int current;
  private int found;
  private int depth;
  private long generated;

  public StateListing(
      Spec written, boolean deadlock, long heapBytes, Listener listener, BooleanSupplier stop) {
    this.listener = listener;
    this.deadlock = deadlock;
    this.stop = stop;
    spec = new SplitSpec(written, this, heapBytes / 6);
    space = spec.origin;
    evaluation = space.evaluator.newEvaluation(16);
    actions = new WalkActions(spec, space, evaluation, this, null);
    view = written.view().map(space.evaluator::formulaOfNext);
  }

  /** The run whose steps and properties an outcome names. */
  public Obligation written() {
    return spec.written;
  }

  public Counts counts() {
    return ImmutableCounts.of(found, found - current, depth).withGenerated(generated);
  }

  public int initialStates() {
    return initial;
  }

  /** PASSED says that it has met all states, and nothing that ends a search. */
  public RunOutcome list() {
    RunOutcome outcome;
    try {
      outcome =
          Failures.ofAssumptions(spec.run.background(), space.evaluator, space.tests)
              .orElseGet(this::search);
    } catch (WalkSpace.Failed e) {
      outcome = e.outcome;
    } catch (UnsupportedSpecException | HaltException | OutOfRoomException | StackOverflowError e) {
      outcome = Failures.ofAbort(e);
    }
    return ImmutableRunOutcome.copyOf(outcome).withWarnings(warnings);
  }

  private RunOutcome search() {
    try {
      space
          .evaluator
          .initialStates(spec.run.init(), spec.run.form())
          .forEach(evaluation, this::reach);
      initial = found;
      while (current < found) {
        expand(++current);
      }
    } catch (EvaluationException e) {
      ImmutableRunOutcome.Builder failure = Failures.of(e).trace(traceTo(current));
      return (current == 0 ? failure : failure.step(spec.actions.instances.get(action).part))
          .build();
    }
    return Failures.ofPostconditions(spec.run.postconditions(), space.evaluator, space.tests)
        .orElseGet(
            () ->
                RunOutcome.of(
                        found == 0 ? RunOutcome.Kind.NO_INITIAL_STATE : RunOutcome.Kind.PASSED)
                    .build());
  }

  private void expand(int number) {
    if (stop.getAsBoolean()) {
      throw HaltException.stopped();
    } else if (space.evaluator.isFull()) {
      space.evaluator.dropCaches();
    }
    int[] state = stateOf(number);
    evaluation.setCurrent(state);
    evaluation.setLevel(levelOf(number));
    space.tests.setCurrent(state);
    space.tests.setLevel(levelOf(number));
    long before = generated;
    int count = actions.enterState();
    for (action = 0; action < count; action++) {
      actions.forEachStep(action);
    }
    if (deadlock && generated == before) {
      throw new WalkSpace.Failed(RunOutcome.of(RunOutcome.Kind.DEADLOCK).trace(traceTo(number)));
    }
  }

  @Override
  public boolean accepts(Effect step) {
    reach(evaluation.successor(step));
    return false;
  }

  /** Invariants are tested on a state that is new or outside the constraints. */
  private void reach(int[] next) {
    generated++;
    boolean first = current == 0;
    boolean unseen = true;
    if (passes(WalkSpace.Tests.STATE_CONSTRAINTS, next)
        && (first || passes(WalkSpace.Tests.STEP_CONSTRAINTS, next))) {
      int tuple = space.values.tuple(next);
      Integer known =
          numbers.putIfAbsent(view.isEmpty() ? tuple : view.get().value(space.tests), found + 1);
      unseen = known == null;
      if (!first) {
        listener.step(
            current,
            known == null ? found + 1 : known,
            labels.computeIfAbsent(action, same -> spec.stepOf(action, Map.of())));
      }
      if (unseen) {
        add(tuple, next);
      }
    }
    if (unseen) {
      passes(WalkSpace.Tests.INVARIANTS, next);
    }
    passes(first ? WalkSpace.Tests.INITIAL_PROPERTIES : WalkSpace.Tests.STEP_PROPERTIES, next);
  }

  private boolean passes(WalkSpace.Tests tests, int[] next) {
    try {
      return space.passes(tests, next);
    } catch (WalkSpace.Failed e) {
      ImmutableRunOutcome.Builder failure =
          ImmutableRunOutcome.builder()
              .from(e.outcome)
              .trace(traceTo(current))
              .addTrace(spec.traceState(action, space.treesOf(next)));
      if (e.outcome.kind() != RunOutcome.Kind.VIOLATED || !listener.goesOnAfter(failure.build())) {
        throw new WalkSpace.Failed(failure);
      }
      return false;
    }
  }

  private void add(int tuple, int[] values) {
    int at = WIDTH * ++found;
    records = at < records.length ? records : Arrays.copyOf(records, 2 * records.length);
    depth = levelOf(current) + 1;
    records[at] = tuple;
    records[at + PARENT] = current;
    records[at + ACTION] = action;
    records[at + LEVEL] = depth;
    listener.state(found, depth, () -> textsOf(values));
  }

  private Map<String, String> textsOf(int[] values) {
    if (texts.size() > MOST_TEXTS) {
      texts.clear();
    }
    Map<String, String> shown = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      shown.put(
          spec.run.variables().get(i),
          texts.computeIfAbsent(values[i], id -> ValueTrees.treeOf(space.values, id).text()));
    }
    return shown;
  }

  private int[] stateOf(int number) {
    return space.values.children(records[WIDTH * number]);
  }

  private int levelOf(int number) {
    return records[WIDTH * number + LEVEL];
  }

  private List<Integer> wayTo(int number) {
    Deque<Integer> way = new ArrayDeque<>();
    for (int at = number; at > 0; at = records[WIDTH * at + PARENT]) {
      way.push(at);
    }
    return List.copyOf(way);
  }

  private List<RunOutcome.TraceState> traceTo(int number) {
    return Exprs.map(
        wayTo(number),
        at -> spec.traceState(records[WIDTH * at + ACTION], space.treesOf(stateOf(at))));
  }

  @Override
  public Optional<List<int[]>> behaviour(Evaluation any) {
    return Optional.of(Exprs.map(wayTo(current), this::stateOf));
  }

  @Override
  public OptionalLong statistic(String name) {
    Map<String, Long> all =
        Map.of(
            "distinct",
            (long) found,
            "generated",
            generated,
            "queue",
            (long) found - current,
            "diameter",
            (long) depth,
            "initial",
            (long) initial,
            "duration",
            TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start),
            "deadlock",
            deadlock ? 1L : 0L,
            "worker",
            1L);
    return all.containsKey(name) ? OptionalLong.of(all.get(name)) : OptionalLong.empty();
  }

  @Override
  public void exit() {
    throw EvaluationException.unsupported("TLCSet(\"exit\", TRUE) under -dump or -continue");
  }

  @Override
  public Effects effects() {
    return Effects.CARRIED_OUT;
  }

  @Override
  public void print(String line) {
    listener.print(line);
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public boolean mustStop() {
    return stop.getAsBoolean();
  }
}
