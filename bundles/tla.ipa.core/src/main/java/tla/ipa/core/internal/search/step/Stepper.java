package tla.ipa.core.internal.search.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import tla.ipa.core.internal.eval.CompiledTest;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.search.Work;

/**
 * One thread's way through a {@link TransitionSystem}, a state at a time. What is left to TLC is
 * thrown, and any other failure is a result.
 */
public final class Stepper {
  /** Hears of a step, which it may test but not move on from. */
  public interface Visitor {
    /** False ends the expansion. */
    boolean visit(int action, int[] successor);
  }

  private final TransitionSystem run;

  private final Evaluation evaluation;
  private Effect[] untried = new Effect[16];
  private int[] current = {};
  private int[] next = {};

  /** Compiles the run, with caches of about so many bytes. */
  public Stepper(Obligation run, Values values, Surroundings surroundings, long cacheBytes) {
    this(
        new TransitionSystem(run, values, surroundings, cacheBytes),
        Math.max(10, Math.min(16, 63 - Long.numberOfLeadingZeros(cacheBytes / 256 + 1))));
  }

  /** No other thread may use the system meanwhile, as a stepper drops its caches when they fill. */
  public Stepper(TransitionSystem run, int recentBits) {
    this.run = run;
    evaluation = run.evaluator.newEvaluation(recentBits);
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
    run.forEachInitialState(evaluation, taker);
  }

  /** Tests an initial state. */
  public StepResult testStart(int[] state) {
    evaluation.setLevel(0);
    return test(state, TransitionSystem.ALL_CHANGED, true);
  }

  /**
   * Makes the state the one that steps start from. It must have passed its test.
   *
   * @param length the states of the behaviour so far, with this one
   */
  public void moveTo(int[] state, int length) {
    run.trimCaches();
    evaluation.tick(Work.WALK);
    current = state;
    evaluation.setCurrent(state);
    evaluation.setLevel(length);
  }

  /**
   * Draws one of the action's steps that change the state and stay inside the constraints. As in
   * TLC, a step that it meets outside them is tested too.
   */
  public StepResult tryAction(int action, SplittableRandom random) {
    try {
      int count = keep(run.findSteps(evaluation, action));
      for (int left = count; left > 0; left--) {
        int index = left == 1 ? 0 : random.nextInt(left);
        int[] state = evaluation.successor(untried[index]);
        untried[index] = untried[left - 1];
        long changed = changedIn(state);
        StepResult result =
            changed == CompiledTest.always() ? StepResult.BLOCKED : test(state, changed, false);
        if (result != StepResult.BLOCKED) {
          return result;
        }
      }
      return count == 0 ? StepResult.DISABLED : StepResult.BLOCKED;
    } catch (EvaluationException e) {
      return StepResult.FAILED_STEP.unlessUnsupported(e);
    }
  }

  /** The state after the last step that was tested. Nothing changes the array later. */
  public int[] next() {
    return next;
  }

  /** All that the action leads to, untested. It throws if the action cannot be evaluated. */
  public List<int[]> successors(int action) {
    List<int[]> states = new ArrayList<>();
    for (int i = 0, count = keep(run.findSteps(evaluation, action)); i < count; i++) {
      states.add(evaluation.successor(untried[i]));
    }
    return states;
  }

  /**
   * Visits every step of every action, stutters too. It gives FAILED_STEP if an action cannot be
   * evaluated, DISABLED in a deadlock, and otherwise TAKEN.
   */
  public StepResult expand(Visitor visitor) {
    int[][] states;
    try {
      states = new int[keep(run.findSteps(evaluation))][];
      Arrays.setAll(states, i -> evaluation.successor(untried[i]));
    } catch (EvaluationException e) {
      return StepResult.FAILED_STEP.unlessUnsupported(e);
    }
    boolean goesOn = true;
    for (int i = 0; goesOn && i < states.length; i++) {
      goesOn = visitor.visit(untried[i].step(), states[i]);
    }
    return states.length == 0 ? StepResult.DISABLED : StepResult.TAKEN;
  }

  /** Tests the step to one of the successors. */
  public StepResult testStep(int[] successor) {
    return test(successor, changedIn(successor), false);
  }

  /** A test reuses the evaluation's list, so the steps are copied. */
  private int keep(int count) {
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

  private StepResult test(int[] state, long changed, boolean initial) {
    next = state;
    evaluation.setNext(state, 0);
    return run.test(evaluation, changed, initial);
  }
}
