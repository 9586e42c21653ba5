package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.eval.Effect;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.Evaluator;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.HashPages;
import tla.ipa.core.internal.eval.store.Memory;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;

/** Takes random walks through a spec. The same spec always gives the same sample. */
public final class Sampler {
  private static final int STATES = 15_000;
  private static final int LONGEST_WALK = 100;
  private static final int MOST_STARTS = 2_000;
  private static final long HEAP_BYTES = 256L << 20;

  private final SplittableRandom random = new SplittableRandom(1);
  private final CompiledRun run;
  private final Evaluation evaluation;
  private final List<int[]> starts = new ArrayList<>();
  private final List<int[]> states = new ArrayList<>();
  private final int[] walks;
  private boolean failed;
  private int startsSeen;

  private Sampler(Obligation whole, int size, BooleanSupplier stop) {
    walks = new int[size];
    Memory memory = new Memory(HEAP_BYTES, null);
    Values values = Evaluator.newValues(whole.background(), memory, new HashPages(memory));
    run = new CompiledRun(whole, values, Surroundings.until(stop), HEAP_BYTES / 4);
    evaluation = run.evaluator.newEvaluation(14);
  }

  /** The sample is short, or empty, if our evaluator cannot go on. */
  public static Sample sample(Program program, BooleanSupplier stop) {
    return sample(program, STATES, stop);
  }

  static Sample sample(Program program, int size, BooleanSupplier stop) {
    Obligation whole = WholeRun.reduced(Split.none(program).trackingOf(program));
    Sampler sampler;
    try {
      sampler = new Sampler(whole, size, stop);
    } catch (UnsupportedSpecException e) {
      return new Sample(Map.of(), new int[0], true);
    }
    try {
      sampler.walkAll();
    } catch (EvaluationException | OutOfRoomException | HaltException | StackOverflowError e) {
      sampler.failed = true;
      Interrupts.check();
    }
    return sampler.sample();
  }

  private void walkAll() {
    run.init.forEach(evaluation, this::addStart);
    for (int walk = 0; !starts.isEmpty() && states.size() < walks.length; walk++) {
      int[] state = starts.get(random.nextInt(starts.size()));
      for (int length = 0;
          state != null && length < LONGEST_WALK && states.size() < walks.length;
          length++) {
        walks[states.size()] = walk;
        states.add(state);
        state = successorOf(state);
      }
    }
  }

  /** Each initial state has the same chance to be among those that are kept. */
  private void addStart(int[] state) {
    int place = random.nextInt(++startsSeen);
    if (starts.size() < MOST_STARTS) {
      starts.add(state);
    } else if (place < MOST_STARTS) {
      starts.set(place, state);
    }
  }

  /** Each action that can change the state is as likely as any other, however many steps it has. */
  private int @Nullable [] successorOf(int[] state) {
    evaluation.setCurrent(state);
    try {
      List<Effect> effects = new ArrayList<>();
      int[] rivals = new int[run.obligation.steps().size()];
      for (int i = 0, count = run.steps.findSteps(evaluation); i < count; i++) {
        effects.add(evaluation.effect(i));
        rivals[evaluation.effect(i).step()]++;
      }
      while (!effects.isEmpty()) {
        int index = random.nextInt(effects.size());
        if (random.nextInt(rivals[effects.get(index).step()]) == 0) {
          rivals[effects.get(index).step()]--;
          int[] next = evaluation.successor(effects.remove(index));
          if (!Arrays.equals(next, state) && isInside(next)) {
            return next;
          }
        }
      }
      return null;
    } catch (EvaluationException e) {
      failed = true;
      return null;
    }
  }

  private boolean isInside(int[] next) {
    evaluation.setNext(next, 0);
    failed =
        failed
            || !run.invariants.allHold(evaluation, Explorer.ALL_CHANGED)
            || !run.stepProperties.allHold(evaluation, Explorer.ALL_CHANGED);
    return run.stateConstraints.allHold(evaluation, Explorer.ALL_CHANGED)
        && run.stepConstraints.allHold(evaluation, Explorer.ALL_CHANGED);
  }

  private Sample sample() {
    Map<String, int[]> columns = new HashMap<>();
    for (String variable : run.obligation.tracked()) {
      int index = run.obligation.variables().indexOf(variable);
      columns.put(variable, states.stream().mapToInt(state -> state[index]).toArray());
    }
    return new Sample(columns, Arrays.copyOf(walks, states.size()), failed);
  }
}
