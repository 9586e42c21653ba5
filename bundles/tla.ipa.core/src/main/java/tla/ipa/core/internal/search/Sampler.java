package tla.ipa.core.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.counter.Counters;
import tla.ipa.core.internal.analysis.counter.Sort;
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

  /** A counter that gets this far above every constant is likely to have no bound. */
  private static final int CLIMB = 8;

  private static final int CLIMBING_STATES = 6_000;

  private static final int MOST_STARTS = 2_000;
  private static final long HEAP_BYTES = 256L << 20;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Values values;
  private final CompiledRun run;
  private final Evaluation evaluation;
  private final List<int[]> starts = new ArrayList<>();
  private final List<int[]> states = new ArrayList<>();
  private final int[] walks;
  private boolean failed;
  private int startsSeen;

  /** How far above its floor a counter was seen. */
  private int height;

  private Sampler(Obligation whole, int size, BooleanSupplier stop) {
    walks = new int[size];
    Memory memory = new Memory(HEAP_BYTES, null);
    values = Evaluator.newValues(whole.background(), memory, new HashPages(memory));
    run = new CompiledRun(whole, values, Surroundings.until(stop), HEAP_BYTES / 4);
    evaluation = run.evaluator.newEvaluation(14);
  }

  /** The sample is short, or empty, if our evaluator cannot go on. */
  public static Sample sample(Program program, BooleanSupplier stop) {
    return sample(program, STATES, stop);
  }

  static Sample sample(Program program, int size, BooleanSupplier stop) {
    return walked(WholeRun.unsplit(program), size, stop, Sampler::walkAll)
        .map(Sampler::sample)
        .orElseGet(() -> new Sample(Map.of(), new int[0], true));
  }

  static boolean countersClimb(Obligation whole, Counters counters, BooleanSupplier stop) {
    return walked(
            whole, CLIMBING_STATES, stop, sampler -> sampler.climb(Gaps.sortsOf(whole, counters)))
        .filter(sampler -> sampler.height >= CLIMB)
        .isPresent();
  }

  private static Optional<Sampler> walked(
      Obligation whole, int size, BooleanSupplier stop, Consumer<Sampler> way) {
    Sampler sampler;
    try {
      sampler = new Sampler(whole, size, stop);
    } catch (UnsupportedSpecException e) {
      return Optional.empty();
    }
    try {
      sampler.run.init.forEach(sampler.evaluation, sampler::addStart);
      way.accept(sampler);
    } catch (EvaluationException | OutOfRoomException | HaltException | StackOverflowError e) {
      sampler.failed = true;
      Interrupts.check();
    }
    return Optional.of(sampler);
  }

  private void walkAll() {
    for (int walk = 0; hasRoom(); walk++) {
      walk(walk, anyStart());
    }
  }

  /** Every other walk starts where a counter was highest, since a spec may often set it back. */
  private void climb(@Nullable Sort[] sorts) {
    int highest = 0;
    for (int walk = 0, next = 0; hasRoom() && height < CLIMB; walk++) {
      walk(walk, walk % 2 == 0 ? anyStart() : states.get(highest));
      for (; next < states.size(); next++) {
        int own = new Gaps(values, sorts, states.get(next)).height();
        highest = own > height ? next : highest;
        height = Math.max(height, own);
      }
    }
  }

  private boolean hasRoom() {
    return !starts.isEmpty() && states.size() < walks.length;
  }

  private int[] anyStart() {
    return starts.get(random.nextInt(starts.size()));
  }

  private void walk(int number, int[] start) {
    int[] state = start;
    for (int length = 0; state != null && length < LONGEST_WALK && hasRoom(); length++) {
      walks[states.size()] = number;
      states.add(state);
      state = successorOf(state);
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
