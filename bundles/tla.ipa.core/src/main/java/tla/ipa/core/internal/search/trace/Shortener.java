package tla.ipa.core.internal.search.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Shared;
import tla.ipa.core.internal.search.step.Behaviour;
import tla.ipa.core.internal.search.step.StepResult;
import tla.ipa.core.internal.search.step.TraceBuilder;

/**
 * Finds a shorter behaviour that stays within the constraints and ends in the same failure. Its
 * work is counted and it has its own table of values, so a trace always gives the same result.
 */
public final class Shortener {
  private static final long MEMORY_BYTES = 256L << 20;

  /** The most work for each stage, as {@link StepGraph} counts it. */
  private static final long STAGE_WORK = 1_000_000;

  private static final long VARIATION_WORK = 12_000_000;

  /** Times the square of a trace's length, the work that it may take to find the next gain. */
  private static final long PATIENCE = 6_000;

  private static final Set<RunOutcome.Kind> FAILURES =
      Set.of(
          RunOutcome.Kind.VIOLATED,
          RunOutcome.Kind.DEADLOCK,
          RunOutcome.Kind.ASSERT,
          RunOutcome.Kind.EVALUATION);

  private final Obligation run;
  private final RunOutcome found;
  private final Values values;
  private List<Transition> way = List.of();

  private Shortener(Obligation run, RunOutcome found, long bytes) {
    this.run = run;
    this.found = found;
    values = Evaluator.newValues(run.background(), bytes);
  }

  /**
   * The outcome, with a shorter trace if it finds one that {@link Behaviour} confirms.
   *
   * @param found as {@link Behaviour} gave it for this run
   */
  public static RunOutcome shorten(Shared shared, Obligation run, RunOutcome found) {
    // The steps of a sequential run may depend on all the steps that the search took before.
    if (!FAILURES.contains(found.kind())
        || run.isSequential()
        || found.loop().isPresent()
        || TraceBuilder.isAbridged(found.trace())
        || found.trace().size() < 2) {
      return found;
    }
    try {
      // To run out of heap here would lose the trace that it has.
      long bytes = Math.min(MEMORY_BYTES, shared.spareBytes() / 3);
      Shortener shortener = new Shortener(run, found, bytes);
      return shortener.search(shared) ? shortener.confirmed(shared) : found;
    } catch (HaltException | OutOfRoomException | EvaluationException | StackOverflowError e) {
      return found;
    }
  }

  /** What confirms the failure at the end of a way, for {@link Behaviour#follow}. */
  public static Function<Behaviour, RunOutcome> endingOf(RunOutcome found) {
    return found.kind() == RunOutcome.Kind.DEADLOCK
        ? Behaviour::deadlock
        : (found.step().isPresent() ? StepResult.FAILED_STEP : StepResult.FAILED_TEST).ending();
  }

  private boolean search(Surroundings surroundings) {
    StepGraph graph = new StepGraph(run, values, found, stateAt(0), surroundings);
    if (!findTrace(graph)) {
      return false;
    }
    way = new Variations(graph, way).withoutSpareSteps(4 * STAGE_WORK);
    long patience = PATIENCE * way.size() * way.size();
    ShortCuts cuts = new ShortCuts(graph, way).search(Math.min(STAGE_WORK, patience));
    way = cuts.way();
    if (!cuts.isShortest()) {
      way = new Variations(graph, way).shortest(VARIATION_WORK, patience);
      way = new Variations(graph, way).withoutSpareSteps(STAGE_WORK);
    }
    way = StepOrder.grouped(graph, way, STAGE_WORK);
    return graph.leadsToFailure(way);
  }

  private int[] stateAt(int index) {
    return ValueTrees.idsOf(values, run.variables(), found.trace().get(index).values());
  }

  /** Finds the trace in the graph, which leaves the variables that are not tracked as they are. */
  private boolean findTrace(StepGraph graph) {
    int[] tracked = run.tracked().stream().mapToInt(run.variables()::indexOf).toArray();
    way = new ArrayList<>();
    StepGraph.Node node = graph.root;
    for (int i = 0; i < found.trace().size(); i++) {
      int[] wanted = stateAt(i);
      Optional<Transition> step =
          Stream.of(graph.steps(node, found.trace().get(i).step()))
              .filter(one -> IntStream.of(tracked).allMatch(k -> one.to.state[k] == wanted[k]))
              .findFirst();
      // A step that is not found has changed nothing, or else the way will not end in the failure.
      if (step.isPresent()) {
        way.add(step.get());
        node = step.get().to;
        if (graph.ends(step.get())) {
          return true;
        }
      }
    }
    return false;
  }

  private RunOutcome confirmed(Shared shared) {
    RunOutcome shorter =
        new Behaviour(shared, run)
            .follow(
                Exprs.map(way, step -> ValueTrees.copied(step.to.state, values, shared.values)),
                Exprs.map(way, step -> step.action),
                endingOf(found));
    boolean same =
        shorter.kind() == found.kind()
            && shorter.property().equals(found.property())
            && shorter.step().equals(found.step())
            && shorter.places().stream().findFirst().equals(found.places().stream().findFirst());
    return same
        ? ImmutableRunOutcome.copyOf(found)
            .withTrace(shorter.trace())
            .withMessage(shorter.message())
            .withPlaces(shorter.places())
        : found;
  }
}
