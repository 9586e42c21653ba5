package tla.ipa.core.internal.search.scout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.analysis.suggest.Sample;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.eval.Surroundings;
import tla.ipa.core.internal.eval.store.OutOfRoomException;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.WholeRun;
import tla.ipa.core.internal.search.Work;
import tla.ipa.core.internal.search.step.Walker;

/** Takes random walks through a spec. The same spec always gives the same walks. */
public class Sampler {
  private static final int STATES = 15_000;
  private static final int LONGEST_WALK = 100;

  /** How much work the walks may take while a user waits for a suggestion. */
  private static final long PATIENCE = 8 * Work.SECOND;

  /** Walks go deep, where one state may cost more than thousands that a search has met. */
  private static final long MOST_FOR_A_STATE = 2 * Work.SECOND;

  private final Obligation run;
  private final Surroundings surroundings;
  private final List<int[]> states = new ArrayList<>();
  private final int[] walks;
  private long sinceLastState;
  private int walk = -1;
  private int length;

  /** The walks test the properties that the run has. The surroundings hear only of the work. */
  public Sampler(Obligation run, int size, Surroundings surroundings) {
    this.run = run;
    this.surroundings = surroundings;
    walks = new int[size];
  }

  public static Sampler ofSize(Program program, Surroundings surroundings) {
    return ofSize(program, STATES, surroundings);
  }

  /** For estimates of size, which need no properties. */
  public static Sampler ofSize(Program program, int states, Surroundings surroundings) {
    return new Sampler(withoutProperties(WholeRun.unsplit(program)), states, surroundings);
  }

  /** For a user who waits, so the sample of a spec that is slow to evaluate is short. */
  public static Sample sample(Program program, BooleanSupplier stop) {
    AtomicLong done = new AtomicLong();
    return ofSize(
            program,
            Surroundings.metered(
                done::addAndGet, () -> done.get() > PATIENCE || stop.getAsBoolean()))
        .take();
  }

  protected static Obligation withoutProperties(Obligation run) {
    return ImmutableObligation.copyOf(run).withProperties();
  }

  /** The sample is short, or empty, if our evaluator cannot go on or one state takes long. */
  public final Sample take() {
    try {
      Walker walker = new Walker(run, Surroundings.metered(this::spend, this::mustStop));
      do {
        sinceLastState = 0;
      } while (states.size() < walks.length && !hasSeenEnough() && step(walker));
      return sample(walker.hasFailed());
    } catch (UnsupportedSpecException
        | EvaluationException
        | OutOfRoomException
        | HaltException
        | StackOverflowError e) {
      Interrupts.check();
      return sample(true);
    }
  }

  private void spend(long work) {
    sinceLastState += work;
    surroundings.spend(work);
  }

  private boolean mustStop() {
    return surroundings.mustStop() || (walk >= 0 && sinceLastState > MOST_FOR_A_STATE);
  }

  protected boolean hasSeenEnough() {
    return false;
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

  private Sample sample(boolean failed) {
    Map<String, int[]> columns = new HashMap<>();
    for (String variable : run.tracked()) {
      int index = run.variables().indexOf(variable);
      columns.put(variable, states.stream().mapToInt(state -> state[index]).toArray());
    }

    return new Sample(columns, Arrays.copyOf(walks, states.size()), failed);
  }
}
