package tla.ipa.core.internal.search.simulate;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.spec.Condition;
import tla.ipa.core.internal.obligation.ImmutableRunOutcome;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.Failures;

/**
 * One thread's table of values, with the run's tests compiled for it. The table only grows, so a
 * worker replaces its space when that is full.
 */
final class WalkSpace {
  /** Ends a walk. It holds all of the outcome but the trace. */
  static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient RunOutcome outcome;

    Failed(ImmutableRunOutcome.Builder outcome) {
      super(null, null, false, false);
      this.outcome = outcome.build();
    }
  }

  final Values values;
  final Evaluator evaluator;

  /** For the tests, which can then run in the middle of an action. */
  final Evaluation tests;

  private final Obligation run;
  private final Check[] first;
  private final Check[] later;
  private final long mostWords;

  /** A property, or with no index a constraint. */
  private static final class Check {
    final CompiledTest test;
    final OptionalInt property;

    Check(CompiledTest test, OptionalInt property) {
      this.test = test;
      this.property = property;
    }
  }

  /** It is full at about so many bytes, and can take several times as many. */
  WalkSpace(Obligation run, Surroundings surroundings, long bytes) {
    this.run = run;
    values = Evaluator.newValues(run.background(), 3 * bytes);
    evaluator =
        Evaluator.ordered(
            values, run.background().constants(), run.variables(), surroundings, bytes / 2);
    tests = evaluator.newEvaluation(14);
    evaluator.buildConstantStrings(run.formulas(), tests);
    mostWords = bytes / 2 / 8;
    Check[] invariants = checks(run.properties(), Condition.Kind.STATE, true);
    Check[] constraints = checks(run.constraints(), Condition.Kind.STATE, false);
    // TLC's simulator passes over what a property says of the first state, and smoke tests rely on
    // it.
    first = join(invariants, constraints);
    later =
        join(
            invariants,
            checks(run.properties(), Condition.Kind.STEP, true),
            constraints,
            checks(run.constraints(), Condition.Kind.STEP, false));
  }

  private Check[] checks(List<Condition> all, Condition.Kind kind, boolean properties) {
    return IntStream.range(0, all.size())
        .filter(i -> all.get(i).kind() == kind)
        .mapToObj(
            i ->
                new Check(
                    evaluator.test(all.get(i).formula(), kind == Condition.Kind.STEP),
                    properties ? OptionalInt.of(i) : OptionalInt.empty()))
        .toArray(Check[]::new);
  }

  private static Check[] join(Check[]... order) {
    return Stream.of(order).flatMap(Stream::of).toArray(Check[]::new);
  }

  boolean isFull() {
    return values.wordCount() > mostWords;
  }

  /** The same values in this table. */
  int[] copyOf(int[] ids, Values from) {
    return ValueTrees.copied(ids, from, values);
  }

  Map<String, TlaValue> treesOf(int[] state) {
    Map<String, TlaValue> trees = new TreeMap<>();
    for (int i = 0; i < state.length; i++) {
      trees.put(run.variables().get(i), ValueTrees.treeOf(values, state[i]));
    }
    return trees;
  }

  /** As {@link #admits}, for an initial state. */
  boolean admitsStart(int[] state) {
    tests.setLevel(0);
    return passes(first, state, -1);
  }

  /**
   * Whether the step from the tests' current state stays inside the constraints. In a simulation
   * TLC tests the properties first.
   *
   * @throws Failed if a property is false, or anything cannot be evaluated
   */
  boolean admits(int[] state, int[] next) {
    long changed = CompiledTest.always();
    for (int variable = 0; variable < state.length; variable++) {
      changed |= state[variable] == next[variable] ? 0 : CompiledTest.bitOf(variable);
    }
    return passes(later, next, changed);
  }

  private boolean passes(Check[] checks, int[] state, long changed) {
    tests.setNext(state, 0);
    for (Check check : checks) {
      try {
        if (check.test.holds(tests, changed)) {
          continue;
        } else if (check.property.isEmpty()) {
          return false;
        }
      } catch (EvaluationException e) {
        throw new Failed(Failures.of(e).property(check.property));
      }
      throw new Failed(RunOutcome.of(RunOutcome.Kind.VIOLATED).property(check.property));
    }
    return true;
  }
}
