package tla.ipa.core.internal.search.step;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import tla.ipa.core.internal.eval.CompiledAction;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.RunOutcome;
import tla.ipa.core.internal.search.space.Explorer;

/**
 * One thread's way to take one step of one action, and to test it. It evaluates no other action.
 * What is left to TLC is thrown, and any other failure is a result.
 */
public final class Stepper {
  /** What came of a try. */
  public enum Result {
    /** The action has no step. */
    DISABLED,
    /** The step leaves the constraints. Of an action: each step does, or changes nothing. */
    BLOCKED,
    TAKEN,
    /** A property is false on the step, or it or a constraint cannot be evaluated there. */
    FAILED_TEST,
    /** The action cannot be evaluated. */
    FAILED_STEP;

    public boolean isFailure() {
      return this == FAILED_TEST || this == FAILED_STEP;
    }

    /** For {@link Behaviour#follow}, on a way that ends in this failure. */
    public Function<Behaviour, RunOutcome> ending() {
      return this == FAILED_TEST ? Behaviour::failingTest : Behaviour::failingStep;
    }
  }

  private final CompiledRun run;
  private final List<CompiledAction> actions;
  private final Evaluation evaluation;
  private Effect[] untried = new Effect[16];
  private int[] current = {};
  private int[] next = {};

  /** Compiles the run, with caches of about so many bytes. */
  public Stepper(Obligation run, Values values, Surroundings surroundings, long cacheBytes) {
    this.run = new CompiledRun(run, values, surroundings, cacheBytes);
    actions = this.run.steps.apart();
    int bits = 63 - Long.numberOfLeadingZeros(cacheBytes / 256 + 1);
    evaluation = this.run.evaluator.newEvaluation(Math.max(10, Math.min(16, bits)));
  }

  /** For more formulas on the same states. */
  public Evaluator evaluator() {
    return run.evaluator;
  }

  public Evaluation evaluation() {
    return evaluation;
  }

  /** Gives each solution of Init, untested and perhaps more than once. */
  public void forEachStart(Consumer<int[]> taker) {
    evaluation.setLevel(0);
    run.init.forEach(evaluation, taker);
  }

  /** Tests an initial state. */
  public Result testStart(int[] state) {
    evaluation.setLevel(0);
    return test(state, Explorer.ALL_CHANGED, true);
  }

  /**
   * Makes the state the one that steps start from. It must have passed its test.
   *
   * @param length the states of the behaviour so far, with this one
   */
  public void moveTo(int[] state, int length) {
    if (run.evaluator.isFull()) {
      run.evaluator.dropCaches();
    }
    current = state;
    evaluation.setCurrent(state);
    evaluation.setLevel(length);
  }

  /**
   * Draws one of the action's steps that change the state and stay inside the constraints. As in
   * TLC, a step that it meets outside them is tested too.
   */
  public Result tryAction(int action, SplittableRandom random) {
    try {
      int count = findSteps(action);
      for (int left = count; left > 0; left--) {
        int index = left == 1 ? 0 : random.nextInt(left);
        int[] state = evaluation.successor(untried[index]);
        untried[index] = untried[left - 1];
        long changed = changedIn(state);
        Result result =
            changed == CompiledTest.always() ? Result.BLOCKED : test(state, changed, false);
        if (result != Result.BLOCKED) {
          return result;
        }
      }
      return count == 0 ? Result.DISABLED : Result.BLOCKED;
    } catch (EvaluationException e) {
      return failure(e, Result.FAILED_STEP);
    }
  }

  /** The state after the last step that was tested. Nothing changes the array later. */
  public int[] next() {
    return next;
  }

  /** All that the action leads to, untested. It throws if the action cannot be evaluated. */
  public List<int[]> successors(int action) {
    List<int[]> states = new ArrayList<>();
    for (int i = 0, count = findSteps(action); i < count; i++) {
      states.add(evaluation.successor(untried[i]));
    }
    return states;
  }

  /** Tests the step to one of the successors. */
  public Result testStep(int[] successor) {
    return test(successor, changedIn(successor), false);
  }

  /** A test reuses the evaluation's list, so the steps are copied. */
  private int findSteps(int action) {
    int count = actions.get(action).findSteps(evaluation);
    untried = count > untried.length ? new Effect[2 * count] : untried;
    for (int i = 0; i < count; i++) {
      untried[i] = evaluation.effect(i);
    }
    return count;
  }

  private long changedIn(int[] state) {
    long changed = CompiledTest.always();
    for (int variable = 0; variable < run.size; variable++) {
      changed |= state[variable] == current[variable] ? 0 : CompiledTest.bitOf(variable);
    }
    return changed;
  }

  private Result test(int[] state, long changed, boolean initial) {
    next = state;
    evaluation.setNext(state, 0);
    try {
      boolean inside =
          run.stateConstraints.allHold(evaluation, changed)
              && (initial || run.stepConstraints.allHold(evaluation, Explorer.ALL_CHANGED));
      CompiledRun.Tests others = initial ? run.initialProperties : run.stepProperties;
      if (!run.invariants.allHold(evaluation, changed)
          || !others.allHold(evaluation, Explorer.ALL_CHANGED)) {
        return Result.FAILED_TEST;
      }
      return inside ? Result.TAKEN : Result.BLOCKED;
    } catch (EvaluationException e) {
      return failure(e, Result.FAILED_TEST);
    }
  }

  private static Result failure(EvaluationException cause, Result result) {
    if (cause.kind() == EvaluationException.Kind.UNSUPPORTED) {
      throw cause;
    }
    return result;
  }
}
