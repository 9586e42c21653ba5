package tla.ipa.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Formula;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Gives each state of a behaviour the fields that the model's ALIAS shows in its place. */
final class Alias implements Surroundings {
  private static final long MEMORY_BYTES = 256L << 20;

  private final Session session;
  private final Spec spec;
  private final Values values;
  private final List<Integer> soFar = new ArrayList<>();

  private Alias(Session session, Spec spec) {
    this.session = session;
    this.spec = spec;
    Memory memory = new Memory(MEMORY_BYTES, null);
    values = Evaluator.newValues(spec.background(), memory, new HashPages(memory));
  }

  /** If the alias has no value somewhere, the trace stays as it is, with a warning. */
  static Failure apply(Session session, Spec spec, Failure failure) {
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    if (spec.alias().isEmpty()
        || !failure.trace().stream()
            .allMatch(step -> step.state().keySet().containsAll(variables))) {
      return failure;
    }
    try {
      return ImmutableFailure.copyOf(failure)
          .withTrace(new Alias(session, spec).shown(failure.trace(), variables));
    } catch (EvaluationException
        | UnsupportedSpecException
        | HaltException
        | OutOfRoomException
        | StackOverflowError e) {
      session.add(
          Problems.warning(
              spec.alias().get().position(),
              "the trace is shown without ALIAS: " + e.getMessage()));
      return failure;
    }
  }

  private List<Step> shown(List<Step> trace, List<String> variables) {
    Evaluator evaluator = Evaluator.tracing(values, spec.background().constants(), variables, this);
    Formula alias = evaluator.formula(spec.alias().orElseThrow());
    Evaluation evaluation = evaluator.newEvaluation(10);
    int[] names = variables.stream().mapToInt(values.atoms::string).toArray();
    List<int[]> states =
        Exprs.map(
            trace,
            step ->
                variables.stream()
                    .map(step.state()::get)
                    .mapToInt(value -> ValueTrees.idOf(values, value))
                    .toArray());
    List<Step> shown = new ArrayList<>();
    for (int i = 0; i < trace.size(); i++) {
      soFar.add(values.functions.ofPairs(names, states.get(i)));
      evaluation.setCurrent(states.get(i));
      evaluation.setNext(states.get(Math.min(i + 1, trace.size() - 1)), 0);
      evaluation.setLevel(i + 1);
      int value = alias.value(evaluation);
      TlaValue record = ValueTrees.treeOf(values, value);
      if (record.kind() != TlaValue.Kind.RECORD) {
        throw values.notA("a record", value);
      }
      ImmutableStep.Builder step = ImmutableStep.builder().from(trace.get(i));
      IntStream.range(0, record.keys().size())
          .forEach(field -> step.putAlias(record.keys().get(field), record.children().get(field)));
      shown.add(step.build());
    }
    return shown;
  }

  @Override
  public boolean evaluatesOnce() {
    return true;
  }

  @Override
  public OptionalInt trace() {
    return OptionalInt.of(values.tuple(soFar.stream().mapToInt(Integer::intValue).toArray()));
  }

  @Override
  public boolean mustStop() {
    return session.mustStop();
  }
}
