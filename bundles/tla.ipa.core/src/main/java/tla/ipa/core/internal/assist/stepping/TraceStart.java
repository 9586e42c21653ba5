package tla.ipa.core.internal.assist.stepping;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.network.Parts;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableAssignment;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ImmutableName;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.language.spec.ImmutableBackground;
import tla.ipa.core.internal.language.spec.ImmutableSpec;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;

/** Makes a spec start in the state that a trace ends in, so that a hunt goes on from there. */
public final class TraceStart {
  private final Spec spec;
  private final List<RunOutcome.TraceState> way;

  /** A model value has no name in the spec, so it gets a constant of its own. */
  private final Map<String, Assignment> constants = new LinkedHashMap<>();

  /**
   * Confirms the trace.
   *
   * @throws InputException unless it is a behaviour of the spec, within the model's constraints
   */
  public TraceStart(Spec spec, List<Step> trace, BooleanSupplier stop) {
    this.spec = spec;
    try {
      way = new HandSteps(spec, stop).confirmed(trace);
    } catch (HaltException | OutOfRoomException | StackOverflowError e) {
      throw new CancellationException("The hunt has not started: " + Failures.ofAbort(e).message());
    }
  }

  /** It lacks the properties that are about the start of a behaviour, or about its past. */
  public Spec spec() {
    List<Expr> equations = new ArrayList<>();
    way.get(way.size() - 1)
        .values()
        .forEach((name, value) -> equations.add(Exprs.equal(Exprs.variable(name), exprOf(value))));
    return ImmutableSpec.copyOf(spec)
        .withInit(Exprs.and(equations))
        .withHistory(Optional.empty())
        .withProperties(
            spec.properties().stream()
                .filter(property -> property.kind() != Condition.Kind.INITIAL)
                .collect(Collectors.toList()))
        .withBackground(
            ImmutableBackground.builder()
                .from(spec.background())
                .addAllConstants(constants.values())
                .build());
  }

  /** An outcome of that spec as written, with a trace that starts where the user's spec does. */
  public RunOutcome completed(RunOutcome outcome) {
    if (outcome.trace().isEmpty()) {
      return outcome;
    }
    List<RunOutcome.TraceState> whole = new ArrayList<>(way);
    whole.addAll(outcome.trace().subList(1, outcome.trace().size()));
    return ImmutableRunOutcome.copyOf(outcome).withTrace(whole);
  }

  private Expr exprOf(TlaValue value) {
    List<Expr> children = Exprs.map(value.children(), this::exprOf);
    if (value.kind() == TlaValue.Kind.ATOM) {
      return atomOf(value.text());
    } else if (value.kind() == TlaValue.Kind.SET || value.kind() == TlaValue.Kind.SEQUENCE) {
      return Expr.of(value.kind() == TlaValue.Kind.SET ? Op.SET : Op.TUPLE, children);
    }
    List<String> arguments = Parts.arguments(value);
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      pairs.add(Exprs.builtin(":>", exprOf(Parts.parsed(arguments.get(i))), children.get(i)));
    }
    return merged(pairs);
  }

  /** In halves, so that a large function is not a deep expression. */
  private static Expr merged(List<Expr> pairs) {
    int half = pairs.size() / 2;
    return half == 0
        ? pairs.get(0)
        : Exprs.builtin(
            "@@", merged(pairs.subList(0, half)), merged(pairs.subList(half, pairs.size())));
  }

  private Expr atomOf(String text) {
    if (text.startsWith("\"")) {
      return Exprs.string(TlaValues.unescaped(Parts.unquoted(text)));
    } else if (text.equals("TRUE") || text.equals("FALSE")) {
      return Expr.leaf(Op.BOOLEAN, text, null);
    } else if (Set.of("Nat", "Int", "STRING", "Real").contains(text) || !text.matches("-?\\w+")) {
      throw new InputException(null, "A hunt cannot start in a state with the value " + text + ".");
    }
    ModelValue.Kind kind = text.matches("-?\\d+") ? ModelValue.Kind.NUMBER : ModelValue.Kind.NAME;
    String name = "ipa!start!" + text;
    constants.computeIfAbsent(
        name,
        same ->
            ImmutableAssignment.builder()
                .name(ImmutableName.of(name, spec.variables().get(0).declaration()))
                .value(ImmutableModelValue.of(kind, text, List.of()))
                .build());
    return Expr.leaf(Op.CONSTANT, name, null);
  }
}
