package tla.ipa.core.internal.search.wire;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import tla.ipa.core.Frontier;
import tla.ipa.core.internal.api.ImmutableActionCount;
import tla.ipa.core.internal.api.ImmutableEstimate;
import tla.ipa.core.internal.api.ImmutableFrontier;
import tla.ipa.core.internal.api.ImmutableHuntProgress;
import tla.ipa.core.internal.language.value.TlaValues;
import tla.ipa.core.internal.obligation.Goal;
import tla.ipa.core.internal.obligation.ImmutableReductionChange;
import tla.ipa.core.internal.obligation.ImmutableTraceState;
import tla.ipa.core.internal.obligation.ReductionChange;
import tla.ipa.core.internal.obligation.ReductionKind;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Counts;
import tla.ipa.core.internal.search.ImmutableCounts;

/** An {@link Answer} as one line. */
public final class AnswerText {
  private AnswerText() {}

  public static String write(Answer answer) {
    TokenWriter out = new TokenWriter();
    return out.list(
            answer.counts().entrySet(), run -> write(run.getValue(), out.text(run.getKey())))
        .list(answer.proved(), goal -> out.number(goal.ordinal()))
        .flag(answer.resumed())
        .list(answer.warnings(), out::text)
        .optional(answer.outcome(), outcome -> write(outcome, out))
        .number(answer.memoryBytes())
        .line();
  }

  public static String write(List<ReductionChange> changes) {
    TokenWriter out = new TokenWriter();
    return out.list(changes, change -> write(change, out)).line();
  }

  private static void write(ReductionChange change, TokenWriter out) {
    out.number(change.kind().ordinal())
        .list(change.subjects(), out::text)
        .optional(change.action(), out::text);
  }

  public static String writeRows(List<List<String>> rows) {
    TokenWriter out = new TokenWriter();
    return out.list(rows, row -> out.list(row, out::text)).line();
  }

  public static List<List<String>> readRows(String line) {
    TokenReader in = new TokenReader(line);
    return in.list(() -> in.list(in::text));
  }

  public static List<ReductionChange> readChanges(String line) {
    return changes(new TokenReader(line));
  }

  private static List<ReductionChange> changes(TokenReader in) {
    return in.list(
        () ->
            ImmutableReductionChange.of(
                ReductionChange.Kind.values()[in.number()],
                in.list(in::text),
                in.optional(in::text)));
  }

  private static void write(Counts run, TokenWriter out) {
    out.number(run.states())
        .number(run.queued())
        .number(run.depth())
        .number(run.generated())
        .flag(run.passed())
        .list(run.reached(), out::number)
        .optional(run.frontier(), frontier -> write(frontier, out))
        .optional(
            run.hunt(),
            hunt ->
                out.number(hunt.steps()).number(hunt.deepestWalk()).number(hunt.stepsSinceNew()));
    out.list(
        run.actions(),
        count ->
            out.text(count.action())
                .number(count.distinctStates())
                .number(count.generatedStates()));
  }

  private static void write(Frontier frontier, TokenWriter out) {
    out.number(frontier.checkedSteps())
        .number(frontier.sampledStates())
        .list(
            frontier.largestVariables().entrySet(),
            large -> out.text(large.getKey()).number(large.getValue()))
        .optional(frontier.estimate(), range -> out.number(range.least()).number(range.most()));
  }

  private static Frontier frontier(TokenReader in) {
    ImmutableFrontier.Builder frontier =
        ImmutableFrontier.builder().checkedSteps(in.number()).sampledStates(in.number());
    in.list(() -> frontier.putLargestVariables(in.text(), in.number()));
    return frontier
        .estimate(in.optional(() -> ImmutableEstimate.of(in.longNumber(), in.longNumber())))
        .build();
  }

  private static void write(RunOutcome outcome, TokenWriter out) {
    out.number(outcome.kind().ordinal())
        .text(outcome.message())
        .optional(outcome.property())
        .optional(outcome.step())
        .optional(outcome.loop())
        .list(outcome.proved(), goal -> out.number(goal.ordinal()))
        .optional(outcome.culprit(), culprit -> out.number(culprit.ordinal()))
        .number(outcome.auditedStates())
        .list(outcome.places(), out::position)
        .list(outcome.trace(), state -> write(state, out))
        .optional(outcome.run(), out::text)
        .flag(outcome.asWritten())
        .optional(outcome.split(), out::split)
        .list(outcome.orbits(), index -> out.number(index))
        .list(outcome.changes(), change -> write(change, out))
        .list(
            outcome.reductions().entrySet(),
            used -> out.text(used.getKey()).list(used.getValue(), out::text))
        .number(outcome.followed())
        .list(outcome.neverFired(), out::text)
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
    Map<String, Counts> counts = new LinkedHashMap<>();
    in.list(
        () ->
            counts.put(
                in.text(),
                ImmutableCounts.of(in.longNumber(), in.longNumber(), in.number())
                    .withGenerated(in.longNumber())
                    .withPassed(in.flag())
                    .withReached(in.list(in::longNumber))
                    .withFrontier(in.optional(() -> frontier(in)))
                    .withHunt(
                        in.optional(
                            () ->
                                ImmutableHuntProgress.of(
                                    in.longNumber(), in.number(), in.longNumber())))
                    .withActions(
                        in.list(
                            () ->
                                ImmutableActionCount.of(
                                    in.text(), in.longNumber(), in.longNumber())))));
    return ImmutableAnswer.of(
            counts, goals(in), in.flag(), in.list(in::text), in.optional(() -> outcome(in)))
        .withMemoryBytes(in.longNumber());
  }

  static Set<Goal> goals(TokenReader in) {
    return Set.copyOf(in.list(() -> Goal.values()[in.number()]));
  }

  private static RunOutcome outcome(TokenReader in) {
    Supplier<Set<Integer>> numbers = () -> Set.copyOf(in.list(in::number));
    return RunOutcome.of(RunOutcome.Kind.values()[in.number()])
        .message(in.text())
        .property(in.optionalNumber())
        .step(in.optionalNumber())
        .loop(in.optionalNumber())
        .proved(goals(in))
        .culprit(in.optional(() -> ReductionKind.values()[in.number()]))
        .auditedStates(in.longNumber())
        .places(in.list(in::position))
        .trace(in.list(() -> state(in)))
        .run(in.optional(in::text))
        .asWritten(in.flag())
        .split(in.optional(in::split))
        .orbits(in.list(in::number))
        .changes(changes(in))
        .reductions(reductions(in))
        .followed(in.number())
        .neverFired(in.list(in::text))
        .observed(in.list(numbers))
        .printed(in.list(in::text))
        .warnings(in.list(in::text))
        .build();
  }

  private static Map<String, List<String>> reductions(TokenReader in) {
    Map<String, List<String>> all = new LinkedHashMap<>();
    in.list(() -> all.put(in.text(), in.list(in::text)));
    return all;
  }

  private static RunOutcome.TraceState state(TokenReader in) {
    ImmutableTraceState.Builder state = ImmutableTraceState.builder().step(in.number());
    in.list(() -> state.putArguments(in.text(), in.text()));
    in.list(() -> state.putValues(in.text(), TlaValues.parse(in.text())));
    return state.build();
  }
}
