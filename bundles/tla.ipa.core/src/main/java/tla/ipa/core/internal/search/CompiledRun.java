package tla.ipa.core.internal.search;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Batch;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.InitialStates;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.Obligation;

/** An obligation, compiled for a search. */
final class CompiledRun {
  /** The tests of one kind, each with its index among the run's properties or constraints. */
  static final class Tests {
    final CompiledTest[] tests;
    final int[] indices;

    Tests(Evaluator evaluator, List<Condition> all, Condition.Kind kind) {
      indices = IntStream.range(0, all.size()).filter(i -> all.get(i).kind() == kind).toArray();
      tests = new CompiledTest[indices.length];
      for (int i = 0; i < tests.length; i++) {
        tests[i] = evaluator.test(all.get(indices[i]).formula(), kind == Condition.Kind.STEP);
      }
    }

    boolean isEmpty() {
      return tests.length == 0;
    }

    /** The lanes, of those given, in which all hold. */
    long holding(Batch batch, long lanes) {
      long holding = lanes;
      for (CompiledTest test : tests) {
        holding = test.holding(batch, holding);
      }
      return holding;
    }

    boolean allHold(Evaluation evaluation, long changed) {
      for (CompiledTest test : tests) {
        if (!test.holds(evaluation, changed)) {
          return false;
        }
      }
      return true;
    }
  }

  final Obligation obligation;
  final Evaluator evaluator;
  final InitialStates init;
  final CompiledAction steps;
  final Tests initialProperties;
  final Tests invariants;
  final Tests stepProperties;
  final Tests stateConstraints;
  final Tests stepConstraints;
  final int size;

  /** For each step, whether the spec has it wherever the run does. */
  final boolean[] exact;

  private final Set<String> ignored;

  CompiledRun(Obligation run, Values values, Surroundings surroundings, long cacheBytes) {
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

  int[] indicesOf(Collection<String> variables) {
    return variables.stream().mapToInt(obligation.variables()::indexOf).toArray();
  }

  CompiledAction compileAlone(int step) {
    return evaluator.actions(
        List.of(obligation.steps().get(step)), step, ignored, obligation.form());
  }
}
