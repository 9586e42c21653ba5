package tla.ipa.core.internal.search.wire;

import java.util.Set;
import java.util.function.Supplier;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.ImmutableCounts;

/** An {@link Answer} as one line. */
public final class AnswerText {
  private AnswerText() {}

  public static String write(Answer answer) {
    TokenWriter out = new TokenWriter();
    return out.list(
            answer.counts(),
            run -> out.number(run.states()).number(run.queued()).number(run.depth()))
        .flag(answer.resumed())
        .list(answer.warnings(), out::text)
        .optional(answer.outcome(), outcome -> write(outcome, out))
        .line();
  }

  private static void write(RunOutcome outcome, TokenWriter out) {
    out.number(outcome.kind().ordinal())
        .text(outcome.message())
        .optional(outcome.property())
        .optional(outcome.step())
        .optional(outcome.stepRun())
        .list(outcome.places(), out::position)
        .list(outcome.trace(), state -> write(state, out))
        .optional(outcome.run())
        .number(outcome.followed())
        .list(outcome.fired(), steps -> out.list(steps, index -> out.number(index)))
        .list(outcome.observed(), numbers -> out.list(numbers, index -> out.number(index)))
        .list(outcome.printed(), out::text)
        .list(outcome.warnings(), out::text);
  }

  private static void write(RunOutcome.TraceState state, TokenWriter out) {
    out.number(state.step())
        .list(
            state.arguments().entrySet(), known -> out.text(known.getKey()).text(known.getValue()))
        .list(
            state.values().entrySet(),
            known -> out.text(known.getKey()).text(known.getValue().text()));
  }

  public static Answer read(String line) {
    TokenReader in = new TokenReader(line);
    return ImmutableAnswer.of(
        in.list(() -> ImmutableCounts.of(in.longNumber(), in.longNumber(), in.number())),
        in.flag(),
        in.list(in::text),
        in.optional(() -> outcome(in)));
  }

  private static RunOutcome outcome(TokenReader in) {
    Supplier<Set<Integer>> numbers = () -> Set.copyOf(in.list(in::number));
    return RunOutcome.of(RunOutcome.Kind.values()[in.number()])
        .message(in.text())
        .property(in.optionalNumber())
        .step(in.optionalNumber())
        .stepRun(in.optionalNumber())
        .places(in.list(in::position))
        .trace(in.list(() -> state(in)))
        .run(in.optionalNumber())
        .followed(in.number())
        .fired(in.list(numbers))
        .observed(in.list(numbers))
        .printed(in.list(in::text))
        .warnings(in.list(in::text))
        .build();
  }

  private static RunOutcome.TraceState state(TokenReader in) {
    ImmutableTraceState.Builder state = ImmutableTraceState.builder().step(in.number());
    in.list(() -> state.putArguments(in.text(), in.text()));
    in.list(() -> state.putValues(in.text(), TlaValues.parse(in.text())));
    return state.build();
  }
}
