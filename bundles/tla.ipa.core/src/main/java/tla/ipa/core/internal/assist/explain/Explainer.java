package tla.ipa.core.internal.assist.explain;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import tla.ipa.core.Failure;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.api.ImmutableFailure;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;

/**
 * Adds explanations and quick fixes to the failure of one run. What goes wrong here loses only
 * those.
 */
public final class Explainer {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final long MEMORY_BYTES = 128L << 20;

  private final BooleanSupplier stop;
  private final Project project;
  private final Obligation obligation;
  private final RunOutcome outcome;

  public Explainer(
      BooleanSupplier stop, Project project, Obligation obligation, RunOutcome outcome) {

    this.stop = stop;
    this.project = project;
    this.obligation = obligation;
    this.outcome = outcome;
  }

  /** The failure's trace ends in the step, or is the initial state, that has no match. */
  public Failure mismatch(Failure failure) {
    return explain(
        failure,
        probe ->
            failure.trace().size() == 1
                ? new InitExplanation(project.program(), failure.trace().get(0), probe)
                : new MismatchExplanation(project, traceOf(failure, probe)));
  }

  /**
   * Explains a trace that the spec cannot follow.
   *
   * @param impossible the index of the first step that the spec cannot take, if there is one
   * @param reached the last state of the longest behaviour that follows the trace
   */
  public Failure spurious(Failure failure, OptionalInt impossible, Map<String, TlaValue> reached) {
    return explain(
        failure,
        probe ->
            new SpuriousExplanation(project, traceOf(failure, probe), impossible, reached, probe));
  }

  private RunTrace traceOf(Failure failure, Probe probe) {
    return new RunTrace(project.tracking(), obligation, outcome, failure.trace(), probe);
  }

  private Failure explain(Failure failure, Function<Probe, Explanation> ask) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      Program program = project.program();
      Probe probe = new Probe(Sets.union(program.variableNames(), program.declaredNames()), false);
      Explanation explanation = ask.apply(probe);
      BooleanSupplier ends = () -> stop.getAsBoolean() || System.nanoTime() - deadline > 0;
      probe.run(
          variables ->
              new StateEvaluator(
                  program.background(), program.actions().leaves(), variables, MEMORY_BYTES, ends),
          ends);
      return explanation.addTo(failure);
    } catch (RuntimeException | StackOverflowError e) {
      return ImmutableFailure.copyOf(failure)
          .withExplanation(Problems.reason(null, "No closer explanation could be worked out."));
    }
  }
}
