package tla.ipa.core.internal.assist.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Failure;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.Reason;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.LogCursor;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableReason;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.NormalForm;
import tla.ipa.core.internal.language.action.Programs;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/**
 * Says why a formula is false in a state or on a step of the spec as written, and why its actions
 * take no step. What goes wrong in here loses only the explanation.
 *
 * <p>A state gives a value to each of the spec's variables, by name.
 */
public final class Causes {
  private static final long MEMORY_BYTES = 128L << 20;

  /** Of the actions that a refinement allows, so many are shown. */
  private static final int NEAREST = 3;

  private static final int MOST_DISABLED = 40;
  private static final int MOST_INSTANCES = 12;

  private final Spec spec;
  private final BooleanSupplier stop;
  private final StateEvaluator evaluator;
  private final List<String> variables;
  private final Map<Position, String> mapped = new HashMap<>();

  private Causes(Spec spec, int level, BooleanSupplier stop) {
    this.spec = spec;
    this.stop = stop;
    variables = Exprs.map(spec.variables(), StateVariable::name);
    evaluator = new StateEvaluator(spec.background(), List.of(), variables, MEMORY_BYTES, stop);
    evaluator.setLevel(level);
  }

  /** Explains a broken invariant, a broken property of a step, a deadlock or a lasso. */
  public static Failure addTo(Failure failure, Spec spec, BooleanSupplier stop) {
    List<Step> trace = failure.trace();
    if (trace.isEmpty() || !failure.explanation().isEmpty() || failure.kind().isEmpty()) {
      return failure;
    }
    Map<String, TlaValue> last = trace.get(trace.size() - 1).state();
    List<Reason> reasons = List.of();
    if (failure.kind().get() == Failure.Kind.DEADLOCK) {
      reasons = ofDisabled(spec, last, trace.size(), MOST_DISABLED, stop);
    }
    for (Condition property : spec.liveness()) {
      if (reasons.isEmpty() && failure.loop().isPresent() && isBroken(property, failure)) {
        reasons =
            orNone(
                () ->
                    new Causes(spec, 1, stop)
                        .ofLasso(property.formula(), trace, failure.loop().getAsInt()));
      }
    }
    for (Condition property : spec.properties()) {
      if (reasons.isEmpty() && isBroken(property, failure)) {
        int level = trace.size() - (property.kind() == Condition.Kind.STEP ? 1 : 0);
        reasons =
            ofFalse(spec, property.formula(), trace.get(level - 1).state(), last, level, stop);
      }
    }
    return ImmutableFailure.copyOf(failure).withExplanation(reasons);
  }

  private static boolean isBroken(Condition property, Failure failure) {
    String kind = property.kind() == Condition.Kind.STATE ? "INVARIANT" : property.kind().name();
    return failure.property().equals(Optional.of(property.name()))
        && failure.kind().orElseThrow().name().equals(kind);
  }

  /**
   * The parts that make the formula false, with the values there; none if it is not false.
   *
   * @param level of the first state, for {@code TLCGet("level")}
   */
  public static List<Reason> ofFalse(
      Spec spec,
      Expr formula,
      Map<String, TlaValue> before,
      Map<String, TlaValue> after,
      int level,
      BooleanSupplier stop) {
    return orNone(() -> new Causes(spec, level, stop).falseParts(formula, before, after));
  }

  /**
   * For the actions that come nearest to a step from the state, nearest first: the first guard that
   * is false, with the choices that get furthest and the values there.
   */
  public static List<Reason> ofDisabled(
      Spec spec, Map<String, TlaValue> state, int level, int most, BooleanSupplier stop) {
    return orNone(
        () ->
            new Causes(spec, level, stop)
                .nearest(Programs.of(spec).actions().leaves(), state, Map.of(), most));
  }

  /**
   * As {@link #ofDisabled}, for one action as written. If its first choice is among a few plain
   * values, such as the nodes, each that has no step gets its own reason.
   */
  public static List<Reason> ofGuards(
      Spec spec, Leaf action, Map<String, TlaValue> state, int level, BooleanSupplier stop) {
    return orNone(
        () -> {
          Causes causes = new Causes(spec, level, stop);
          return causes.nearest(causes.instancesOf(action, state), state, Map.of(), MOST_INSTANCES);
        });
  }

  private List<Leaf> instancesOf(Leaf action, Map<String, TlaValue> state) {
    ImmutableLeaf whole =
        ImmutableLeaf.copyOf(action)
            .withBody(NormalForm.ofAction(action.body(), Set.copyOf(variables)));
    Expr body = whole.body();
    Values values = evaluator.values;
    int[] given = stateOf(state);
    int set = body.is(Op.EXISTS) ? evaluator.valueOf(body.arg(0), given, given) : Ids.NONE;
    int[] elements = set != Ids.NONE && values.isSet(set) ? values.children(set) : new int[0];
    if (elements.length == 0
        || elements.length > MOST_INSTANCES
        || IntStream.of(elements).anyMatch(one -> Ids.isStored(one) && !values.isNumber(one))) {
      return List.of(whole);
    }
    return IntStream.of(elements)
        .mapToObj(element -> Expr.of(Op.SET, Exprs.builtin(Builtins.VALUE, Exprs.number(element))))
        .map(one -> whole.withBody(body.withArg(0, one)))
        .collect(Collectors.toList());
  }

  /**
   * As {@link #ofDisabled}, for the actions that match most of the log's entry. It is empty if some
   * step matches.
   */
  static List<Reason> ofUnmatched(
      Spec spec, LogCursor cursor, Map<String, TlaValue> state, int level, BooleanSupplier stop) {
    return orNone(() -> new Causes(spec, level, stop).unmatched(cursor, state));
  }

  private List<Reason> unmatched(LogCursor cursor, Map<String, TlaValue> state) {
    Map<Expr, Boolean> known = new HashMap<>();
    Predicate<Expr> readsLog = e -> known.computeIfAbsent(e, cursor::isReadBy);
    List<Leaf> actions = Programs.of(spec).actions().leaves();
    for (Condition constraint : spec.constraints()) {
      if (constraint.kind() == Condition.Kind.STEP && readsLog.test(constraint.formula())) {
        Expr steps = Exprs.and(Exprs.or(Exprs.map(actions, Leaf::body)), constraint.formula());
        actions = List.of(ImmutableLeaf.of(constraint.name(), actions.get(0).position(), steps));
      }
    }
    Probe probe = new Probe(variables, true).opening(readsLog);
    Map<StepQuestion, Leaf> asked = new LinkedHashMap<>();
    actions.forEach(
        leaf -> asked.put(probe.ask(leaf.body(), state, Map.of()).furthest(readsLog), leaf));
    probe.run(evaluator::withVariables, stop);
    List<NearestWay> attempts =
        asked.keySet().stream()
            .flatMap(question -> question.answer().stream())
            .collect(Collectors.toList());
    if (attempts.stream()
        .anyMatch(attempt -> attempt.outcomes.stream().noneMatch(outcome -> outcome.failed))) {
      return List.of();
    }
    // An action for another kind of entry stops at once, and is of no interest beside one that does
    // not.
    int best =
        attempts.stream().mapToInt(attempt -> attempt.distance / Walk.COUNTED).min().orElse(0);
    asked
        .keySet()
        .removeIf(
            question ->
                question
                    .answer()
                    .filter(attempt -> attempt.distance / Walk.COUNTED == best)
                    .isEmpty());
    // The alternatives of one action often share the guard that stops them.
    Set<Optional<Position>> places = new HashSet<>();
    asked
        .keySet()
        .removeIf(
            question ->
                !places.add(
                    question
                        .answer()
                        .flatMap(NearestWay::obstacle)
                        .map(obstacle -> obstacle.part.position())));
    return obstacles(asked, NEAREST);
  }

  private static List<Reason> orNone(Supplier<List<Reason>> explanation) {
    try {
      return explanation.get();
    } catch (EvaluationException
        | UnsupportedSpecException
        | InputException
        | HaltException
        | OutOfRoomException
        | StackOverflowError e) {
      return List.of();
    }
  }

  private List<Reason> falseParts(
      Expr formula, Map<String, TlaValue> before, Map<String, TlaValue> after) {
    FormulaValues step = new FormulaValues(evaluator, stateOf(before), stateOf(after), mapped);
    DecidingParts.Actions actions =
        action -> nearest(Programs.actionsAsWritten(spec, action.closed()), before, after, NEAREST);
    return new DecidingParts(step, actions).ofFalse(new Subformula(formula), List.of());
  }

  /** The trace ends in the state at which its loop starts. */
  private List<Reason> ofLasso(Expr formula, List<Step> trace, int loop) {
    List<int[]> states = Exprs.map(trace, step -> stateOf(step.state()));
    int last = states.size() - 1;
    List<FormulaValues> steps = new ArrayList<>();
    for (int index = 0; index < last || index == loop; index++) {
      steps.add(
          new FormulaValues(
              evaluator, states.get(index), states.get(Math.min(index + 1, last)), mapped));
    }
    return new LassoCauses(steps, loop).ofFalse(formula);
  }

  private int[] stateOf(Map<String, TlaValue> state) {
    return evaluator.stateOf(state, new int[0]);
  }

  private List<Reason> nearest(
      List<Leaf> actions, Map<String, TlaValue> before, Map<String, TlaValue> after, int most) {
    Probe probe = new Probe(variables, true);
    List<StepQuestion> questions =
        Exprs.map(actions, leaf -> probe.ask(leaf.body(), before, after));
    probe.run(evaluator::withVariables, stop);
    Map<StepQuestion, Leaf> asked = new LinkedHashMap<>();
    IntStream.range(0, actions.size()).forEach(i -> asked.put(questions.get(i), actions.get(i)));
    return obstacles(asked, most);
  }

  private List<Reason> obstacles(Map<StepQuestion, Leaf> asked, int most) {
    return asked.entrySet().stream()
        .filter(one -> one.getKey().answer().flatMap(NearestWay::obstacle).isPresent())
        .sorted(Comparator.comparingInt(one -> one.getKey().answer().orElseThrow().distance))
        .limit(most)
        .flatMap(one -> obstacle(one.getValue(), one.getKey()).stream())
        .collect(Collectors.toList());
  }

  private List<Reason> obstacle(Leaf action, StepQuestion question) {
    NearestWay attempt = question.answer().orElseThrow();
    Outcome obstacle = attempt.obstacle().orElseThrow();
    int[] after =
        question.target.isEmpty()
            ? Arrays.copyOf(question.result, variables.size())
            : stateOf(question.target);
    FormulaValues step = new FormulaValues(evaluator, stateOf(question.before), after, mapped);
    Subformula part = new Subformula(obstacle.part);
    List<String> bindings = new ArrayList<>();
    for (Outcome choice : attempt.outcomes.subList(0, attempt.outcomes.indexOf(obstacle))) {
      if (choice.kind == Part.Kind.CHOICE && choice.value.isPresent()) {
        int value = ValueTrees.idOf(evaluator.values, choice.value.get());
        part = part.binding(choice.part.symbol(), value);
        bindings.add(choice.part.symbol().name() + " = " + step.text(value));
      }
    }
    String lead =
        action.name() + (question.target.isEmpty() ? " is disabled. " : " does not fit. ");
    List<Reason> reasons = new ArrayList<>();
    if (obstacle.kind == Part.Kind.CHOICE) {
      String set = step.label(part.arg(0), "The set of " + obstacle.part.symbol().name());
      reasons.add(Problems.reason(obstacle.part.arg(0).position(), set + " is empty."));
    } else {
      reasons.addAll(new DecidingParts(step, inner -> List.of()).ofFalse(part, bindings));
    }
    if (!reasons.isEmpty()) {
      reasons.set(0, ImmutableReason.copyOf(reasons.get(0)).withText(lead + reasons.get(0).text()));
    }
    return reasons;
  }
}
