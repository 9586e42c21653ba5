package tla.ipa.core.internal.search.scout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.step.Walker;

/**
 * Takes random walks through a spec, a round at a time. They go deep, where one state may cost more
 * than thousands that a search has met. The same spec always gives the same walks.
 */
public class Sampler {
  private static final int STATES = 15_000;
  private static final int LONGEST_WALK = 100;

  /** How long the walks may take while a user waits for a suggestion. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** The walks end at a state that takes this much longer than its round. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Obligation run;
  private final BooleanSupplier stop;
  private final List<int[]> states = new ArrayList<>();
  private final int[] walks;
  private @Nullable Walker walker;
  private BooleanSupplier overdue = () -> false;
  private boolean cutShort;
  private int walk = -1;
  private int length;

  /** The walks test the properties that the run has. */
  protected Sampler(Obligation run, int size, BooleanSupplier stop) {
    this.run = run;
    this.stop = stop;
    walks = new int[size];
  }

  static Sampler of(Program program, BooleanSupplier stop) {
    return of(program, STATES, stop);
  }

  /** For estimates of size. */
  static Sampler of(Program program, int size, BooleanSupplier stop) {
    return new Sampler(withoutProperties(WholeRun.unsplit(program)), size, stop);
  }

  /** The sample is short, or empty, if our evaluator cannot go on or takes long. */
  public static Sample sample(Program program, BooleanSupplier stop) {
    Sampler sampler = of(program, stop);
    sampler.advance(System.nanoTime() + PATIENCE_NANOS);
    return sampler.sample();
  }

  protected static Obligation withoutProperties(Obligation run) {
    return ImmutableObligation.copyOf(run).withProperties();
  }

  /** Finds at least one more state, and says whether the walks have ended. */
  public final boolean advance(long deadline) {
    try {
      if (walker == null) {
        walker = new Walker(run, () -> stop.getAsBoolean() || overdue.getAsBoolean());
      }
      long start = System.nanoTime();
      long allowed = Math.max(0, deadline - start) + GRACE_NANOS;
      overdue = () -> System.nanoTime() - start > allowed;
      while (states.size() < walks.length && step(walker)) {
        if (System.nanoTime() - deadline > 0) {
          return false;
        }
      }
    } catch (UnsupportedSpecException
        | EvaluationException
        | OutOfRoomException
        | HaltException
        | StackOverflowError e) {
      cutShort = true;
      Interrupts.check();
    }
    return true;
  }

  /** Where the walk with this number starts. Null ends the walks. */
  protected int @Nullable [] startOf(int number, Walker source) {
    return source.anyStart();
  }

  /** Hears of each state on a walk. */
  protected void meet(int[] state, Walker source) {}

  private boolean step(Walker source) {
    boolean goesOn = length > 0 && length < LONGEST_WALK;
    int[] next = goesOn ? source.successorOf(states.get(states.size() - 1)) : null;
    if (next == null) {
      length = 0;
      next = startOf(++walk, source);
    }
    if (next == null) {
      return false;
    }
    length++;
    walks[states.size()] = walk;
    states.add(next);
    meet(next, source);
    return true;
  }

  /** The states so far. */
  final Sample sample() {
    Map<String, int[]> columns = new HashMap<>();
    for (String variable : run.tracked()) {
      int index = run.variables().indexOf(variable);
      columns.put(variable, states.stream().mapToInt(state -> state[index]).toArray());
    }
    boolean failed = cutShort || (walker != null && walker.hasFailed());
    return new Sample(columns, Arrays.copyOf(walks, states.size()), failed);
  }
}
