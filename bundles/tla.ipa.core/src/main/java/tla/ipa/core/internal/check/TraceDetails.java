package tla.ipa.core.internal.check;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Failure;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.ImmutableStep;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.assist.editing.TraceValues;
import tla.ipa.core.internal.assist.explain.Causes;
import tla.ipa.core.internal.assist.explain.NeededMessages;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.language.spec.StateVariable;
import tla.ipa.core.internal.search.simulate.TlcLabels;

/** Adds to a failure what the spec as written says of its trace. */
final class TraceDetails {
  private TraceDetails() {}

  /**
   * Its cause, its alias, and the messages that its steps need, or for the TLC front TLC's labels.
   */
  static Failure addTo(Failure failure, Spec spec, Session session) {
    ImmutableFailure explained =
        ImmutableFailure.copyOf(Causes.addTo(failure, spec, session::mustStop));
    List<Step> trace = failure.trace();
    if (session.settings().asTlc()) {
      trace = TlcLabels.of(spec, trace, session::mustStop);
    } else if (session.settings().charts()) {
      trace = NeededMessages.addTo(trace, 1, spec, session::mustStop);
    }
    return withAlias(explained.withTrace(trace), spec, session);
  }

  /**
   * Gives each state the fields that the model's ALIAS shows in its place. If the alias has no
   * value somewhere, the trace stays as it is, with a warning.
   */
  static Failure withAlias(Failure failure, Spec spec, Session session) {
    List<String> variables = Exprs.map(spec.variables(), StateVariable::name);
    List<Step> trace = failure.trace();
    if (spec.alias().isEmpty()
        || !trace.stream().allMatch(step -> step.state().keySet().containsAll(variables))) {
      return failure;
    }
    try {
      TraceValues alias =
          new TraceValues(spec, spec.alias().get(), variables, trace, session::mustStop);
      return ImmutableFailure.copyOf(failure)
          .withTrace(
              IntStream.range(0, trace.size())
                  .mapToObj(i -> shown(trace.get(i), alias.at(i)))
                  .collect(Collectors.toList()));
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

  private static Step shown(Step step, TlaValue record) {
    if (record.kind() != TlaValue.Kind.RECORD) {
      throw new UnsupportedSpecException(null, record.text() + " is not a record");
    }
    ImmutableStep.Builder shown = ImmutableStep.builder().from(step);
    IntStream.range(0, record.keys().size())
        .forEach(field -> shown.putAlias(record.keys().get(field), record.children().get(field)));
    return shown.build();
  }
}
