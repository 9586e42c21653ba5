package tla.ipa.core.internal.assist.stepping;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.NextSteps;
import tla.ipa.core.Position;
import tla.ipa.core.Reason;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableIdleAction;
import tla.ipa.core.internal.api.ImmutableMove;
import tla.ipa.core.internal.api.ImmutableNextSteps;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.ImmutableStepSummary;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.assist.explain.Causes;
import tla.ipa.core.internal.assist.explain.NeededMessages;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableSpec;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;

/** Lists, tests and confirms steps of the spec as written. One thread at a time may use it. */
public final class HandSteps {
  private static final long MEMORY_BYTES = 256L << 20;
  private static final int MOST_MOVES = 200;
  private static final String INIT = "Init";

  private final Spec spec;
  private final BooleanSupplier stop;
  private final List<String> variables;
  private final List<Leaf> actions;
  private final Values values;
  private final Evaluator evaluator;
  private final Evaluation evaluation;
  private final Map<Leaf, CompiledAction> compiled = new HashMap<>();
  private final Map<Expr, Formula> ofSteps = new HashMap<>();
  private final Map<Expr, Formula> ofStates = new HashMap<>();

  /** Ends the listing of the initial states. */
  private static final class EnoughStatesException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public HandSteps(Spec spec, BooleanSupplier stop) {
    if (spec.variables().isEmpty()) {
      throw new InputException(null, "This model has no behaviour, so it has no steps.");
    }
    this.spec = spec;
    this.stop = stop;
    variables = Exprs.map(spec.variables(), StateVariable::name);
    // For a VIEW, each action would stay inside the whole of Next.
    actions = Programs.actionsAsWritten(ImmutableSpec.copyOf(spec).withView(Optional.empty()));
    Memory memory = new Memory(MEMORY_BYTES, null);
    values = Evaluator.newValues(spec.background(), memory, new HashPages(memory));
    evaluator =
        Evaluator.tracing(
            values,
            spec.background().constants(),
            variables,
            new Surroundings() {
              @Override
              public long seed() {
                return spec.background().seed();
              }

              @Override
              public boolean mustStop() {
                return stop.getAsBoolean();
              }
            });
    evaluation = evaluator.newEvaluation(10);
    // They may set the registers that the actions read.
    Failures.ofAssumptions(spec.background(), evaluator, evaluation)
        .ifPresent(
            failure -> {
              throw new InputException(
                  failure.places().stream().findFirst().orElse(null),
                  "The model does not meet an ASSUME: " + failure.message());
            });
  }

  /** The moves have no summary yet. */
  public NextSteps next(List<Step> trace) {
    ImmutableNextSteps.Builder next = ImmutableNextSteps.builder();
    if (trace.isEmpty()) {
      addInitialStates(next);
      return next.build();
    }
    Step last = trace.get(trace.size() - 1);
    int[] state = stateOf(last);
    enter(stateOf(trace.get(Math.max(0, trace.size() - 2))), state, trace.size() - 1);
    List<Condition> broken = violated(trace.size() - 1);
    next.failure(broken.stream().findFirst().map(property -> failureOf(property, trace)));
    broken.removeIf(property -> property.kind() != Condition.Kind.STATE);
    for (Leaf action : actions) {
      try {
        Map<IntBuffer, Map<String, Integer>> successors = successors(action, state, trace.size());
        if (successors.isEmpty()) {
          next.addIdle(ImmutableIdleAction.of(action.name(), action.position(), Optional.empty()));
        } else if (successors.size() > MOST_MOVES) {
          next.addAbridged(action.name());
        }
        successors.keySet().stream()
            .limit(MOST_MOVES)
            .forEach(
                after -> {
                  ImmutableStep.Builder step =
                      ImmutableStep.builder().action(action.name()).position(action.position());
                  successors
                      .getOrDefault(after, Map.of())
                      .forEach((name, value) -> step.putArguments(name, treeOf(value).text()));
                  next.addMoves(move(step, state, after.array(), trace.size(), broken));
                });
      } catch (EvaluationException e) {
        Reason error = Problems.reason(placeOf(e), e.description());
        next.addIdle(ImmutableIdleAction.of(action.name(), action.position(), Optional.of(error)));
      }
    }
    return next.build();
  }

  public List<Reason> guards(List<Step> trace, String name) {
    return actions.stream()
        .filter(action -> action.name().equals(name) && !trace.isEmpty())
        .flatMap(
            action ->
                Causes.ofGuards(
                    spec, action, trace.get(trace.size() - 1).state(), trace.size(), stop)
                    .stream())
        .collect(Collectors.toList());
  }

  public List<Step> take(List<Step> trace, Step step) {
    List<Step> longer = Exprs.map(trace, known -> ImmutableStep.copyOf(known).withAlias(Map.of()));
    longer.add(step);
    return NeededMessages.addTo(longer, trace.size(), spec, stop);
  }

  /**
   * The trace as a run of the spec as written has it.
   *
   * @throws InputException unless it is a behaviour of the spec, within the model's constraints
   */
  public List<RunOutcome.TraceState> confirmed(List<Step> trace) {
    List<RunOutcome.TraceState> states = new ArrayList<>();
    for (int i = 0; i < trace.size(); i++) {
      Step step = trace.get(i);
      enter(stateOf(trace.get(Math.max(0, i - 1))), stateOf(step), i);
      int action = i == 0 ? -1 : actionOf(step);
      if (i == 0 ? !isTrue(spec.init(), false) : action < 0) {
        throw new InputException(
            null, "The spec and the model, as they are now, do not allow step " + (i + 1) + ".");
      } else if (!isInside(i)) {
        throw new InputException(null, "Step " + (i + 1) + " leaves the model's constraints.");
      }
      states.add(ImmutableTraceState.of(action, step.arguments(), step.state()));
    }
    return states;
  }

  /** The index of an action that takes the step that was entered, or -1. */
  private int actionOf(Step step) {
    return IntStream.range(0, actions.size())
        .boxed()
        .sorted(Comparator.comparing(index -> !actions.get(index).name().equals(step.action())))
        .filter(index -> isTrue(actions.get(index).body(), true))
        .findFirst()
        .orElse(-1);
  }

  private void addInitialStates(ImmutableNextSteps.Builder next) {
    Set<IntBuffer> states = new LinkedHashSet<>();
    try {
      evaluation.setLevel(0);
      evaluator
          .initialStates(spec.init(), Obligation.Form.AS_WRITTEN)
          .forEach(
              evaluation,
              state -> {
                if (states.size() == MOST_MOVES && !states.contains(IntBuffer.wrap(state))) {
                  throw new EnoughStatesException();
                }
                states.add(IntBuffer.wrap(state));
              });
    } catch (EnoughStatesException e) {
      next.addAbridged(INIT);
    } catch (EvaluationException e) {
      throw new InputException(placeOf(e), "Cannot evaluate Init: " + e.description());
    }
    for (IntBuffer state : states) {
      next.addMoves(
          move(ImmutableStep.builder().action(INIT), state.array(), state.array(), 0, List.of()));
    }
  }

  /** Each with the arguments of the first way to it. */
  private Map<IntBuffer, Map<String, Integer>> successors(Leaf action, int[] state, int level) {
    CompiledAction code =
        compiled.computeIfAbsent(
            action,
            same ->
                evaluator.actions(List.of(action.body()), Set.of(), Obligation.Form.AS_WRITTEN));
    evaluation.setCurrent(state);
    evaluation.setLevel(level);
    Map<IntBuffer, Map<String, Integer>> successors = new LinkedHashMap<>();
    for (int i = 0, count = code.findSteps(evaluation); i < count; i++) {
      Effect effect = evaluation.effect(i);
      successors.putIfAbsent(IntBuffer.wrap(evaluation.successor(effect)), effect.arguments());
    }
    return successors;
  }

  /** An invariant that is broken already is not one that the step breaks. */
  private NextSteps.Move move(
      ImmutableStep.Builder step, int[] before, int[] after, int index, List<Condition> broken) {
    for (String variable : new TreeSet<>(variables)) {
      int place = variables.indexOf(variable);
      step.putState(variable, treeOf(after[place]));
      if (index == 0 || before[place] != after[place]) {
        step.addChanged(variable);
      }
    }
    enter(before, after, index);
    return ImmutableMove.of(
        step.build(),
        ImmutableStepSummary.builder().node("").label("").build(),
        new LinkedHashSet<>(Exprs.map(Sets.difference(violated(index), broken), Condition::name)),
        isInside(index));
  }

  private Failure failureOf(Condition property, List<Step> trace) {
    Failure failure =
        ImmutableFailure.builder()
            .message(property.name() + " does not hold in step " + trace.size() + ".")
            .position(Optional.ofNullable(property.formula().position()))
            .property(property.name())
            .kind(
                property.kind() == Condition.Kind.STATE
                    ? Failure.Kind.INVARIANT
                    : Failure.Kind.valueOf(property.kind().name()))
            .trace(trace)
            .build();
    return Causes.addTo(failure, spec, stop);
  }

  /** Makes this the step that formulas are about. The initial state has the index 0. */
  private void enter(int[] before, int[] after, int index) {
    evaluation.setCurrent(before);
    evaluation.setNext(after, 0);
    evaluation.setLevel(index);
  }

  private List<Condition> violated(int index) {
    return spec.properties().stream()
        .filter(property -> !holds(property, index))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private boolean isInside(int index) {
    return spec.constraints().stream().allMatch(constraint -> holds(constraint, index));
  }

  private boolean holds(Condition condition, int index) {
    return condition.kind() == Condition.Kind.STEP
        ? index == 0 || isTrue(condition.formula(), true)
        : (index > 0 && condition.kind() == Condition.Kind.INITIAL)
            || isTrue(condition.formula(), false);
  }

  /** What has no value is not true. */
  private boolean isTrue(Expr formula, boolean ofStep) {
    try {
      Formula code =
          ofStep
              ? ofSteps.computeIfAbsent(formula, evaluator::formula)
              : ofStates.computeIfAbsent(formula, evaluator::formulaOfNext);
      return code.holds(evaluation);
    } catch (EvaluationException e) {
      if (e.kind() == EvaluationException.Kind.UNSUPPORTED) {
        throw new InputException(placeOf(e), "Only TLC can evaluate " + e.getMessage() + ".");
      }
      return false;
    }
  }

  private int[] stateOf(Step step) {
    Set<String> missing = Sets.difference(variables, step.state().keySet());
    if (!missing.isEmpty()) {
      throw new InputException(
          null, "This trace does not have " + String.join(", ", missing) + ", so it cannot go on.");
    } else if (step.state().size() > variables.size()) {
      throw new InputException(null, "This trace has variables that the spec has not.");
    }
    return ValueTrees.idsOf(values, variables, step.state());
  }

  private TlaValue treeOf(int value) {
    return ValueTrees.treeOf(values, value);
  }

  private static @Nullable Position placeOf(EvaluationException failure) {
    return failure.places().stream().findFirst().orElse(null);
  }
}
