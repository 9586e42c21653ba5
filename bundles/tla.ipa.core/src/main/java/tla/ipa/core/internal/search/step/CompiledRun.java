package tla.ipa.core.internal.search.step;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.InitialStates;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.batch.Batch;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;

/** An obligation, compiled for a search. */
public final class CompiledRun {
  /** The tests of one kind, each with its index among the run's properties or constraints. */
  public static final class Tests {
    public final CompiledTest[] tests;
    public final int[] indices;

    Tests(Evaluator evaluator, List<Condition> all, Condition.Kind kind) {
      indices = IntStream.range(0, all.size()).filter(i -> all.get(i).kind() == kind).toArray();
      tests = new CompiledTest[indices.length];
      for (int i = 0; i < tests.length; i++) {
        tests[i] = evaluator.test(all.get(indices[i]).formula(), kind == Condition.Kind.STEP);
      }
    }

    public boolean isEmpty() {
      return tests.length == 0;
    }

    /** The lanes, of those given, in which all hold. */
    public long holding(Batch batch, long lanes) {
      long holding = lanes;
      for (CompiledTest test : tests) {
        holding = test.holding(batch, holding);
      }
      return holding;
    }

    public boolean allHold(Evaluation evaluation, long changed) {
      for (CompiledTest test : tests) {
        if (!test.holds(evaluation, changed)) {
          return false;
        }
      }
      return true;
    }
  }

  public final Obligation obligation;
  public final Evaluator evaluator;
  public final InitialStates init;
  public final CompiledAction steps;
  public final Tests initialProperties;
  public final Tests invariants;
  public final Tests stepProperties;
  public final Tests stateConstraints;
  public final Tests stepConstraints;
  public final int size;

  /** For each step, whether the spec has it wherever the run does. */
  public final boolean[] exact;

  private final Set<String> ignored;

  public CompiledRun(Obligation run, Values values, Surroundings surroundings, long cacheBytes) {
    obligation = run;
    size = run.variables().size();
    exact = new boolean[run.steps().size()];
    IntStream.range(0, exact.length).forEach(step -> exact[step] = !run.inexact().contains(step));
    List<Assignment> constants = run.background().constants();
    // The first state that has a view stands for it.
    evaluator =
        run.view().isPresent()
            ? Evaluator.ordered(values, constants, run.variables(), surroundings, cacheBytes)
            : Evaluator.caching(values, constants, run.variables(), surroundings, cacheBytes);
    init = evaluator.initialStates(run.init(), run.form());
    ignored = Sets.difference(run.variables(), Sets.union(run.tracked(), run.described()));
    steps = evaluator.actions(run.steps(), ignored, run.form());
    initialProperties = new Tests(evaluator, run.properties(), Condition.Kind.INITIAL);
    invariants = new Tests(evaluator, run.properties(), Condition.Kind.STATE);
    stepProperties = new Tests(evaluator, run.properties(), Condition.Kind.STEP);
    stateConstraints = new Tests(evaluator, run.constraints(), Condition.Kind.STATE);
    stepConstraints = new Tests(evaluator, run.constraints(), Condition.Kind.STEP);
  }

  public int[] indicesOf(Collection<String> variables) {
    return variables.stream().mapToInt(obligation.variables()::indexOf).toArray();
  }

  public CompiledAction compileAlone(int step) {
    return evaluator.actions(
        List.of(obligation.steps().get(step)), step, ignored, obligation.form());
  }
}
